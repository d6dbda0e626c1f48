(setq day 23)

(defun main ()
  (print "Buenos días")
  (prin1 "día ")
  (prin1 day)
  (prin1 " del mes ")
  (prin1 (* 2 2))
  (print "")
  (prin1 7)
  (print " \"fin\""))

(main)
