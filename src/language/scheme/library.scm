; The library procedures that call other procedures. Both machines run them as they run a program's own.
;
; A free name here always means the library's procedure, whatever a program defines. Nothing here needs
; environments, so substitution can trace it. A procedure that takes several lists stops with the shortest.

(define (map proc items . more)
  (cond ((null? items) '())
        ((null? more) (cons (proc (car items)) (map proc (cdr items))))
        ((memq '() more) '())
        (else (cons (apply proc (car items) (map car more))
                    (apply map proc (cdr items) (map cdr more))))))

(define (for-each proc items . more)
  (cond ((null? more)
         (unless (null? items)
           (proc (car items))
           (for-each proc (cdr items))))
        (else (for-each (lambda (row) (apply proc row)) (apply map list items more)))))

(define (filter keep? items)
  (cond ((null? items) '())
        ((keep? (car items)) (cons (car items) (filter keep? (cdr items))))
        (else (filter keep? (cdr items)))))

; `fold-left` gives `proc` the result so far first. The other three folds give it last.

(define (fold-left proc result items . more)
  (cond ((null? items) result)
        ((null? more) (fold-left proc (proc result (car items)) (cdr items)))
        (else (fold-left (lambda (result row) (apply proc result row)) result (apply map list items more)))))

(define (foldl proc result items . more)
  (cond ((null? items) result)
        ((null? more) (foldl proc (proc (car items) result) (cdr items)))
        (else (foldl (lambda (row result) (apply proc (append row (list result))))
                     result
                     (apply map list items more)))))

(define (fold-right proc result items . more)
  (cond ((null? items) result)
        ((null? more) (proc (car items) (fold-right proc result (cdr items))))
        (else (fold-right (lambda (row result) (apply proc (append row (list result))))
                          result
                          (apply map list items more)))))

(define (foldr proc result items . more)
  (apply fold-right proc result items more))

(define (andmap proc items . more)
  (cond ((pair? more) (andmap (lambda (row) (apply proc row)) (apply map list items more)))
        ((null? items) #t)
        ((null? (cdr items)) (proc (car items)))
        (else (and (proc (car items)) (andmap proc (cdr items))))))

(define (ormap proc items . more)
  (cond ((pair? more) (ormap (lambda (row) (apply proc row)) (apply map list items more)))
        ((null? items) #f)
        ((null? (cdr items)) (proc (car items)))
        (else (or (proc (car items)) (ormap proc (cdr items))))))

; A promise holds a procedure until it is forced, and then that procedure's value.

(define (force promise)
  (if (forced? promise)
      (promised promise)
      (keep! promise ((promised promise)))))

(define (stream-cdr stream)
  (force (cdr stream)))
