// Each arithmetic operator, with and without parentheses.
main () {
    int x = 20, y = 4;
    printf ("%d", x + y, " ", x - y, " ", x * y, " ", x / y, " ", x % 7, " ", -x, " ", +y);
    printf ("%d", " ", x - y - 1, " ", x - (y - 1), " ", 2 + x * y, " ", (2 + x) * y);
}
//@ (main)
// expect-open: 24 16 80 5 6 -20 4 15 17 82 88
