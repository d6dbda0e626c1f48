main () {
    puts ("a"); }
    puts ("b");
    return 0;
}
