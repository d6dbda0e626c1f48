name: optimiser
build: make
suites:
  - name: programs
    points: 30
    tests: tests/visible/*.c3p
    command: ./compiler {input}
    check: ir
    feed: ir
    instructions: {zero: O0, full: O2}
  - name: more-programs
    points: 60
    tests: tests/hidden/*.c3p
    command: ./compiler {input}
    check: ir
    feed: ir
    instructions: {zero: O0, full: O2}
    visibility: hidden
  - name: generated
    points: 10
    generate: {count: 3, lines: 30}
    command: ./compiler {input}
    check: ir
    feed: ir
    instructions: {zero: O0, full: O2}
