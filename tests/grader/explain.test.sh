#!/usr/bin/env bash
# `c3p-grade explain`. The students here are fed a stage, and spoil it with sed.
# shellcheck disable=SC2016 # students' scripts are quoted for their own shell
# shellcheck disable=SC2119 # `grade` needs no flags here
# shellcheck source=tests/grader/lib.sh
source "$(dirname "$0")/lib.sh"

# spoiler NAME SED-SCRIPT
spoiler() {
    student "$1" "sed -E '$2' \"\$1\""
}

# long_program LANGUAGE FILE LINES: the first generated program that has at least so many.
long_program() {
    local seed=0
    mkdir -p work/tests
    until [[ -f work/tests/$2 ]] && (($(grep -c . "work/tests/$2") >= $3)); do
        c3p generate --lang "$1" --seed $((++seed)) --size $(($3 + seed)) >"work/tests/$2"
    done
}

# expect_shrunk STUDENT TEST FILE LINES: it is valid and short, and FILE holds it.
expect_shrunk() {
    expect_exit 0 c3p-grade explain "$1" "$2" --budget 10m
    cp stdout explained
    sql "SELECT program FROM explanations ORDER BY rowid DESC LIMIT 1" >"$3"
    (($(grep -c . "$3") < $4)) || fail "not under $4 lines:"$'\n'"$(cat explained)"
    [[ -z ${FIGURES:-} ]] || cat explained >>"$FIGURES"
}

# The shrunk program, as a test of its own, gets the same verdict.
expect_same_failure() {
    c3p check "$2" 2>/dev/null || fail "$2 is not valid"
    rm -rf again again.db
    cp -r work again
    rm again/tests/*
    cp "$2" again/tests
    expect_exit 0 c3p-grade run again "class/$1" --db again.db
    expect_equal "$(sqlite3 again.db 'SELECT verdict FROM results')" "$(sql "SELECT verdict FROM results WHERE student = '$1'")"
}

ir_assignment() {
    assignment
    suite run 10 'tests/*' ir './run.sh {input}' 'feed: ir'
}

small_assignment() {
    ir_assignment
    put work/tests/small.c3p 'proc main()' '    secret_name : i32 = 7' '    call showln "first"' \
        '    call showln secret_name - 2' '    call showln 1' endproc
    spoiler adds 's/ - / + /'
}

test_200_lines_become_under_15_for_three_faults() {
    local name names=(adds divides misspells)
    [[ -z ${SANITIZED:-} ]] || names=(misspells)
    ir_assignment
    long_program c3p long.c3p 200
    spoiler adds 's/ \* 31\b/ + 31/'
    spoiler divides 's| % | / |'
    spoiler misspells 's/ % / mod /'
    grade
    for name in "${names[@]}"; do
        expect_shrunk "$name" long small.c3p 15
        expect_same_failure "$name" small.c3p
    done
    expect_in explained 'bad-output: '
}

test_every_language_shrinks() {
    local pair pairs=(minic:c nanomorpho:nm mmml:mmm)
    [[ -z ${SANITIZED:-} ]] || pairs=(minic:c)
    for pair in "${pairs[@]}"; do
        rm -rf work grades.db
        assignment
        suite parse 1 'tests/*' tree './run.sh {input}' 'feed: untyped-ast'
        long_program "${pair%:*}" "long.${pair#*:}" 30
        spoiler swaps 's/binary \*/binary +/'
        grade
        expect_shrunk swaps long "small.${pair#*:}" 10
        expect_equal "$(grep -c '^  \* ' explained)" 1
        expect_in "small.${pair#*:}" '*'
        grep -qE '^ +program +\| program$' explained || fail 'positions are shown, though they do not count'
        expect_same_failure swaps "small.${pair#*:}"
    done
}

test_lisp_and_ir_shrink_too() {
    assignment
    suite tokens 1 'tests/*.lisp' tokens './run.sh {input}' 'feed: tokens'
    suite run 1 'tests/*.ir' ir './run.sh {input}'
    put work/tests/factorial.lisp <"$ROOT/examples/factorial.lisp"
    c3p build "$ROOT/examples/gcd.c3p" --emit ir -O0 -o work/tests/gcd.ir
    spoiler spoils 's/symbol \*/symbol +/; s/ % / mod /'
    grade
    expect_shrunk spoils factorial small.lisp 4
    expect_shrunk spoils gcd small.ir $(($(grep -c . work/tests/gcd.ir) * 2 / 3))
}

test_expected_stands_beside_actual() {
    small_assignment
    grade
    expect_shrunk adds run/small small.c3p 5
    grep -qE '^ +expected +\| actual$' explained || fail "$(cat explained)"
    expect_in explained "* $(c3p run --interpret small.c3p) "
}

