first () {
    if (1 < 2) {
        puts ("a");
    puts ("b");
}

main () {
    first ();
}
