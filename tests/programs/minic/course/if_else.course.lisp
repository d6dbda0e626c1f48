(setq limit 10)

(defun main ()
  (setq main_mark 6)
  (if (< main_mark limit)
      (progn
        (print "below")
        (setf main_mark (+ main_mark 1))))
  (if (= main_mark 6)
      (progn
        (print "unchanged"))
      (progn
        (print "changed")))
  (if (< main_mark 5)
      (progn
        (print "fail"))
      (progn
        (if (< main_mark 9)
            (progn
              (print "pass"))
            (progn
              (print "distinction"))))))

(main)
