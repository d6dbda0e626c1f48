\ Gforth's own stacks hold about 2,000 cells, so the program moves to larger ones.
: megabytes ( n -- bytes )  20 lshift ;
32 megabytes allocate throw constant data-stack
16 megabytes allocate throw constant return-stack
: move-stacks ( -- )
  data-stack 31 megabytes + dup sp0 ! sp!
  rp@ rp0 @ over -  return-stack 15 megabytes + dup rp0 !  over - dup >r swap move  r> rp! ;
move-stacks
