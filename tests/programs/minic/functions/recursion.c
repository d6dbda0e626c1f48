// Each call has its own parameters, locals and vectors, also through another function.
int is_odd (int);
int is_even (int n) { if (n == 0) return 1; return is_odd (n - 1); }
int is_odd (int n) { if (n == 0) return 0; return is_even (n - 1); }

void unwind (int n) {
    int kept = n * 10, pair[2];
    pair[1] = n;
    if (n > 0) {
        int inner = kept + 1;
        unwind (n - 1);
        printf ("%d", inner, ":", pair[1], " ");
    }
}

int main (void) {
    printf ("%d", is_even (10), is_even (7), "\n"); // expect: 10
    unwind (3);
    later ();                                       // expect: 11:1 21:2 31:3 later
}

later () { puts ("later"); }
