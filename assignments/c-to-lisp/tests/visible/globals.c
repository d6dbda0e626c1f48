int apples = 7, pears;
main() {
    pears = apples * 2;
    printf("%d", apples + pears);
}
