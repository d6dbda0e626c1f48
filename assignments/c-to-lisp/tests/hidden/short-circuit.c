int says(int n) { printf("%d", n, " "); return n; }
main() {
    if (says(0) && says(1)) puts("no");
    if (says(2) || says(3)) puts("yes");
    if (says(4) || says(0) && says(5)) puts("and first");
}
