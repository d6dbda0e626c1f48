(defun seven () 7)
(defun noisy () (seven) (+ 1 2) 10)
(princ (- 100 (noisy)))
