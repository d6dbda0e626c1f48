faults:
  - name: sums-group-right
    file: parser.y
    replace: "%left '+' '-'"
    with: "%right '+' '-'"
    caught_by: left-associative
  - name: assignment-groups-left
    file: parser.y
    replace: "%right '=' UPDATE"
    with: "%left '=' UPDATE"
    caught_by: assignment-groups-right
  - name: and-level-with-or
    file: parser.y
    replace: "%left OR\n%left AND"
    with: "%left OR AND"
    caught_by: and-before-or
  - name: minus-sign-too-loose
    file: parser.y
    replace: "'-' expression %prec NOT"
    with: "'-' expression"
    caught_by: unary-binds-tightly
  - name: else-if-nested
    file: parser.y
    replace: "{ $$ = pair($1, $4, $5); }"
    with: '{ $$ = node_add($1, node_add(EMPTY("block"), pair(bare("if", $3), $4, $5))); }'
    caught_by: else-if-chain
