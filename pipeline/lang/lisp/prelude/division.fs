\ Forth's / and mod round down; these round towards zero, as C does.
: ?divisor ( n -- n )  dup 0= IF s" division by zero" fail THEN ;
: truncate ( a b -- quotient )  ?divisor >r s>d r> sm/rem nip ;
: rem ( a b -- remainder )  ?divisor >r s>d r> sm/rem drop ;
