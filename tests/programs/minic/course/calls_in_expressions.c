// Calls as operands.
int total;

cube (int n) {
    return n * n * n;
}

main () {
    total = cube (1 + 1) + 2 * cube (3);
    printf ("%d", total - cube (1));
}
//@ (main)
// expect-open: 61
