(defun main ()
  (write-line "Hello from Lisp"))
(main)
