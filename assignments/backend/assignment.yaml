name: backend
build: make
suites:
  - name: programs
    points: 24
    tests: tests/visible/{programs,machine}/*.c3p
    command: ./compiler {input}
    check: riscv
    feed: ir
  - name: speed
    points: 4
    tests: tests/visible/speed/*.c3p
    command: ./compiler {input}
    check: riscv
    feed: ir
    instructions: {correct: 25%, zero: 4 x O0, full: O0, scale: log}
  - name: more-programs
    points: 56
    tests: tests/hidden/{programs,machine}/*.c3p
    command: ./compiler {input}
    check: riscv
    feed: ir
    visibility: hidden
  - name: more-speed
    points: 6
    tests: tests/hidden/speed/*.c3p
    command: ./compiler {input}
    check: riscv
    feed: ir
    instructions: {correct: 25%, zero: 4 x O0, full: O0, scale: log}
    visibility: hidden
  - name: generated
    points: 10
    generate: {count: 3, lines: 50}
    command: ./compiler {input}
    check: riscv
    feed: ir
