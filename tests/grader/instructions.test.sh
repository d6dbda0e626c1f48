#!/usr/bin/env bash
# Points by instructions run, and the leaderboard.
# shellcheck source=tests/grader/lib.sh
source "$(dirname "$0")/lib.sh"

# counted_assignment CHECK SCALE [KEY: VALUE...]
counted_assignment() {
    assignment
    suite speed 10 'tests/*.c3p' "$1" './run.sh {input}' "instructions: $2" "${@:3}"
    put work/tests/sum.c3p <<'END'
func square : i32(x : i32)
    ret x * x
endfunc
proc main()
    total : i32 = 0
    for (i : i32 = 0, i < 200, i++)
        total += (call square i) + 2 * 3
    endfor
    call showln total
endproc
END
}

# hands_in NAME: a student whose answer is stdin.
hands_in() {
    put "class/$1/answer"
    student "$1" 'cat answer'
}

# compiles NAME FLAG...: one whose answer is the reference's.
compiles() {
    c3p build work/tests/sum.c3p "${@:2}" | hands_in "$1"
}

count_of() {
    sql "SELECT instructions FROM counted_attempts JOIN grading_details USING (grading) WHERE student = '$1'"
}

# spins NAME TURNS [LINE...]: assembly for a test that prints nothing.
spins() {
    printf '%s\n' .globl\ main main: "li t0, $2" '1: addi t0, t0, -1' 'bnez t0, 1b' "${@:3}" 'li a0, 0' ret |
        hands_in "$1"
}

silent_assignment() {
    assignment
    suite speed 10 'tests/*.c3p' riscv './run.sh {input}' "instructions: $1"
    put work/tests/silent.c3p 'proc main()' endproc
}

test_ir_runs_from_the_fed_program_to_the_references_best() {
    counted_assignment ir '{zero: O0, full: O2}' 'feed: ir'
    student idle
    compiles best --emit ir -O2
    compiles partly --emit ir --passes inline,sccp,dce
    sed 's/200/100/' work/tests/sum.c3p | c3p build - --emit ir -O2 | hands_in wrong
    grade
    expect_verdicts idle=pass best=pass partly=pass wrong=wrong
    local idle best partly
    idle=$(count_of idle) best=$(count_of best) partly=$(count_of partly)
    ((best < partly && partly < idle)) || fail "the counts are $best, $partly and $idle"
    expect_scores "best=10 idle=0 partly=$(sql "SELECT printf('%g', round(10.0 * ($idle - $partly) / ($idle - $best), 6))") wrong=0"
    expect_equal "$(count_of wrong)" ''
    expect_feedback idle 'instructions run: ' 'full points at '
}

test_assembly_is_measured_against_the_reference() {
    counted_assignment riscv '{full: 1.01 x O2, correct: 30%}'
    compiles plain --emit asm -O0
    compiles best --emit asm -O2
    grade
    expect_scores 'best=10 plain=3'
}

test_counts_are_the_same_without_a_sandbox() {
    silent_assignment '{zero: 100000, full: 5000}'
    spins quick 100
    grade
    local boxed
    boxed=$(count_of quick)
    grade --afresh --sandbox=none
    expect_equal "$(count_of quick)" "$boxed"
}

test_thresholds_and_exact_counts() {
    silent_assignment '{zero: 2, full: 1, per_test: {silent: {zero: 1000000, full: 10000}}, scale: log}'
    spins quick 1
    spins middling 50001
    spins slow 500000
    grade
    expect_equal $(($(count_of middling) - $(count_of quick))) 100001 # its `li` takes two
    expect_equal "$(sql 'SELECT round(score, 1) FROM grades ORDER BY student' | paste -sd' ')" '5.0 10.0 0.0'
    sed -i 's/log/linear/' work/assignment.yaml
    grade
    expect_equal "$(sql 'SELECT round(score, 1) FROM grades ORDER BY student' | paste -sd' ')" '9.1 10.0 0.0'
}

