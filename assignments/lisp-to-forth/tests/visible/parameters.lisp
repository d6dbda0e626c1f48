(defun slope (rise run base)
  (- (* rise run) base))
(princ (slope 3 4 5))
