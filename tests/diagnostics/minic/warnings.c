half (int n) {
    if (n > 0) { return n / 2; }
}
main () {
    int unused, v[3];
    printf ("hello\n");
    if (1 < v[0] < 3);
    v[3] = half (4) / 0;
    return 0;
    puts ("done");
}
