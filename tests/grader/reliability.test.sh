#!/usr/bin/env bash
# No kill, full disk, second grader, busy machine or fault of ours may lose or change a grade.
# shellcheck disable=SC2016 # the students' shells expand their own variables
# shellcheck disable=SC2119 # some helpers take optional arguments
# shellcheck source=tests/grader/lib.sh
source "$(dirname "$0")/lib.sh"

# Student N fails the tests that N divides.
mixed_class() {
    local number
    echo_assignment
    for ((number = 2; number <= $2; number++)); do echo_test "tests/t$number" $number; done
    for ((number = 2; number < $1 + 2; number++)); do
        student "s$number" 'read -r n <"$1"' "test \$((n % $number)) = 0 || echo \$n"
    done
}

grades_in() {
    sqlite3 "$1" 'SELECT student, score, status, attempts FROM grades ORDER BY student;
                  SELECT * FROM results ORDER BY student, test'
}

expect_whole() {
    expect_equal "$(sqlite3 "$1" 'PRAGMA integrity_check; PRAGMA foreign_key_check')" ok
}

milliseconds() {
    echo $((${EPOCHREALTIME/[.,]/} / 1000))
}

# The moments are spread over the length of a whole run, so kills land in every phase of it. Each
# database is killed five times over before it may finish.
test_a_killed_grader_resumes_to_the_same_grades() {
    local kills=100 kill start length delay interrupted=0 status
    [[ -z ${SANITIZED:-} ]] || kills=10
    mixed_class 5 6
    grade --db calm.db
    start=$(milliseconds)
    grade --db timed.db
    length=$(($(milliseconds) - start))
    grades_in calm.db >expected
    RANDOM=2026
    for ((kill = 1; kill <= kills; kill++)); do
        delay=$((1 + length * (RANDOM % 1000) / 1000))
        c3p-grade run work --class class --afresh >/dev/null &
        sleep "$((delay / 1000)).$(printf %03d $((delay % 1000)))"
        kill -KILL $! 2>/dev/null || true
        status=0
        wait $! 2>/dev/null || status=$?
        interrupted=$((interrupted + (status == 137)))
        expect_whole grades.db
        if ((kill % 5 == 0)); then
            grade
            grades_in grades.db >resumed
            expect_same resumed expected
            rm grades.db
        fi
    done
    ((interrupted * 5 >= kills)) || fail "only $interrupted kills came in time"
}

test_an_interrupted_run_keeps_what_it_had_done() {
    echo_assignment 'limits: {wall: 60}'
    student a
    student b "test -e '$PWD/go' || sleep 50" 'cat "$1"'
    c3p-grade run work --class class --sandbox=none -j 1 &
    until [[ $(c3p-grade export 2>/dev/null) == *a,sample,10* ]]; do
        kill -0 $!
        sleep 0.1
    done
    kill -TERM $!
    wait $! || true
    expect_scores 'a=10 b=?'
    touch go
    grade --sandbox=none
    expect_in stdout 'Ran 1 build and 1 test, and reused 1'
    expect_scores 'a=10 b=10'
}

# The disk is a small tmpfs in a private mount namespace. It fills at a different point each time.
test_a_full_disk_loses_nothing() {
    mixed_class 3 3
    grade --db calm.db
    grades_in calm.db >expected
    echo_test tests/big "$(seq 3000)"
    student s9 'cat "$1"; seq 4000'
    grade --db all.db
    mkdir disk
    script fill.sh 'set -e; mount -t tmpfs -o size=1m tmpfs disk; cp calm.db disk/grades.db' \
        'head -c $((1048576 - $(wc -c <calm.db) - $1 * 1024)) /dev/zero >disk/filler' \
        'c3p-grade run work --class class --db disk/grades.db --sandbox=none 2>full.log || echo $? >status' \
        'c3p-grade export --db disk/grades.db >during.csv 2>/dev/null; rm disk/filler' \
        'c3p-grade run work --class class --db disk/grades.db --sandbox=none; cp disk/grades.db after.db'
    local room private=(--mount)
    ((EUID == 0)) || private+=(--map-root-user)
    for room in 0 16 48 80; do
        rm -f status
        unshare "${private[@]}" ./fill.sh $room
        expect_equal "$room: $(cat status)" "$room: 3"
        expect_in full.log 'disk is full'
        expect_equal "$(grep ^s2 during.csv | cut -d, -f1-3)" s2,sample,3.33
        expect_whole after.db
        expect_equal "$(grades_in after.db)" "$(grades_in all.db)"
    done
}

