// Loops that run no times, once, and several times.
main () {
    int rest = 100;
    while (rest < 0) {
        puts ("never");
    }
    while (rest == 100) {
        puts ("once");
        rest = 99;
    }
    while (rest > 20) {
        rest = rest - 30;
        printf ("%d", rest, ";");
    }
}
//@ (main)
// expect: once
// expect-open: 69;39;9;
