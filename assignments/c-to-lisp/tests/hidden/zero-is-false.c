main() {
    int n = 3;
    while (n) { printf("%d", n, " "); n = n - 1; }
    if (n) puts("wrong"); else puts("zero");
    if (!n) puts("still zero");
}
