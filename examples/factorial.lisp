; The Lisp subset. Try it with `c3p build --emit=forth`.
(defun factorial (n)
  (if (< n 2)
      1
      (* n (factorial (- n 1)))))

(princ (factorial 10))
(terpri)
