(defun f (v)
  (setq v (make-array 2))
  (setf () 1)
  (prnit (make-array 3)))
