name: lisp-to-forth
build: make
suites:
  - name: programs
    points: 30
    tests: tests/visible/*.lisp
    command: ./compiler {input}
    check: forth
  - name: more-programs
    points: 70
    tests: tests/hidden/*.lisp
    command: ./compiler {input}
    check: forth
    visibility: hidden
