main() {
    int n = 1;
    while (n < 100) { printf("%d", n, " "); n = n * 3; }
}
