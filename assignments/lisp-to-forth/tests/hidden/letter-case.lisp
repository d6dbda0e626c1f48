(SETQ Total 5)
(Defun Twice (N) (* 2 n))
(princ (TWICE total))
