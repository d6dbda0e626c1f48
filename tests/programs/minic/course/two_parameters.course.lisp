(defun distance (from to)
  (setq distance_gap 0)
  (if (> from to)
      (progn
        (print "backwards")
        (return-from distance (- from to))))
  (setf distance_gap (- to from))
  (return-from distance distance_gap))

(defun main ()
  (setq main_first 0)
  (setq main_second 0)
  (setf main_first (distance (- 3) 4))
  (setf main_second (distance 9 1))
  (prin1 main_first)
  (prin1 " ")
  (prin1 main_second))

(main)
