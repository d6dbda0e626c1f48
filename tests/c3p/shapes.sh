# shellcheck shell=bash
# c3P programs that grow in one direction. Each shape_NAME function writes one of the size given.

# repeat COUNT TEXT: awk reads the escapes in TEXT, and puts the round's number for each %d.
repeat() {
    awk -v count="$1" -v text="$2" 'BEGIN { for (i = 0; i < count; i++) printf text, i, i + 1 }'
}

begin_main() {
    printf 'proc main()\nx : i32 = 1\n'
}

# nested COUNT OPENING CLOSING
nested() {
    begin_main
    printf 'call showln %s x %s\nendproc\n' "$(repeat "$1" "$2")" "$(repeat "$1" "$3")"
}

shape_sum() {
    nested $(($1 - 1)) '' ' + x'
}

shape_parentheses() {
    nested "$1" '(' ')'
}

shape_signs() {
    nested "$1" '- ' ''
}

shape_calls() {
    printf 'func same : i32(n : i32)\nret n\nendfunc\n'
    nested "$1" '(call same ' ')'
}

shape_indexes() {
    printf 'v : i32[2] = {0, 1}\n'
    nested "$1" 'v[' ']'
}

shape_blocks() {
    begin_main
    repeat "$1" 'if (x > 0)\n'
    echo 'call showln x'
    repeat "$1" 'endif\n'
    echo endproc
}

shape_else_ifs() {
    begin_main
    printf 'x = %d\nif (x < 0)\n' "$1"
    repeat "$1" 'else if (x - 1 == %d)\ncall showln %d - 1\n'
    printf 'endif\nendproc\n'
}

shape_lines() {
    printf 'proc main()\nx0 : i32 = 0\n'
    awk -v count="$1" 'BEGIN { for (i = 0; i < count; i++) printf "x%d : i32 = x%d + 1\n", i + 1, i }'
    printf 'call showln x%d\nendproc\n' "$1"
}

shape_inferred() {
    repeat "$1" 'func step%d()\nret 1 + call step%d\nendfunc\n'
    printf 'func step%d()\nret 0\nendfunc\nproc main()\ncall showln call step0\nendproc\n' "$1"
}
