variable main_low
variable main_high
: main
  2 main_low !
  7 main_high !
  main_low @ 2 = IF
    ." equal"
  THEN
  main_low @ main_high @ = 0= IF
    ." different"
  THEN
  main_low @ main_high @ < main_high @ main_low @ > and IF
    ." ordered"
  THEN
  main_low @ main_high @ >= main_low @ 2 <= or IF
    ." either"
  THEN
  main_low @ main_high @ > 0= IF
    ." not"
  THEN
  main_low @ 3 < main_low @ 5 > main_high @ 5 < and or IF
    ." and binds tighter"
  THEN
;

main
