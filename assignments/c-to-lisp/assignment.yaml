name: c-to-lisp
build: make
suites:
  - name: programs
    points: 30
    tests: tests/visible/*.c
    command: ./compiler {input}
    check: lisp
  - name: more-programs
    points: 70
    tests: tests/hidden/*.c
    command: ./compiler {input}
    check: lisp
    visibility: hidden
