#include "stdio.h"
# include<stdlib.h> // both are skipped
int smallest = -2147483648, folded = (2 + 3) * 4 - 7 / 2 + (1 < 2), sized[2 * 3];
main () {
    sized[5] = 0x1F;
    printf ("%d", smallest, " ", 2147483647, " ", folded, " ", sized[5], " ", 017, "\n");
    // expect: -2147483648 2147483647 18 31 15
}
