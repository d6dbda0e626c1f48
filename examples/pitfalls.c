// Where the plain translation of C goes wrong. Compare `c3p build --emit=lisp` and `--emit=forth`
// with and without `--style=course`, and read the warnings.
#include <stdio.h>

fibonacci (int n) {
    int previous;
    if (n < 2) {
        return n;
    }
    previous = fibonacci (n - 1);
    return fibonacci (n - 2) + previous;
}

main () {
    int zero = 0;
    if (zero) {
        puts ("0 is true");
    }
    printf ("%d %s", -7 / 2, " ");
    printf ("%d %s", 1 < 2, " ");
    printf ("%d", fibonacci (10));
    puts ("");
}
//@ (main)
// expect: -3 1 55
