name: nanomorpho
language: nanomorpho
std: strict
build: make
suites:
  - name: programs
    points: 28
    tests: tests/visible/programs/*.nm
    command: ./compiler {input}
    check: ir
  - name: errors
    points: 2
    tests: tests/visible/errors/*.nm
    command: ./compiler {input}
    check: reject
  - name: more-programs
    points: 64
    tests: tests/hidden/programs/*.nm
    command: ./compiler {input}
    check: ir
    visibility: hidden
  - name: more-errors
    points: 6
    tests: tests/hidden/errors/*.nm
    command: ./compiler {input}
    check: reject
    visibility: hidden
