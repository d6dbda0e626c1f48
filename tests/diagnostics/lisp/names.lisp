(setq total 0)
(defun twice (n) (return-from thrice (* 2 n)))
(defun TWICE (n) (+ 1 (return-from twice n)))
(defun main ()
  (setf total (+ totla "one"))
  (print (aref total 0))
  (print (twice 1 2))
  (print (make-array 1)))
main
