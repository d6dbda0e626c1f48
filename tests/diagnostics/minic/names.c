int count, count;
int v[3];
f (int a, int) { return a; }
main () {
    int total = total + 1;
    cuont = 1;
    cuont = 2;
    total = true;
    total = late;
    fresh = 0;
    pritnf ("%d", total);
    total = v;
    total = f;
    total = "text";
    total[0] = 1;
    total (1);
    f (1);
}
int late;
