# A code generator for a small part of c3P: i64 variables, arithmetic, `while` and `showln`.
# The course provides the parser; each student writes generate.c.
name: codegen
build: make
provided: provided
limits: {cpu: 2, wall: 10, memory: 512M, output: 1M}
suites:
  - name: programs
    points: 60
    tests: tests/run/*.c3p
    command: ./compiler {input} -o {output}
    check: riscv
  - name: errors
    points: 10
    tests: tests/invalid/*.c3p
    command: ./compiler {input} -o {output}
    check: reject
  - name: more-programs
    points: 30
    tests: tests/hidden/*.c3p
    command: ./compiler {input} -o {output}
    check: riscv
    visibility: hidden
