(defun first-one ()
  (print "a")

(defun second-one ()
  (print "b")))
