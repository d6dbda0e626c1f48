// A truth is 1 or 0, and any number but 0 is true.
main () {
    int none, two = 2, four = 4;
    printf ("%d", two < four, two && four, none || four, !two, !none, !!four, -(two == 2), "\n");
    // expect: 111011-1
    printf ("%d", 1 + 2 * 3 == 7 && 8 - 4 - 2 == 2, (3 > 2) > 1, 1 || 0 && 0, "\n"); // expect: 101
    if (none) puts ("wrong"); else puts ("0 is false"); // expect: 0 is false
}
