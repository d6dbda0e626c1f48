twice (n) { return 2 * n; }
main () {
    int a;
    3 + 3;
    a == 1;
    a + 1 = 2;
    if (a = 1) { puts ("x"); } else { puts ("y"); }
    if (a > 0 and a < 9) puts ("x");
    if a > 0 { puts ("x"); }
    retrun a;
    bool done = 0;
    whlie (a) { a = 0; }
    for (a = 0, a < 3; a = a + 1) { puts ("x"); }
    puts (a);
    printf (a);
    a = (1 + 2;
    puts ("y");
    else puts ("z");
    a = 1 + //@ (print 1)
        2;
}
