faults:
  - name: case-ignored
    file: lexer.l
    replace: "%option noyywrap"
    with: "%option case-insensitive noyywrap"
    caught_by: keyword-case
  - name: greedy-string
    file: lexer.l
    replace: '\"([^"\\\n]|{ESCAPE})*\"'
    with: '\".*\"'
    caught_by: strings
  - name: unsigned-exponent
    file: lexer.l
    replace: "[eE][-+]?"
    with: "[eE]"
    caught_by: real-exponents
  - name: columns-count-bytes
    file: lexer.l
    replace: "count += (*text & 0xC0) != 0x80;"
    with: "count++;"
    caught_by: columns-unicode
  - name: newline-on-blank-lines
    file: lexer.l
    replace: 'if (!equal(previous, "newline")) {'
    with: 'if (start > 1 || *yytext) {'
    caught_by: blank-lines
  - name: always-decrement
    file: lexer.l
    replace: 'is_one_of(previous, "identifier right_bracket")'
    with: "true"
    caught_by: decrement-or-minus
