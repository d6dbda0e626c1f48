variable main_rest
: main
  100 main_rest !
  BEGIN main_rest @ 0 < WHILE
    ." never"
  REPEAT
  BEGIN main_rest @ 100 = WHILE
    ." once"
    99 main_rest !
  REPEAT
  BEGIN main_rest @ 20 > WHILE
    main_rest @ 30 - main_rest !
    main_rest @ .
    ." ;"
  REPEAT
;

main
