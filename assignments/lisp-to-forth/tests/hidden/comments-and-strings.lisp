; (princ 1) is not run
(write-line "a ; is not a comment (nor this)") ; but this is
(princ "two  blanks")
