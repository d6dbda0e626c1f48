// A result may be dropped, any number of times, and one that is not given is 0.
int calls;
count () { calls = calls + 1; return calls; }
maybe (int n) { if (n == 1) return; if (n == 2) return 7; }
main () {
    if (calls > 0) return 5;
    for (int i = 0; i < 5000; i = i + 1) count ();
    printf ("%d", calls, " ", maybe (1), maybe (2), maybe (3), " ", main (), "\n");
    // expect: 5000 070 5
}
