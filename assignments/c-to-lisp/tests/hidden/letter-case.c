int total = 1, Total = 20, TOTAL = 300;
main() { printf("%d", total + Total + TOTAL); }
