name: optimiser
build: make
suites:
  - name: programs
    points: 30
    tests: tests/visible/*.c3p
    command: ./compiler {input}
    check: ir
    feed: ir
  - name: more-programs
    points: 60
    tests: tests/hidden/*.c3p
    command: ./compiler {input}
    check: ir
    feed: ir
    visibility: hidden
