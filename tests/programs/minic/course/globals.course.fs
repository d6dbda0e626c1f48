variable width
0 width !
variable height
4 height !
variable depth
0 depth !
variable area
0 area !
variable volume
1 volume !
variable edge
0 edge !
variable spare
0 spare !

: main
  3 width !
  1 4 + depth !
  height @ edge !
  width @ height @ * area !
  area @ depth @ * spare @ + volume !
  width @ .
  ."  "
  depth @ .
  ."  "
  edge @ .
  ."  "
  area @ .
  ."  "
  volume @ .
;

main
