// command: build --emit=lisp --style=course -o /dev/null
int t, sum, Sum, v[2];
walk (int n) {
    int mine = n;
    if (n) { walk (n - 1); }
    { int mine = 7 / n; sum = mine % 2; }
    if (mine > 1) { return mine < 5; }
}
main () {
    printf ("%s %d", "one\n", walk (2));
}