test_an_invalid_program_keeps_its_one_error() {
    assignment
    suite errors 1 'tests/*' reject './run.sh {input}'
    put work/tests/bad.c3p 'g : i32 = 1' 'proc main()' '    call showln g' '    while (g < 3)' '        g++' '    endwhile' \
        '    break' endproc
    student accepts true
    grade
    expect_shrunk accepts bad small.c3p 4
    expect_in small.c3p break
    expect_in explained 'a refusal: '
}

test_an_expression_shrinks_with_its_type() {
    assignment
    suite types 1 'tests/*.mmm' stdout ./run.sh
    suite errors 1 'invalid/*.mmm' reject ./run.sh
    put work/tests/mixed.mmm 'let x = 1 + 2 in if x < 3 then x * (4 + 2.5) else 7.5'
    put work/tests/mixed.out 'Tipo: float'
    put work/invalid/joined.mmm 'if 1 < 2 then 3 * (nobody + 1) else 4'
    student integers 'echo "Tipo: int"'
    grade
    expect_shrunk integers mixed small.mmm 2
    expect_in explained '* Tipo: float | Tipo: int'
    (($(wc -c <small.mmm) < 6)) || fail "$(cat explained)"
    expect_shrunk integers joined small.mmm 2
    expect_equal "$(xargs <small.mmm)" nobody
}

test_one_crash_is_not_traded_for_another() {
    assignment
    suite run 1 'tests/*' stdout './run.sh {input}'
    put work/tests/both.c3p 'proc main()' '    call showln 5 % 3' '    call showln 1' '    call showln 2 ^ 3' endproc
    student stops 'if grep -q % "$1"; then echo "error: line 2: no remainder yet"; else echo "error: something else"; fi >&2; exit 1'
    grade
    expect_shrunk stops both small.c3p 4
    expect_in small.c3p %
}

test_the_report_shows_students_only_what_is_visible() {
    small_assignment
    suite concealed 1 'hidden/*' ir './run.sh {input}' 'feed: ir' 'visibility: hidden'
    put work/hidden/other.c3p 'proc main()' '    x : i32 = 31337' '    call showln 4 * x - x' endproc
    student adds 'if grep -q "31337" "$1"; then exit 1; fi' "sed -E 's/ - / + /' \"\$1\""
    student right
    grade
    expect_exit 0 c3p-grade explain --all
    expect_in stdout 'only staff will see this'
    expect_exit 0 c3p-grade explain --all
    expect_equal "$(cat stdout)" ''
    expect_exit 0 c3p-grade report -o report
    expect_in report/students/adds.html 'This program fails in the same way'
    expect_not_in report/students/adds.html 31337
    expect_in report/staff/explanations.html 31337
    expect_in report/index.html '2 failures shrunk'

    student adds 'exit 1'
    grade
    expect_exit 0 c3p-grade report -o report
    expect_not_in report/students/adds.html 'This program fails'
    [[ ! -e report/staff/explanations.html ]] || fail 'an old explanation is left'
}

test_a_timeout_is_shown_under_the_real_limit() {
    assignment
    suite run 1 'tests/*' stdout './run.sh {input}' 'limits: {wall: 0.4}'
    put work/tests/hang.c3p 'proc main()' '    call showln 1' '    call showln 2 ^ 3' endproc
    student hangs 'if grep -qF "^" "$1"; then sleep 60; fi'
    grade
    expect_shrunk hangs hang small.c3p 4
    expect_in explained 'timeout: the command had not finished after 0.4 s'
}

test_the_budget_ends_the_search() {
    small_assignment
    grade
    expect_exit 0 c3p-grade explain adds --budget 0
    expect_in stdout 'from 6 lines to 6, in 1 run'
    expect_in stdout 'The time ran out'
}

test_what_cannot_be_shrunk_is_named() {
    small_assignment
    put work/tests/written.c3p 'proc main()' endproc
    put work/tests/written.out 'not what it prints'
    student right
    grade
    expect_exit 2 c3p-grade explain right small
    expect_in stderr 'is `pass`'
    expect_exit 2 c3p-grade explain adds smal
    expect_in stderr 'did you mean `small`'
    expect_exit 2 c3p-grade explain
    expect_exit 2 c3p-grade explain adds --budget soon
    expect_exit 1 c3p-grade explain adds written
    expect_in stderr "not the reference's"
    mv work moved
    expect_exit 2 c3p-grade explain adds small
    expect_in stderr --from
    expect_exit 0 c3p-grade explain adds small --from moved
    echo '? changed' >>moved/tests/small.c3p
    expect_exit 1 c3p-grade explain adds small --from moved
    expect_in stderr regrade
}

# The others reach the same code.
[[ -z ${SANITIZED:-} ]] || unset -f test_expected_stands_beside_actual test_what_cannot_be_shrunk_is_named

run_tests "$@"
