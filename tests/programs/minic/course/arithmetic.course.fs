variable main_x
variable main_y
: main
  20 main_x !
  4 main_y !
  main_x @ main_y @ + .
  ."  "
  main_x @ main_y @ - .
  ."  "
  main_x @ main_y @ * .
  ."  "
  main_x @ main_y @ / .
  ."  "
  main_x @ 7 mod .
  ."  "
  0 main_x @ - .
  ."  "
  main_y @ .
  ."  "
  main_x @ main_y @ - 1 - .
  ."  "
  main_x @ main_y @ 1 - - .
  ."  "
  2 main_x @ main_y @ * + .
  ."  "
  2 main_x @ + main_y @ * .
;

main
