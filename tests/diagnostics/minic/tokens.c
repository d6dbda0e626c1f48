main () {
    int a = 089, b = 12abc, c = 2147483648;
    puts (“curly”);
    a = 1 @ 2;
    /* never closed
}
