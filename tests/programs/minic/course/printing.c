// `puts`, and `printf` with strings, variables, numbers and sums.
int day = 23;

main () {
    puts ("Buenos días");
    printf ("%s %d %s %d", "día ", day, " del mes ", 2 * 2);
    puts ("");
    printf ("%d", 7);
    puts (" \"fin\"");
}
//@ (main)
// expect: Buenos días
// expect: día 23 del mes 4
// expect: 7 "fin"
