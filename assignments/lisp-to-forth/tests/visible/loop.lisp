(setq n 1)
(defun main ()
  (loop while (< n 100) do
    (princ n)
    (terpri)
    (setf n (* n 3))))
(main)
