variable day
23 day !

: main
  ." Buenos días"
  ." día "
  day @ .
  ."  del mes "
  2 2 * .
  ." "
  7 .
  ."  " 34 emit ." fin" 34 emit
;

main
