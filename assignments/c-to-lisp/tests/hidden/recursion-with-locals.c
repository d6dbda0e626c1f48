int fibonacci(int n) {
    int left, right;
    if (n < 2) return n;
    left = fibonacci(n - 1);
    right = fibonacci(n - 2);
    return left + right;
}
main() { printf("%d", fibonacci(12)); }
