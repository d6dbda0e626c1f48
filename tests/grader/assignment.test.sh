#!/usr/bin/env bash
# Mistakes in an assignment, and in the command line, are named before anyone is graded.
# shellcheck disable=SC2016 # backquotes in messages
# shellcheck disable=SC2119 # some helpers take optional arguments
# shellcheck source=tests/grader/lib.sh
source "$(dirname "$0")/lib.sh"

# expect_mistake SED_SCRIPT TEXT...: the edit makes the assignment wrong, with these words.
expect_mistake() {
    local text
    echo_assignment
    student sample
    sed -i "$1" work/assignment.yaml
    expect_exit 1 c3p-grade run work --class class
    for text in "${@:2}"; do
        expect_in stderr "$text"
    done
}

test_mistakes_name_the_line_and_suggest_the_key() {
    expect_mistake 's/points:/ponts:/' 'work/assignment.yaml:4:5: error: a suite has no key `ponts`' \
        'did you mean `points`?'
    expect_mistake 's/stdout/risc-v/' 'assignment.yaml:6:12:' 'did you mean `riscv`?'
    expect_mistake '1a limits: {cpu: 2, memroy: 1G}' ':2:18:' 'did you mean `memory`?'
    expect_mistake '1a limits: {memory: 512}' '`memory` must be a size'
    expect_mistake '1a deadline: 2026-02-30' '`deadline` must be a date'
    expect_mistake '1a late: {per_day: 10%}' '`late` needs a `deadline`'
    expect_mistake '1a name: again' '`name` is given twice'
    expect_mistake '/command/d' 'a suite needs the key `command`'
    expect_mistake 's/{input}/{inptu}/' 'did you mean `{input}`?'
    expect_mistake 's/points: 10/points: -1/' 'not negative'
    expect_mistake 's/txt/c3p/' 'no file matches `tests/*.c3p`'
    expect_mistake 's|tests/||' ':5:' 'put quotes around'
    expect_mistake 's/^    check/\tcheck/' 'not tabs'
    expect_mistake '$a\    weights: {onee: 2}' 'did you mean `one`?'
    expect_mistake 's/stdout/script/' 'needs a `judge`'
    expect_mistake 'd' 'the file is empty'
    [[ ! -e grades.db ]] || fail "something was recorded"
}

test_a_test_that_the_reference_refuses_stops_the_run() {
    assignment
    suite code 10 'tests/*.c3p' riscv ./run.sh
    put work/tests/typo.c3p 'proc main()' '    call showln cuont' 'endproc'
    student sample
    expect_exit 1 c3p-grade run work --class class
    expect_in stderr 'work/tests/typo.c3p:2:17: error:'
    expect_equal "$(sql 'SELECT count(*) FROM outcomes')" 0
}

test_a_missing_tool_is_not_the_students_fault() {
    echo_assignment 'build: no-such-builder --release'
    student sample
    expect_exit 2 c3p-grade run work --class class
    expect_in stderr 'runs `no-such-builder`, which the sandbox does not have'
}

test_files_as_windows_saves_them() {
    echo_assignment
    student sample
    sed -i 's/$/\r/' work/tests/* work/assignment.yaml
    iconv -f UTF-8 -t UTF-16 work/assignment.yaml >converted
    mv converted work/assignment.yaml
    sed -i '1s/^/\xEF\xBB\xBF/' work/tests/one.out
    grade
    expect_scores sample=10
}

test_usage() {
    local command
    expect_exit 0 c3p-grade --version
    expect_in stdout 'c3p-grade 1.'
    for command in '' run regrade show export report adjust extend; do
        expect_exit 0 c3p-grade ${command:+"$command"} --help
        expect_in stdout "Usage: c3p-grade ${command:-COMMAND}"
        expect_in stdout Example
    done
    expect_exit 2 c3p-grade shwo
    expect_in stderr show
    expect_exit 2 c3p-grade show --class x
    expect_exit 2 c3p-grade run absent --class class
    expect_exit 2 c3p-grade show
    expect_in stderr 'no such database'
    [[ ! -e grades.db ]] || fail "show made a database"
    echo_assignment
    student sample
    expect_exit 2 c3p-grade run work --class class -j 0
    expect_exit 0 c3p-grade --db=out/a.db -j1 run --class class work
    expect_exit 2 c3p-grade show sampel --db out/a.db
    expect_in stderr 'did you mean `sample`?'
}

test_progress_shows_only_on_a_terminal() {
    echo_assignment
    echo_test tests/two
    student slow 'sleep 0.5; cat "$1"'
    grade -j 1
    expect_equal "$(cat stderr)" ''
    TERM=xterm python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' \
        c3p-grade run work --class class -j 1 --afresh >terminal
    expect_in terminal '] 2/3, 0:'
    expect_in terminal ' left'
}

# The linker takes whichever it meets first, and says nothing.
test_no_name_is_defined_by_both_the_grader_and_the_pipeline() {
    local library
    for library in grader pipeline; do
        nm -g --defined-only "$BIN/../obj/lib$library.a" | awk 'NF == 3 && $3 !~ /^_/ { print $3 }' | sort -u >$library
    done
    expect_in grader judge_test
    expect_equal "$(comm -12 grader pipeline)" ''
}

test_a_bad_test_that_suites_share_is_reported_once() {
    assignment
    suite first 1 'tests/*.c3p' ir ./run.sh
    suite second 1 'tests/*.c3p' ir ./run.sh
    put work/tests/bad.c3p 'proc main('
    student a
    expect_exit 1 c3p-grade run work --class class
    expect_equal "$(grep -c 'does not accept this test' stderr)" 1
}

run_tests "$@"
