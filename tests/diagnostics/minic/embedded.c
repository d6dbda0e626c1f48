// command: build --emit=forth
main () { puts ("a"); }
//@ (dotimes (i 3) (main))
