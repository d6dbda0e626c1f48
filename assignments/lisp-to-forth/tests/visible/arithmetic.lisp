(princ (+ 2 (* 3 4)))
(terpri)
(princ (- (- 20 5) (- 3)))
