// Functions with neither parameters nor results.
greet () {
    puts ("hello");
}

report () {
    int visits = 2;
    printf ("%s %d", "visits: ", visits);
}

main () {
    greet ();
    report ();
}
//@ (main)
// expect: hello
// expect-open: visits: 2
