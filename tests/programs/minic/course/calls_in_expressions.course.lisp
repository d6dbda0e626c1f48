(setq total 0)

(defun cube (n)
  (return-from cube (* (* n n) n)))

(defun main ()
  (setf total (+ (cube (+ 1 1)) (* 2 (cube 3))))
  (prin1 (- total (cube 1))))

(main)
