#!/usr/bin/env bash
# The grader's speed on the sample assignment with 50 tests: against a bare shell loop on one core,
# on an unchanged rerun, and from 30 students to 300. Give `speed` or `scale` to run only that part.
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"
sample=$PWD/examples/grading
cd "$folder"

# seconds COMMAND...: its wall time.
seconds() {
    local start=${EPOCHREALTIME/,/.}
    "$@" >output
    jq -n "${EPOCHREALTIME/,/.} - $start"
}

# make_class FOLDER COUNT: right submissions that all differ, so that none shares another's results.
make_class() {
    for ((student = 1; student <= $2; student++)); do
        mkdir -p "$1/$student"
        { cat "$sample/submissions/sample-right/generate.c" && echo "// $student"; } >"$1/$student/generate.c"
    done
}

# make_assignment FOLDER CHECK
make_assignment() {
    mkdir -p "$1/tests"
    cp -r "$sample/assignment/provided" "$1"
    printf '%s\n' "name: $1" 'build: make' 'provided: provided' 'suites:' '  - name: programs' '    points: 50' \
        '    tests: tests/*.c3p' '    command: ./compiler {input} -o {output}' "    check: $2" >"$1/assignment.yaml"
    for ((test = 1; test <= 50; test++)); do
        sed "s/n < 6/n < $test/" "$sample/assignment/tests/run/loop.c3p" >"$1/tests/$test.c3p"
    done
}

expect_full_marks() {
    test "$("$BIN/c3p-grade" export --db "$1" | grep -c ',50,50,graded')" = "$2"
}

# What an instructor writes without a grader. It has no sandbox and no limits.
bare_loop() {
    for student in few/*; do
        rm -rf copy
        cp -r "$student" copy
        cp running/provided/* copy
        make -sC copy
        for test in running/tests/*.c3p; do
            copy/compiler "$test" -o program.s
            riscv64-linux-gnu-gcc -static program.s print.o -o program
            qemu-riscv64 ./program | diff - "expected/${test##*/}"
        done
    done
}

measure_speed() {
    make_assignment running riscv
    make_class few 4
    mkdir expected
    for test in running/tests/*.c3p; do "$BIN/c3p" run --interpret "$test" >"expected/${test##*/}"; done
    printf '%s\n' '#include <stdio.h>' 'void c3p_print_int(long n) { printf("%ld", n); }' \
        'void c3p_print_newline(void) { puts(""); }' | riscv64-linux-gnu-gcc -c -x c - -o print.o
    taskset -cp "$(taskset -cp $BASHPID | grep -o '[0-9]*$')" $BASHPID >/dev/null
    local bare first again grade=("$BIN/c3p-grade" run running --class few --db speed.db)
    bare=$(seconds bare_loop)
    first=$(seconds "${grade[@]}")
    again=$(seconds "${grade[@]}")
    expect_full_marks speed.db 4
    row "one core: shell loop / grader ($(jq -n "$bare * 5 | round") / $(jq -n "$first * 5 | round") ms a test)" \
        "$(jq -n "$bare / $first")" '>=' 3
    row 'unchanged rerun, percent of the first run' "$(jq -n "100 * $again / $first")" '<=' 5
}

# grade_class COUNT: leaves the peak resident size of the grader's own process, in KiB, in ./peak.
grade_class() {
    "$BIN/c3p-grade" run comparing --class "class-$1" --db "$1.db" &
    local peak
    while peak=$(awk '/VmHWM/ { print $2 }' /proc/$!/status 2>/dev/null) && [[ $peak ]]; do
        echo "$peak" >peak
        sleep 0.05
    done
    wait $!
}

# The assembly is compared as text and not run, so the grader's own work is as large a part of the
# time as it can be, and any of it that grows too fast shows.
measure_scale() {
    make_assignment comparing stdout
    make_class class-30 30
    make_class class-300 300
    cc -o compiler -I comparing/provided comparing/provided/parse.c class-30/1/generate.c
    for test in comparing/tests/*.c3p; do ./compiler "$test" -o "${test%.c3p}.out"; done
    local small large
    small=$(seconds grade_class 30)
    large=$(seconds grade_class 300)
    expect_full_marks 300.db 300
    row "time for 300 students / for 30 ($(jq -n "$large | round") / $(jq -n "$small | round") s)" \
        "$(jq -n "$large / $small")" '<=' 11
    row "the grader's peak memory for 300 students, MB" "$(jq -n "$(cat peak) * 1024 / 1e6")" '<=' 100
}

heading c3p-grade
for part in ${1:-speed scale}; do
    ("measure_$part")
done
