\ A recursive word saves its variables on entry, and restores them for its caller on exit.
256 megabytes allocate throw value saved
saved 256 megabytes + constant saved-end
: ?fits ( flag -- )  0= IF s" stack overflow" fail THEN ;
: ?room ( -- )  sp@ data-stack - rp@ return-stack - min 1 megabytes > ?fits ;
: save ( address count -- )
  cells  saved over + saved-end u< ?fits  saved swap  dup saved + to saved  move ;
: restore ( address count -- )  cells  saved over - to saved  saved -rot move ;
