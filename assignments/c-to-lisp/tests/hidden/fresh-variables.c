main() {
    int round;
    for (round = 1; round < 4; round = round + 1) {
        int sum, seen[2];
        sum = sum + round;
        seen[1] = seen[1] + round;
        printf("%d", sum, " ", seen[1], " ");
    }
}
