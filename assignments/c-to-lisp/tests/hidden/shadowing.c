int x = 1;
peek() { printf("%d", x, " "); }
main() {
    int x = 2;
    { int x = 3; printf("%d", x, " "); peek(); }
    printf("%d", x);
}
