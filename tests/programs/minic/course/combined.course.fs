variable crossed 30 cells allot
variable found
0 found !

variable arg_cross_prime
variable cross_multiple
: cross
  arg_cross_prime !
  0 cross_multiple !
  arg_cross_prime @ arg_cross_prime @ * cross_multiple !
  BEGIN cross_multiple @ 30 < WHILE
    1 crossed cross_multiple @ cells + !
    cross_multiple @ arg_cross_prime @ + cross_multiple !
  REPEAT
;

variable arg_sieve_limit
variable sieve_n
: sieve
  arg_sieve_limit !
  0 sieve_n !
  BEGIN sieve_n @ arg_sieve_limit @ < WHILE
    0 crossed sieve_n @ cells + !
    sieve_n @ 1 + sieve_n !
  REPEAT
  2 sieve_n !
  BEGIN sieve_n @ arg_sieve_limit @ < WHILE
    crossed sieve_n @ cells + @ 1 = 0= IF
      sieve_n @ .
      ." ,"
      found @ 1 + found !
      sieve_n @ cross
    THEN
    sieve_n @ 1 + sieve_n !
  REPEAT
  found @ exit
;

: main
  30 sieve 10 = IF
    ." ten"
  ELSE
    ." wrong"
  THEN
  0 exit
;

main
