// A parameter is a copy, which the function may assign.
triple (int n) {
    n = n * 3;
    return n;
}

main () {
    int seed = 5, result;
    result = triple (seed);
    triple (result);
    printf ("%d", seed, " ", result);
    return 0;
}
//@ (main)
// expect-open: 5 15
