//! Guile, the judge of Scheme's results.

use super::{Folder, Run};

/// Evaluates the forms of a file, and writes each value on a line of its own, as `cse` does.
const DRIVER: &str = r#"
(define-syntax cons-stream (syntax-rules () ((_ first rest) (cons first (delay rest)))))
(define stream-car car)
(define (stream-cdr stream) (force (cdr stream)))
(let ((port (open-input-file "program.ss")))
  (let next ((form (read port)))
    (unless (eof-object? form)
      (let ((value (primitive-eval form)))
        (unless (or (unspecified? value) (and (pair? form) (memq (car form) '(define set!))))
          (unless (= (port-column (current-output-port)) 0) (newline))
          (write value)
          (newline)))
      (next (read port)))))
"#;

pub fn guile(program: &str) -> Run {
    let folder = Folder::new().with("driver.scm", DRIVER).with("program.ss", program);
    folder.shell("guile-3.0 --no-auto-compile -s driver.scm")
}
