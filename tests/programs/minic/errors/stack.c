down (int n) { return 1 + down (n + 1) * down (n); } // trap: stack overflow
main () {
    puts ("before"); // expect: before
    down (0);
}
