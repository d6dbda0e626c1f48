// Two parameters, a local, and a `return` in the middle.
distance (int from, int to) {
    int gap;
    if (from > to) {
        puts ("backwards");
        return from - to;
    }
    gap = to - from;
    return gap;
}

main () {
    int first, second;
    first = distance (-3, 4);
    second = distance (9, 1);
    printf ("%d", first, " ", second);
}
//@ main
// expect: backwards
// expect-open: 7 8
