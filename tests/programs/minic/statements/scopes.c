// Blocks are scopes, and a variable starts at 0 each time its declaration runs.
int x = 1;
main () {
    printf ("%d", x);
    int x = 2;
    { int x = 3; printf ("%d", x); }
    for (int x = 4, y = 5; x < y; x = x + 1) printf ("%d", x);
    printf ("%d", x, "\n"); // expect: 1342
    for (x = 0; x < 3; x = x + 1) {
        int fresh, row[2];
        fresh = fresh + 1;
        row[1] = row[1] + x;
        printf ("%d", fresh, row[1], " ");
    }
    puts ("."); // expect: 10 11 12 .
}
