int n = 3, copy = n;
int sized[n], none[0], huge[300000000];
int absent (int a);
int twice (int a, int b);
void quiet () { return 1; }
twice (int a) { int big[5000000]; return 2 * a + quiet (); }
