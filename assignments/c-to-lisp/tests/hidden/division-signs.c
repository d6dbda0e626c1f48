show(int a, int b) { printf("%d", a / b, " ", a % b); puts(""); }
main() { show(-7, 2); show(7, -2); show(-7, -2); }
