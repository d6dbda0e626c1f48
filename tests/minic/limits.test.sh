#!/usr/bin/env bash
# Mini-C and Lisp at their stated limits and past them, and files as people save them.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../support/lib.sh"
# shellcheck source=tests/minic/hosts.sh
source "$ROOT/tests/minic/hosts.sh"

# repeat COUNT TEXT, where & in the text is the number of the copy.
repeat() {
    seq "$1" | sed "s|.*|$2|"
}

# expect_prints FILE TEXT: in the interpreter and as Forth.
expect_prints() {
    expect_equal "$(c3p run --interpret -O0 "$1")" "$2"
    c3p build "$1" --emit=forth -o out.fs
    expect_equal "$(run_forth out.fs)" "$2"
}

test_long_sum() {
    echo "main () { int a = 1; printf (\"\", a $(repeat 1999 '+ a')); }" >sum.c
    printf 2000 >expected
    expect_prints sum.c 2000
    expect_translations_print sum.c expected
}

test_long_else_if_chain() {
    echo "main () { int a = 1999; $(repeat 2000 'if (a == &) printf ("", &); else') a = 0; }" >chain.c
    expect_prints chain.c 1999
    expect_exit 0 c3p build chain.c --emit=forth --style=course
}

test_long_function() {
    echo "main () { int a; $(repeat 50000 'a = a + 1;') printf (\"\", a); }" >long.c
    expect_prints long.c 50000
}

test_long_chain_of_calls() {
    { repeat 3000 'f& () { return 1 + @&@ (); }' | awk -F@ '{ print $1 "f" $2 + 1 $3 }' &&
        echo 'f3001 () { return 0; } main () { printf ("", f1 ()); }'; } >calls.c
    expect_prints calls.c 3000
}

test_nesting_up_to_the_limit() {
    echo "main () { int a = 1; $(repeat 4990 'if (a) {') puts (\"in\"); $(repeat 4990 '}') }" >blocks.c
    expect_prints blocks.c in
    echo "main () { int a = 1; printf (\"\", $(repeat 4990 'a + (') a $(repeat 4990 ')')); }" >sum.c
    expect_prints sum.c 4991
}

test_nesting_past_the_limit() {
    local opener
    for opener in '{' 'while (1)' 'f (' '(' '!'; do
        echo "main () { $(repeat 6000 "$opener")" >deep.c
        expect_exit 1 c3p check deep.c
        expect_in stderr '[nesting-too-deep]'
        expect_equal "$(grep -c ': error: ' stderr)" 1
    done
    repeat 30000 '(-' >deep.lisp
    expect_exit 1 c3p check deep.lisp
    expect_in stderr '[nesting-too-deep]'
    expect_equal "$(grep -c ': error: ' stderr)" 1
}

test_files_as_people_save_them() {
    local file=$ROOT/tests/programs/minic/course/printing.c
    c3p build "$file" --emit=forth -o clean.fs
    c3p build "$file" --emit=lisp -o clean.lisp
    for file in "$file" clean.lisp; do
        sed 's/$/\r/' "$file" | iconv -f utf-8 -t windows-1252 >"práctica 1.${file##*.}"
        iconv -f utf-8 -t utf-16 "$file" >"WIDE.${file##*.}"
    done
    for file in práctica* WIDE*; do
        expect_exit 0 c3p build "$file" --emit=forth
        expect_same stdout clean.fs
    done
}

run_tests "$@"
