variable limit
10 limit !

variable main_mark
: main
  6 main_mark !
  main_mark @ limit @ < IF
    ." below"
    main_mark @ 1 + main_mark !
  THEN
  main_mark @ 6 = IF
    ." unchanged"
  ELSE
    ." changed"
  THEN
  main_mark @ 5 < IF
    ." fail"
  ELSE
    main_mark @ 9 < IF
      ." pass"
    ELSE
      ." distinction"
    THEN
  THEN
;

main
