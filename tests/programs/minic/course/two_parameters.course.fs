variable arg_distance_from
variable arg_distance_to
variable distance_gap
: distance
  arg_distance_to !
  arg_distance_from !
  0 distance_gap !
  arg_distance_from @ arg_distance_to @ > IF
    ." backwards"
    arg_distance_from @ arg_distance_to @ - exit
  THEN
  arg_distance_to @ arg_distance_from @ - distance_gap !
  distance_gap @ exit
;

variable main_first
variable main_second
: main
  0 main_first !
  0 main_second !
  0 3 - 4 distance main_first !
  9 1 distance main_second !
  main_first @ .
  ."  "
  main_second @ .
;

main
