// Text stays text in every translation.
one () { return 1; }
main () {
    puts ("\"quotes\" \\ 100% ~a ; (x) \\ ¡ñ!"); // expect: "quotes" \ 100% ~a ; (x) \ ¡ñ!
    printf ("%s", "  two\nlines", "\n");         // expect:   two
                                                 // expect: lines
    printf ("%s", "~%\t", one (), "\"\n");       // expect: ~%	1"
    puts ("cut\0 here");                         // expect: cut
    printf ("%s", "no newline");                 // expect-open: no newline
}
