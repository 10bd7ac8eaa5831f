(* Exercise 2.
     (λc. λd. c (d c)) g (λe. e)
   = (λd. g (d g)) (λe. e)
   = g ((λe. e) g)
   = g g
*)
