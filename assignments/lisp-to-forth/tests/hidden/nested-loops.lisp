(setq row (make-array 7))
(defun pascal (n)
  (let ((line 0))
    (loop while (<= line n) do
      (setf (aref row line) 1)
      (let ((k (- line 1)))
        (loop while (> k 0) do
          (setf (aref row k) (+ (aref row k) (aref row (- k 1))))
          (setf k (- k 1))))
      (setf line (+ line 1))))
  (aref row 3))
(princ (pascal 6))
