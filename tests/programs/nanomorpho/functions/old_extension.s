;;; The course names its programs as others name assembly: main.s
main
() { var; println("not assembly"); } ;;; expect: not assembly
