// Arguments that are numbers, variables, operations and other calls, and a recursive call.
bigger (int a, int b) {
    if (a > b) {
        return a;
    }
    return b;
}

euclid (int a, int b) {
    if (b == 0) {
        return a;
    }
    return euclid (b, a % b);
}

main () {
    int p = 12, q = 30;
    printf ("%d", bigger (p + q, 2 * p), " ");
    printf ("%d", euclid (bigger (p, q), bigger (euclid (p, 8), 18)));
}
//@ (main)
// expect-open: 42 6
