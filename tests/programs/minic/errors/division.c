main () {
    int zero;
    puts ("before"); // expect: before
    printf ("%d", "not printed", 1 % zero); // trap: division by zero
}
