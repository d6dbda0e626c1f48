// One loop that counts up, and one that counts down.
main () {
    int k, sum = 0;
    for (k = 1; k <= 4; k = k + 1) {
        sum = sum + k;
        printf ("%d", sum, " ");
    }
    for (k = 9; k > 0; k = k - 4) {
        printf ("%d", k, ";");
    }
}
//@ (main)
// expect-open: 1 3 6 10 9;5;1;
