#!/usr/bin/env bash
# The class report's groups of students who fail alike, and its pairs of sources that are alike.
# shellcheck disable=SC2016 # students' scripts and grammars are quoted as they are
# shellcheck source=tests/grader/lib.sh
source "$(dirname "$0")/lib.sh"

# code SEED: C that no other seed gives.
code() {
    c3p generate --lang minic --seed "$1" --size 60
}

# Renames, changes the numbers, rewraps and comments.
disguise() {
    sed -E 's/\b([kvf])([0-9]+)\b/my_\1_\2/g; s/cells/table/g; s/\b3\b/33/g; s/^ +//; s/;$/; \/* mine *\/\n/'
}

# rows_of CLASS: the names in each such row of the class's page.
rows_of() {
    sed -n "/<tr class=\"$1\">/,/<\/tr>/p" report/index.html | tr -d '\n' | sed 's/<\/tr>/\n/g' |
        sed -E 's/<small>[^<]*<\/small>//g; s/<t[dh][^>]*"number">[^<]*//g; s/Side by side//; s/<[^>]*>/ /g; s/ +/ /g; s/^ | $//g' |
        paste -sd,
}

report() {
    grade --jobs 2
    expect_exit 0 c3p-grade report -o report
}

test_students_who_fail_the_same_tests_are_grouped() {
    echo_assignment 'build: test ! -e broken'
    echo_test tests/two
    echo_test tests/three
    local name
    for name in a b c; do student $name 'grep -v two "$1"; true'; done
    for name in d e; do student $name 'grep one "$1"; true'; done
    student alone 'grep -v one "$1"; true'
    for name in right-1 right-2 unbuilt-1 unbuilt-2; do student $name; done
    touch class/unbuilt-{1,2}/broken
    report
    expect_equal "$(rows_of group)" 'a b c two,d e three two'
}

test_a_disguised_copy_is_found_and_starter_code_is_not() {
    echo_assignment
    code 100 | put work/starter/main.c
    code 101 | put work/provided/support.c
    sed -i 's/^suites:/provided: provided\n&/' work/assignment.yaml
    local seed
    for seed in 1 2 3 4; do
        student "own-$seed"
        { cat work/starter/main.c && code $seed; } >"class/own-$seed/main.c"
        cp work/provided/support.c "class/own-$seed"
        { echo '/* A Bison parser, made by GNU Bison. */' && code 102 && code 103; } >"class/own-$seed/parser.tab.c"
    done
    for seed in 1 2; do
        student "idle-$seed"
        cp work/starter/main.c "class/idle-$seed"
    done
    student copier
    { echo 'char *note = "<script>";' && code 2 | disguise; } | iconv -f UTF-8 -t UTF-16 >class/copier/OTHER.C
    report
    expect_equal "$(rows_of pair)" 'copier own-2'
    expect_in report/index.html 'leads for a person to judge'
    expect_in report/staff/pair-1.html 'OTHER.C, lines '
    expect_in report/staff/pair-1.html 'main.c, lines '
    expect_in report/staff/pair-1.html '/* mine */'
    expect_not_in report/staff/pair-1.html '<script>'
    expect_not_in report/students/own-2.html copier

    code 5 >class/copier/OTHER.C
    report
    expect_in report/index.html 'No pair shares'
    [[ ! -e report/staff/pair-1.html ]] || fail 'an old page is left'
}

test_without_its_starter_the_report_says_so() {
    echo_assignment
    student a
    student b
    code 1 | tee class/a/main.c >class/b/main.c
    report
    expect_equal "$(rows_of pair)" 'a b'
    expect_in report/index.html 'no starter code on record'
    put work/starter/main.c <class/a/main.c
    report
    expect_equal "$(rows_of pair)" ''
}

test_flex_and_bison_files_are_compared() {
    echo_assignment
    local name
    for name in l1 l2 y1 y2; do student $name; done
    { printf '%s\n' '%%' "['\"]  { return QUOTE; }" '"/*"  { BEGIN(COMMENT); }' '%%' && code 1; } >class/l1/scan.l
    disguise <class/l1/scan.l >class/l2/words.l
    { printf '%s\n' '%%' "sum : sum '+' term { \$\$ = \$1 + \$3; } ;" '%%' && code 2; } >class/y1/parse.y
    disguise <class/y1/parse.y >class/y2/grammar.y
    report
    expect_equal "$(rows_of pair | tr , '\n' | sort | paste -sd,)" 'l1 l2,y1 y2'
}

test_a_class_of_hundreds_shows_only_its_copies() {
    local seed size=300
    [[ -z ${SANITIZED:-} ]] || size=24
    assignment
    suite none 1 tests/one.txt stdout ./run.sh
    sed -i 's/^suites:/build: "false"\n&/' work/assignment.yaml
    echo_test tests/one
    code 1000 >lecture.c
    for ((seed = 1; seed <= size; seed++)); do
        mkdir -p "class/s$seed"
        code $seed >"class/s$seed/own.c"
        ln lecture.c "class/s$seed"
    done
    disguise <class/s7/own.c >class/s20/own.c
    report
    expect_equal "$(rows_of pair)" 's20 s7'
}

run_tests "$@"
