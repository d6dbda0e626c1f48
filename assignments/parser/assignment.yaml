name: parser
build: make
suites:
  - name: trees
    points: 24
    tests: tests/visible/trees/*.c3p
    command: ./compiler {input}
    check: tree
    feed: tokens
  - name: errors
    points: 6
    tests: tests/visible/errors/*.c3p
    command: ./compiler {input}
    check: stdout
    feed: tokens
    status: 1
  - name: more-trees
    points: 56
    tests: tests/hidden/trees/*.c3p
    command: ./compiler {input}
    check: tree
    feed: tokens
    visibility: hidden
  - name: more-errors
    points: 14
    tests: tests/hidden/errors/*.c3p
    command: ./compiler {input}
    check: stdout
    feed: tokens
    status: 1
    visibility: hidden
