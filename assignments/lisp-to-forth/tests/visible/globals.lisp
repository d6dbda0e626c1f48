(setq apples 7)
(setq pears 0)
(setf pears (* apples 2))
(princ (+ apples pears))
