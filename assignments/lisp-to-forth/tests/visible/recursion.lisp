(defun factorial (n)
  (if (<= n 1) 1 (* n (factorial (- n 1)))))
(princ (factorial 10))
