#!/usr/bin/env bash
# How far `c3p-grade explain` shrinks a 200-line program for three faults in a back end, and how the
# class report, with its comparison of sources, grows from 30 students to 300.
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"
PATH=$BIN:$PATH
cd "$folder"

# faulty NAME SED-SCRIPT: the reference back end, with its assembly spoilt.
faulty() {
    mkdir -p "faulty/$1"
    # shellcheck disable=SC2016 # for the student's shell
    printf '#!/bin/sh\n./reference build "$1" -O0 --emit asm 2>/dev/null | sed -E "%s"\n' "$2" >"faulty/$1/run.sh"
}

measure_shrinking() {
    local seed=0 name
    mkdir -p back/tests back/provided
    cp "$BIN/c3p" back/provided/reference
    printf '%s\n' 'name: back' 'provided: provided' 'suites:' \
        '  - {name: run, points: 1, tests: tests/*.c3p, check: riscv, command: "./run.sh {input}"}' >back/assignment.yaml
    faulty no-sign-extension 's/\b(l[bh])\b/\1u/'
    faulty unsigned-remainder 's/\bremw\b/remuw/'
    faulty subtraction-adds 's/\bfsub/fadd/'
    until [[ -f back.db && $(sqlite3 back.db "SELECT count(*) FROM results WHERE verdict = 'pass'") == 0 ]]; do
        c3p generate --seed $((++seed)) --size 210 >back/tests/long.c3p
        (($(grep -c . back/tests/long.c3p) < 200)) || c3p-grade run back --class faulty --db back.db >/dev/null
    done
    for name in faulty/*; do
        c3p-grade explain "${name#*/}" long --db back.db --budget 5m >explained
        read -r before after runs seconds < <(sed -nE \
            's/.* from ([0-9]+) lines to ([0-9]+), in ([0-9]+) runs and ([0-9.]+) s.*/\1 \2 \3 \4/p' explained)
        row "${name#*/}: lines left of $before" "$after" '<=' 14
        row "  seconds, for $runs runs" "$seconds"
    done
}

# Each has about 2,000 lines of their own, and one in ten is a renamed copy of the one before.
make_class() {
    local student
    for ((student = 1; student <= $1; student++)); do
        mkdir -p "class-$1/$student"
        c3p generate --lang minic --size 2000 --seed $((student - (student % 10 == 0))) |
            sed "s/cells/cells$student/g" >"class-$1/$student/compiler.c"
    done
    c3p-grade run echo --class "class-$1" --db "$1.db" >/dev/null
}

measure_report() {
    mkdir -p echo/tests
    echo text | tee echo/tests/one.txt >echo/tests/one.out
    printf '%s\n' 'name: echo' 'suites:' \
        '  - {name: echo, points: 1, tests: tests/*.txt, check: stdout, command: cat}' >echo/assignment.yaml
    make_class 30
    make_class 300
    local small large
    small=$(least_seconds 3 'c3p-grade report -o report-30 --db 30.db')
    large=$(least_seconds 3 'c3p-grade report -o report-300 --db 300.db')
    row 'report: seconds for 300 students' "$large"
    row 'report: time for 300 students / time for 30' "$(ratio "$large" "$small")" '<=' 15
    command time -f %M -o memory c3p-grade report -o report-300 --db 300.db >/dev/null
    row 'report: MB for 300 students' "$(ratio "$(<memory)" 1024)" '<=' 100
    row 'report: pairs listed, where 30 are copies' "$(grep -c 'class="pair"' report-300/index.html)"
}

heading 'Feedback'
measure_shrinking
measure_report
