// Names that Lisp, Forth or assembly use, that differ only by case, or that a translation makes up.
int t = 1, nil = 2, pi = 3, dup = 4, bye = 5, sp = 6, total = 7, Total = 8, año = 9, AÑO = 10;
int main_x = 11, arg_f_a = 12;
f (int a, int A) { return a - A + arg_f_a; }
F (int TOTAL) { return TOTAL + total; }
list (int t) { return t + nil; }
print (int exit) { return exit + 1; }
Main () { return 13; }
main () {
    int x = 14;
    printf ("%d", t, nil, pi, dup, bye, sp, total, Total, año, AÑO, main_x, x, "\n");
    // expect: 123456789101114
    printf ("%d", f (5, 2), " ", F (100), " ", list (20), " ", print (1), " ", Main (), "\n");
    // expect: 15 107 22 2 13
}
//@ (main)
