variable main_k
variable main_sum
: main
  0 main_k !
  0 main_sum !
  1 main_k !
  BEGIN main_k @ 4 <= WHILE
    main_sum @ main_k @ + main_sum !
    main_sum @ .
    ."  "
    main_k @ 1 + main_k !
  REPEAT
  9 main_k !
  BEGIN main_k @ 0 > WHILE
    main_k @ .
    ." ;"
    main_k @ 4 - main_k !
  REPEAT
;

main
