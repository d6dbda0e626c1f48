(setq a '(1 2))
(setq b 1.5)
(print "never closed)
