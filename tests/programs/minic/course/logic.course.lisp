(defun main ()
  (setq main_low 2)
  (setq main_high 7)
  (if (= main_low 2)
      (progn
        (print "equal")))
  (if (/= main_low main_high)
      (progn
        (print "different")))
  (if (and (< main_low main_high) (> main_high main_low))
      (progn
        (print "ordered")))
  (if (or (>= main_low main_high) (<= main_low 2))
      (progn
        (print "either")))
  (if (not (> main_low main_high))
      (progn
        (print "not")))
  (if (or (< main_low 3) (and (> main_low 5) (< main_high 5)))
      (progn
        (print "and binds tighter"))))

(main)
