#include <stdio.h>
/* All of the others at once: the primes below 30, by a sieve. */
int crossed[30], found = 0;

cross (int prime) {
    int multiple;
    for (multiple = prime * prime; multiple < 30; multiple = multiple + prime) {
        crossed[multiple] = 1;
    }
}

sieve (int limit) {
    int n = 0;
    while (n < limit) {
        crossed[n] = 0;
        n = n + 1;
    }
    for (n = 2; n < limit; n = n + 1) {
        if (!(crossed[n] == 1)) { // not crossed out
            printf ("%d", n, ",");
            found = found + 1;
            cross (n);
        }
    }
    return found;
}

//@ ; This line goes to the Lisp as it is.
main () {
    if (sieve (30) == 10) {
        puts ("ten");
    } else {
        puts ("wrong");
    }
    return 0;
}
//@ (main)
// expect: 2,3,5,7,11,13,17,19,23,29,ten
