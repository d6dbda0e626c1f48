int t = 5, nil = 6;
int list(int car) { return car + t; }
main() { printf("%d", list(nil)); }
