(setq order (make-array 3))
(setq weights (make-array 8))

(defun main ()
  (setq main_pair (make-array 2))
  (setf (aref order 0) 7)
  (setf (aref weights (aref order 0)) 40)
  (setf (aref main_pair 1) (+ (aref weights 7) 2))
  (setf (aref main_pair 0) (- (aref main_pair 1) (aref order 0)))
  (prin1 (aref main_pair 0))
  (prin1 " ")
  (prin1 (aref main_pair 1)))

(main)
