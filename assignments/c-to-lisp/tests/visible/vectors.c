int squares[5];
main() {
    int i;
    for (i = 0; i < 5; i = i + 1) squares[i] = i * i;
    printf("%d", squares[4] - squares[2]);
}
