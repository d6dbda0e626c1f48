int v[3];
main () {
    for (int i = 2; ; i = i - 1) {
        v[i] = i; // trap: index
        printf ("%d", i, "\n");
    }
}
// expect: 2
// expect: 1
// expect: 0
