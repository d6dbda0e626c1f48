(defun greet ()
  (print "hello"))

(defun report ()
  (setq report_visits 2)
  (prin1 "visits: ")
  (prin1 report_visits))

(defun main ()
  (greet)
  (report))

(main)
