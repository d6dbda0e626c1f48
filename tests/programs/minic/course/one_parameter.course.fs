variable arg_triple_n
: triple
  arg_triple_n !
  arg_triple_n @ 3 * arg_triple_n !
  arg_triple_n @ exit
;

variable main_seed
variable main_result
: main
  5 main_seed !
  0 main_result !
  main_seed @ triple main_result !
  main_result @ triple
  main_seed @ .
  ."  "
  main_result @ .
  0 exit
;

main
