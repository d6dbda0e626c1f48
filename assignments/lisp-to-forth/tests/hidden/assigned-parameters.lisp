(defun divisor (a b)
  (loop while (/= b 0) do
    (let ((left (rem a b)))
      (setf a b)
      (setf b left)))
  a)
(princ (divisor 1071 462))
