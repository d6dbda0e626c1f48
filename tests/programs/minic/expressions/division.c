// Division truncates, and a remainder has the sign of the dividend.
show (int a, int b) { printf ("%d", a / b, " ", a % b, "\n"); }
main () {
    show (9, 4);   // expect: 2 1
    show (-9, 4);  // expect: -2 -1
    show (9, -4);  // expect: -2 1
    show (-9, -4); // expect: 2 -1
}
