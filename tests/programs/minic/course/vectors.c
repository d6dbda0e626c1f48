// Global and local vectors, with elements as operands and as indices.
int order[3], weights[8];

main () {
    int pair[2];
    order[0] = 7;
    weights[order[0]] = 40;
    pair[1] = weights[7] + 2;
    pair[0] = pair[1] - order[0];
    printf ("%d", pair[0], " ", pair[1]);
}
//@ (main)
// expect-open: 35 42
