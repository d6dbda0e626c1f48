name: lexer
build: make
suites:
  - name: tokens
    points: 20
    tests: tests/visible/tokens/*.c3p
    command: ./compiler {input}
    check: tokens
    require: lines
  - name: columns
    points: 4
    tests: tests/visible/columns/*.c3p
    command: ./compiler {input}
    check: tokens
    require: columns
  - name: errors
    points: 6
    tests: tests/visible/errors/*.c3p
    command: ./compiler {input}
    check: stdout
    status: 1
  - name: more-tokens
    points: 38
    tests: tests/hidden/tokens/*.c3p
    command: ./compiler {input}
    check: tokens
    require: lines
    visibility: hidden
  - name: more-columns
    points: 8
    tests: tests/hidden/columns/*.c3p
    command: ./compiler {input}
    check: tokens
    require: columns
    visibility: hidden
  - name: more-errors
    points: 14
    tests: tests/hidden/errors/*.c3p
    command: ./compiler {input}
    check: stdout
    status: 1
    visibility: hidden
  - name: generated
    points: 10
    generate: {count: 5, lines: 80}
    command: ./compiler {input}
    check: tokens
    require: columns
