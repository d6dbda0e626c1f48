(setq crossed (make-array 30))
(setq found 0)

(defun cross (prime)
  (setq cross_multiple 0)
  (setf cross_multiple (* prime prime))
  (loop while (< cross_multiple 30) do
    (setf (aref crossed cross_multiple) 1)
    (setf cross_multiple (+ cross_multiple prime))))

(defun sieve (limit)
  (setq sieve_n 0)
  (loop while (< sieve_n limit) do
    (setf (aref crossed sieve_n) 0)
    (setf sieve_n (+ sieve_n 1)))
  (setf sieve_n 2)
  (loop while (< sieve_n limit) do
    (if (not (= (aref crossed sieve_n) 1))
        (progn
          (prin1 sieve_n)
          (prin1 ",")
          (setf found (+ found 1))
          (cross sieve_n)))
    (setf sieve_n (+ sieve_n 1)))
  (return-from sieve found))

; This line goes to the Lisp as it is.

(defun main ()
  (if (= (sieve 30) 10)
      (progn
        (print "ten"))
      (progn
        (print "wrong")))
  (return-from main 0))

(main)
