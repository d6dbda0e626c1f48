sort(int a, int b) {
    if (a) if (b) puts("both"); else puts("first only");
}
main() { sort(1, 1); sort(1, 0); sort(0, 0); puts("done"); }
