name: mmml-types
build: make
suites:
  - name: types
    points: 28
    tests: tests/visible/types/*.mmm
    command: ./mimimil-expr-type
    check: stdout
  - name: errors
    points: 2
    tests: tests/visible/errors/*.mmm
    command: ./mimimil-expr-type
    check: reject
  - name: more-types
    points: 63
    tests: tests/hidden/types/*.mmm
    command: ./mimimil-expr-type
    check: stdout
    visibility: hidden
  - name: more-errors
    points: 7
    tests: tests/hidden/errors/*.mmm
    command: ./mimimil-expr-type
    check: reject
    visibility: hidden
