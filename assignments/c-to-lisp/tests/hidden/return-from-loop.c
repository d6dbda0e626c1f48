int factor(int n) {
    int d;
    for (d = 2; d * d <= n; d = d + 1) {
        if (n % d == 0) return d;
    }
    return n;
}
main() { printf("%d", factor(91), " ", factor(97)); }
