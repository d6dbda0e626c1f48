(setq v (make-array 3))
(prin1 v)
