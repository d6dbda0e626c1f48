// Each comparison and logical operator, and their precedence.
main () {
    int low = 2, high = 7;
    if (low == 2) { puts ("equal"); }
    if (low != high) { puts ("different"); }
    if (low < high && high > low) { puts ("ordered"); }
    if (low >= high || low <= 2) { puts ("either"); }
    if (!(low > high)) { puts ("not"); }
    if (low < 3 || low > 5 && high < 5) { puts ("and binds tighter"); }
}
//@ (main)
// expect: equal
// expect: different
// expect: ordered
// expect: either
// expect: not
// expect: and binds tighter
