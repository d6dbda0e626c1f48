variable order 3 cells allot
variable weights 8 cells allot

variable main_pair 2 cells allot
: main
  7 order 0 cells + !
  40 weights order 0 cells + @ cells + !
  weights 7 cells + @ 2 + main_pair 1 cells + !
  main_pair 1 cells + @ order 0 cells + @ - main_pair 0 cells + !
  main_pair 0 cells + @ .
  ."  "
  main_pair 1 cells + @ .
;

main