test_two_graders_share_a_database() {
    mixed_class 6 5
    grade --db calm.db
    c3p-grade run work --class class >first &
    c3p-grade run work --class class >second
    wait $!
    expect_whole grades.db
    expect_equal "$(grades_in grades.db)" "$(grades_in calm.db)"
}

# With eight tests and two busy loops on one processor, each test takes several times its wall limit.
test_grades_do_not_depend_on_load() {
    local processor number
    processor=$(taskset -cp $$ | grep -o '[0-9]*$')
    assignment 'limits: {cpu: 0.6, wall: 0.7}'
    suite work 8 'tests/*.txt' stdout './run.sh {input}'
    for number in 1 2 3 4 5 6 7 8; do echo_test "tests/t$number"; done
    student steady 'grep -q t8 "$1" && while :; do :; done' \
        'until read -r _ _ _ _ _ _ _ _ _ _ _ _ _ user system _ </proc/$$/stat && [ $((user + system)) -ge 12 ]; do :; done' \
        'cat "$1"'
    grade -j 1 --db calm.db
    local hogs=()
    for number in 1 2; do
        taskset -c "$processor" timeout 60 sh -c 'while :; do :; done' &
        hogs+=($!)
    done
    # shellcheck disable=SC2064 # the process ids are known now
    trap "kill ${hogs[*]}" EXIT
    expect_exit 0 taskset -c "$processor" c3p-grade run work --class class -j 8
    expect_scores steady=7
    expect_equal "$(grades_in grades.db)" "$(grades_in calm.db)"
}

test_a_failed_run_keeps_the_last_complete_result() {
    echo_assignment 'build: sh build.sh'
    student sample
    put class/sample/build.sh course-tool
    script tools/bin/course-tool true
    grade --expose tools
    expect_exit 3 c3p-grade run work --class class --afresh
    expect_in stderr 'these files built before'
    expect_scores sample=10
    expect_verdicts sample=pass
    student sample 'cat <"$1"'
    TMPDIR=$PWD/absent expect_exit 3 c3p-grade run work --class class --expose tools
    expect_equal "$(sql 'SELECT score, status FROM grades')" '10.0|unfinished'
    grade --expose tools
    expect_equal "$(sql 'SELECT score, status, attempt_number FROM grades')" '10.0|graded|2'
}

test_other_files_are_left_alone() {
    local file
    echo_assignment
    student sample
    grade --db newer.db
    sqlite3 newer.db 'PRAGMA user_version = 999'
    sqlite3 foreign.db 'CREATE TABLE notes (text)'
    seq 1000 >text.db
    for file in newer.db foreign.db text.db; do
        cp $file before
        expect_exit 2 c3p-grade run work --class class --db $file
        expect_in stderr "$file: "
        cmp $file before
    done
}

test_databases_can_be_joined_row_by_row() {
    local table
    mixed_class 4 3
    grade --db whole.db
    c3p-grade run work class/s2 class/s3 class/s4
    c3p-grade run work class/s4 class/s5 --db other.db
    for table in $(sql "SELECT name FROM sqlite_schema WHERE type = 'table'"); do
        sql "ATTACH 'other.db' AS other; INSERT OR IGNORE INTO $table SELECT * FROM other.$table"
    done
    expect_whole grades.db
    expect_equal "$(grades_in grades.db)" "$(grades_in whole.db)"
}

test_the_first_releases_database_opens_whole() {
    sqlite3 grades.db <"$ROOT/tests/grader/version-1.sql" >/dev/null
    expect_exit 0 c3p-grade export
    expect_equal "$(cut -d, -f1,3,5 stdout | paste -sd' ')" \
        'student,score,status sample-a,29,graded sample-b,9,graded sample-c,0,missing'
    expect_feedback sample-b '- two' '+ one' 'Attempt 2 of 2'
}

run_tests "$@"
