main () {
    printf ("%d", abs (-1));
}
