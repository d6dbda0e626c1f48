// command: build --emit=forth --style=course -o /dev/null
int cells, v[2];
walk (int n) {
    if (n > 0 && walk (n - 1)) { later (); }
    v[n] = walk (0);
    if (n > 1) { return n / 2 < 5; }
}
later () { walk (0); }
main () { later (); }
//@ (main)
