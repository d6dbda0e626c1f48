name: ir
build: make
suites:
  - name: programs
    points: 30
    tests: tests/visible/*.c3p
    command: ./compiler {input}
    check: ir
    feed: ast
  - name: more-programs
    points: 70
    tests: tests/hidden/*.c3p
    command: ./compiler {input}
    check: ir
    feed: ast
    visibility: hidden
