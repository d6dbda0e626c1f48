variable total
0 total !

variable arg_cube_n
: cube
  arg_cube_n !
  arg_cube_n @ arg_cube_n @ * arg_cube_n @ * exit
;

: main
  1 1 + cube 2 3 cube * + total !
  total @ 1 cube - .
;

main
