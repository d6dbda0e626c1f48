# shellcheck shell=bash
# What the grader's tests share. Most grade an assignment in ./work whose students are shell scripts
# in ./class: `echo_assignment` asks each to copy its input, and `student` makes one.
# shellcheck source=tests/support/lib.sh
source "$(dirname "${BASH_SOURCE[0]}")/../support/lib.sh"
export TZ=UTC

# put FILE [LINE...]: writes the lines, or else stdin.
put() {
    local file=$1
    shift
    mkdir -p "$(dirname "$file")"
    if (($# > 0)); then printf '%s\n' "$@"; else cat; fi >"$file"
}

# echo_test PATH_WITHOUT_EXTENSION [TEXT]: a test whose expected output is its input.
echo_test() {
    put "work/$1.txt" "${2:-${1##*/}}"
    cp "work/$1.txt" "work/$1.out"
}

# suite NAME POINTS TESTS CHECK COMMAND [KEY: VALUE...]: adds a suite to work/assignment.yaml.
suite() {
    printf '  - name: %s\n    points: %s\n    tests: %s\n    check: %s\n    command: %s\n' "${@:1:5}"
    (($# == 5)) || printf '    %s\n' "${@:6}"
} >>work/assignment.yaml

# assignment [TOP-LEVEL LINE...]: starts work/assignment.yaml, ready for its suites.
assignment() {
    put work/assignment.yaml 'name: sample' "$@" 'suites:'
}

# echo_assignment [TOP-LEVEL LINE...]: one test, worth 10 points.
echo_assignment() {
    assignment "$@"
    suite echo 10 'tests/*.txt' stdout './run.sh {input}'
    echo_test tests/one
}

# script FILE [LINE...]: a shell script. With no lines, it is a right answer to echo_assignment.
script() {
    local file=$1
    shift
    # shellcheck disable=SC2016 # for the student's shell
    (($# > 0)) || set -- 'cat "$1"'
    put "$file" '#!/bin/sh' "$@"
    chmod +x "$file"
}

# student NAME [LINE...]
student() {
    script "class/$1/run.sh" "${@:2}"
}

# grade [FLAG...]: grades ./class, which must finish.
grade() {
    expect_exit 0 c3p-grade run work --class class "$@"
}

sql() {
    sqlite3 grades.db "$1"
}

# expect_verdicts STUDENT=VERDICT[,VERDICT...]...: the verdicts are in order of suite and test.
expect_verdicts() {
    local pair found
    for pair; do
        found=$(sql "SELECT verdict FROM results WHERE student = '${pair%=*}' ORDER BY suite, test" | paste -sd,)
        [[ $found == "${pair##*=}" ]] || fail "expected $pair, got $found"$'\n'"$(c3p-grade show "${pair%=*}" 2>&1)"
    done
}

# expect_scores 'STUDENT=SCORE ...': of the whole class.
expect_scores() {
    expect_equal "$(sql "SELECT printf('%s=%s', student, iif(score IS NULL, '?', printf('%g', score)))
                         FROM grades ORDER BY student" | paste -sd' ')" "$1"
}

# expect_feedback STUDENT TEXT...
expect_feedback() {
    local text
    c3p-grade show "$1" >feedback
    for text in "${@:2}"; do
        expect_in feedback "$text"
    done
}

# install_copy FOLDER: the commands and their libraries, laid out as an installation.
install_copy() {
    mkdir -p "$1/bin" "$1/lib"
    cp "$BIN/c3p" "$BIN/c3p-grade" "$1/bin"
    cp -r "$BIN/../lib/c3p" "$1/lib"
    chmod -R a+rX "$1"
}

# become_ordinary_user: when the tests run as root, `c3p-grade` runs as nobody from here on.
become_ordinary_user() {
    ((EUID == 0)) || return 0
    install_copy "$PWD/prefix"
    chmod a+rx "$SCRATCH"
    chmod a+rwx .
    script ordinary/c3p-grade \
        "exec setpriv --reuid=nobody --regid=nogroup --clear-groups '$PWD/prefix/bin/c3p-grade' \"\$@\""
    PATH=$PWD/ordinary:$PATH
}
