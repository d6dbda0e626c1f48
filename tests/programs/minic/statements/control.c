sign (int n) {
    if (n < 0) return -1; else if (n == 0) return 0; else return 1;
}
root (int n) {
    int r;
    for (;;) {
        if (r * r >= n) return r;
        r = r + 1;
    }
}
main () {
    printf ("%d", sign (-5), sign (0), sign (5), " ", root (50), "\n"); // expect: -101 8
    if (1) if (0) puts ("inner"); else puts ("nearest if");             // expect: nearest if
    while (0) { }
    for (puts ("start"); 0; puts ("step")) { }                          // expect: start
    ;
    return 3; // a program that ends normally exits with 0
}
