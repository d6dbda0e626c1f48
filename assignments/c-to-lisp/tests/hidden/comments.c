#include <stdio.h>
/* A block comment; it holds puts("no");
   and goes on. */
main() { // so does this
    puts("// not a comment"); /* ) */ puts("a ; b (c");
    printf("this format is ignored %d", +8, " left");
}
