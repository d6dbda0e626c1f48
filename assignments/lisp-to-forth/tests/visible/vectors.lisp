(setq v (make-array 3))
(setf (aref v 0) 10)
(setf (aref v 2) 32)
(princ (+ (aref v 0) (aref v 2)))
