variable arg_bigger_a
variable arg_bigger_b
: bigger
  arg_bigger_b !
  arg_bigger_a !
  arg_bigger_a @ arg_bigger_b @ > IF
    arg_bigger_a @ exit
  THEN
  arg_bigger_b @ exit
;

variable arg_euclid_a
variable arg_euclid_b
: euclid
  arg_euclid_b !
  arg_euclid_a !
  arg_euclid_b @ 0 = IF
    arg_euclid_a @ exit
  THEN
  arg_euclid_b @ arg_euclid_a @ arg_euclid_b @ mod RECURSE exit
;

variable main_p
variable main_q
: main
  12 main_p !
  30 main_q !
  main_p @ main_q @ + 2 main_p @ * bigger .
  ."  "
  main_p @ main_q @ bigger main_p @ 8 euclid 18 bigger euclid .
;

main
