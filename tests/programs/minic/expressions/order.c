// Operands, arguments and the two sides of an assignment are computed from left to right.
int g, v[4];
say (int n) { printf ("%d", "<", n, ">"); g = n; return n; }
second (int a, int b) { return b; }
main () {
    printf ("%d", g + say (1) + g, "\n");            // expect: <1>2
    printf ("%d", second (say (2), say (3)), "\n");  // expect: <2><3>3
    printf ("%d", g, say (1), g, "\n");              // expect: <1>311
    v[say (2)] = say (3);
    v[g] = say (0) + 8;
    printf ("%d", v[0], v[2], v[3], "\n");           // expect: <2><3><0>038
    printf ("%d", say (0) && say (1), say (2) || say (3), "\n"); // expect: <0><2>01
}
