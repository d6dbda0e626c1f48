(defun main ()
  (setq main_k 0)
  (setq main_sum 0)
  (setf main_k 1)
  (loop while (<= main_k 4) do
    (setf main_sum (+ main_sum main_k))
    (prin1 main_sum)
    (prin1 " ")
    (setf main_k (+ main_k 1)))
  (setf main_k 9)
  (loop while (> main_k 0) do
    (prin1 main_k)
    (prin1 ";")
    (setf main_k (- main_k 4))))

(main)
