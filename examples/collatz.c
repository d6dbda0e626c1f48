// Mini-C. Try it with `c3p run`, `c3p build --emit=lisp` and `c3p build --emit=forth`.
#include <stdio.h>

steps (int n) {
    int count = 0;
    while (n != 1) {
        if (n % 2 == 0) {
            n = n / 2;
        } else {
            n = 3 * n + 1;
        }
        count = count + 1;
    }
    return count;
}

main () {
    printf ("%s %d %s", "27 reaches 1 in ", steps (27), " steps");
    puts ("");
}
//@ (main)
// expect: 27 reaches 1 in 111 steps