test_the_c_library_and_a_stack_overflow_can_be_counted() {
    silent_assignment '{zero: 2000000000, full: 1000000000}'
    spins hosted 1 'addi sp, sp, -16' 'sd ra, 0(sp)' 'li a0, 1000000' 'call malloc' 'lla a0, 2f' 'call printf' \
        'ld ra, 0(sp)' 'addi sp, sp, 16' .data '2: .asciz "\n"' .text
    spins deep 1 '3: addi sp, sp, -2000' 'sd ra, 0(sp)' 'j 3b'
    grade
    expect_verdicts hosted=pass deep=crash
    expect_feedback deep 'stack overflow'
}

test_a_counted_program_may_only_compute_read_and_write() {
    silent_assignment '{zero: 100000, full: 5000}'
    local name=(.data '2: .asciz "count"' .text)
    spins opens 1 'li a0, -100' 'lla a1, 2f' 'li a2, 65' 'li a3, 0444' 'li a7, 56' ecall "${name[@]}"
    spins forks 1 'li a0, 17' 'li a1, 0' 'li a7, 220' ecall
    spins replaces 1 'lla a0, 2f' 'li a1, 0' 'li a2, 0' 'li a7, 221' ecall "${name[@]}"
    spins asks 1 'li t1, 1000' '3: li a7, 172' ecall 'addi t1, t1, -1' 'bnez t1, 3b'
    # Its handler for SIGSEGV returns, so it reads the same bad address again.
    spins retries 1 'addi sp, sp, -16' 'li a0, 11' 'lla a1, 2f' 'li a2, 0' 'li a3, 8' 'li a7, 134' ecall \
        'li t1, 1 << 37' 'ld t1, 0(t1)' '3: ret' .data '2: .dword 3b, 0, 0, 0' .text
    spins plants 100000
    student plants 'echo 1 >count; chmod a-w count; cat answer'
    grade
    expect_scores 'asks=0 forks=0 opens=0 plants=0 replaces=0 retries=0'
    expect_feedback opens 'may not make system call 56'
    expect_feedback forks 'may not make system call 220'
    expect_feedback replaces 'may not make system call 221'
    expect_feedback asks 'system call 172 so often'
    expect_feedback retries 'may not go on after bad addresses'
    (($(count_of plants) > 200000)) || fail 'a planted count was believed'
}

test_the_leaderboard_ranks_those_who_pass_every_test() {
    silent_assignment '{zero: 100000, full: 5000}'
    echo '    visibility: hidden' >>work/assignment.yaml
    spins z-quick 10
    spins a-slow 2000
    spins tied 10 '# alike'
    spins broken 1 'li a0, 3' ret
    grade
    expect_exit 0 c3p-grade report -o report
    expect_equal "$(grep -A1 'class="place"' report/index.html | sed -n 's/.*"number">\([0-9]*\)<.*html">\([^<]*\).*/\1 \2/p' | paste -sd,)" \
        '1 tied,1 z-quick,3 a-slow'
    expect_in report/students/a-slow.html '<strong>3 of 3</strong>'
    expect_not_in report/students/a-slow.html z-quick
    expect_not_in report/students/a-slow.html silent
    expect_not_in report/students/broken.html 'Your place'
    expect_equal "$(c3p-grade export --format gradescope --student a-slow | jq -c .leaderboard)" \
        "[{\"name\":\"speed: instructions\",\"value\":$(count_of a-slow),\"order\":\"asc\"}]"
    expect_equal "$(c3p-grade export --format gradescope --student broken | jq -c .leaderboard)" '[]'
    expect_equal "$(c3p-grade export --format json --student tied | jq '.grades[0].tests[0].instructions')" "$(count_of tied)"
}

test_mistakes_are_named() {
    counted_assignment stdout '{zero: O3, full: fast, per_test: {summ: {zero: 1, full: 2}}}'
    suite other 1 'tests/*.c3p' ir ./run.sh 'instructions: {zero: 10, full: 20}'
    student idle
    expect_exit 1 c3p-grade run work --class class
    local text
    # shellcheck disable=SC2016 # the messages have backquotes
    for text in '`O3` is not a count' '`fast` is not a count' 'checks count instructions' \
        'did you mean `sum`' 'fewer instructions earn more'; do
        expect_in stderr "$text"
    done
}

# The others reach the same code.
[[ -z ${SANITIZED:-} ]] || unset -f test_thresholds_and_exact_counts test_counts_are_the_same_without_a_sandbox \
    test_the_c_library_and_a_stack_overflow_can_be_counted

run_tests "$@"
