main () {
    int a = 1
    a = a + 1
    printf ("%d", a);
}
