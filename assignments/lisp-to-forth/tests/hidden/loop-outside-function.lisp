(setq n 3)
(loop while (> n 0) do
  (princ n)
  (terpri)
  (setf n (- n 1)))
(if (= n 0) (write-line "lift-off"))
