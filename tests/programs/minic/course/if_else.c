// An `if` alone, with an `else`, and in a chain.
int limit = 10;

main () {
    int mark = 6;
    if (mark < limit) {
        puts ("below");
        mark = mark + 1;
    }
    if (mark == 6) {
        puts ("unchanged");
    } else {
        puts ("changed");
    }
    if (mark < 5) {
        puts ("fail");
    } else if (mark < 9) {
        puts ("pass");
    } else {
        puts ("distinction");
    }
}
//@ (main)
// expect: below
// expect: changed
// expect: pass
