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
    visibility: hidden
