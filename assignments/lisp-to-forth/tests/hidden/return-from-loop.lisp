(defun factor (n)
  (let ((d 2))
    (loop while (<= (* d d) n) do
      (if (= (rem n d) 0) (return-from factor d))
      (setf d (+ d 1))))
  n)
(princ (factor 91))
(terpri)
(princ (factor 97))
