name: checker
build: make
suites:
  - name: symbols
    points: 15
    tests: tests/visible/symbols/*.c3p
    command: ./compiler {input}
    check: symbols
    feed: untyped-ast
  - name: errors
    points: 15
    tests: tests/visible/errors/*.c3p
    command: ./compiler {input}
    check: stdout
    feed: untyped-ast
    status: 1
  - name: more-symbols
    points: 30
    tests: tests/hidden/symbols/*.c3p
    command: ./compiler {input}
    check: symbols
    feed: untyped-ast
    visibility: hidden
  - name: more-errors
    points: 40
    tests: tests/hidden/errors/*.c3p
    command: ./compiler {input}
    check: stdout
    feed: untyped-ast
    status: 1
    visibility: hidden
