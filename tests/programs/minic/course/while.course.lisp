(defun main ()
  (setq main_rest 100)
  (loop while (< main_rest 0) do
    (print "never"))
  (loop while (= main_rest 100) do
    (print "once")
    (setf main_rest 99))
  (loop while (> main_rest 20) do
    (setf main_rest (- main_rest 30))
    (prin1 main_rest)
    (prin1 ";")))

(main)
