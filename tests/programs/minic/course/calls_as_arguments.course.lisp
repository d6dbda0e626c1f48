(defun bigger (a b)
  (if (> a b)
      (progn
        (return-from bigger a)))
  (return-from bigger b))

(defun euclid (a b)
  (if (= b 0)
      (progn
        (return-from euclid a)))
  (return-from euclid (euclid b (mod a b))))

(defun main ()
  (setq main_p 12)
  (setq main_q 30)
  (prin1 (bigger (+ main_p main_q) (* 2 main_p)))
  (prin1 " ")
  (prin1 (euclid (bigger main_p main_q) (bigger (euclid main_p 8) 18))))

(main)
