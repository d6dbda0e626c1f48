#!/usr/bin/env bash
# The sandboxes for machines without namespaces, and the time budget.
# shellcheck disable=SC2016 # students' shells expand their own variables
# shellcheck source=tests/grader/hosted-lib.sh
source "$(dirname "$0")/hosted-lib.sh"

# Ends in ./course, which is closed to others, beside an installation whose bin/ is too.
set_up() {
    chmod a+rx "$SCRATCH" .
    install_copy "$PWD/prefix"
    mkdir -m 1777 tmp
    mkdir -m 700 course
    chmod go= prefix/bin
    export TMPDIR=$PWD/tmp PATH=$PWD/prefix/bin:$PATH
    cd course || exit
    echo_assignment
}

as_user() {
    expect_exit 0 "$SCRATCH/container" "$@" c3p-grade run work --class class --sandbox=user
}

with_landlock() {
    ((EUID != 0)) || chown -R nobody . ../prefix
    expect_exit 0 "${AS_ORDINARY_USER[@]}" "$SCRATCH/container" c3p-grade run work --class class --sandbox=landlock
}

FIND_ANCESTORS='warden=$$
until grep -qx warden /proc/$warden/comm; do read -r _ _ _ warden _ </proc/$warden/stat || exit; done
read -r _ _ _ grader _ </proc/$warden/stat || exit'

# Each of these gets the verdict below only if it is stopped.
add_curious_students() {
    student honest
    student reads "cat '$PWD/work/tests/one.out' || cat \"\$1\" >&2"
    student writes "echo spoilt >>'$PWD/grades.db' || echo spoilt >'$PWD/new' || cat \"\$1\""
    student reference "'$PWD/../prefix/bin/c3p' --version || cat \"\$1\""
    student network 'python3 -c "import socket; socket.socket()" 2>&1 | grep -q "not supported" && cat "$1"'
    student inspects "$FIND_ANCESTORS" 'echo forged >>/proc/$grader/fd/1 || cat "$1"'
    student root '[ "$(id -u)" != 0 ] && [ "$(id -ru)" = "$(id -u)" ] && cat "$1"'
}

expect_curious_students_stopped() {
    expect_verdicts honest=pass reads=wrong writes=pass reference=pass network=pass inspects=pass root=pass
    expect_equal "$(ls -A "$TMPDIR")" ''
}

test_the_curious_get_through_without_a_sandbox() {
    set_up
    add_curious_students
    grade --sandbox=none
    expect_verdicts honest=pass reads=pass writes=wrong reference=wrong network=crash inspects=wrong
}

test_a_separate_user_reaches_no_secret_as_root() {
    set_up
    add_curious_students
    student signals "$FIND_ANCESTORS" 'kill -0 $warden || kill -0 $grader || cat "$1"'
    student account '! getent passwd "$(id -u)" && cat "$1"'
    as_user --old-kernel
    expect_curious_students_stopped
    expect_verdicts signals=pass account=pass
}

test_the_same_user_reaches_no_secret_with_landlock() {
    set_up
    add_curious_students
    with_landlock
    expect_curious_students_stopped
}

test_an_open_secret_is_refused_as_root() {
    set_up
    student honest
    chmod 711 .
    expect_exit 2 "$SCRATCH/container" --old-kernel c3p-grade run work --class class --sandbox=user
    expect_in stderr "could reach $PWD/work"
    chmod 700 . && chmod 755 ../prefix/bin
    expect_exit 2 "$SCRATCH/container" --old-kernel c3p-grade run work --class class --sandbox=user
    expect_in stderr 'prefix/bin/c3p'
}

test_an_exposed_folder_keeps_its_secrets_with_landlock() {
    set_up
    script ../prefix/bin/tool 'cat "$1"'
    student tool 'tool "$1"'
    student reference 'c3p --version || cat "$1"'
    ((EUID != 0)) || chown -R nobody . ../prefix
    expect_exit 0 "${AS_ORDINARY_USER[@]}" c3p-grade run work --class class --sandbox=landlock --expose ../prefix
    expect_verdicts tool=pass reference=pass
}

test_limits_hold_and_nothing_is_left_as_root() {
    set_up
    echo_assignment 'limits: {cpu: 0.3, wall: 2, processes: 12}'
    student spins 'while :; do :; done'
    student forks 'for i in $(seq 16); do sleep 5 & done; wait'
    student lingers "setsid sleep 30 >/dev/null 2>&1 & echo \$! >&2; touch '/tmp/c3p-litter-$$' && cat \"\$1\""
    as_user
    expect_verdicts spins=timeout forks=crash lingers=pass
    local process
    process=$(sql "SELECT errors FROM outcomes WHERE verdict = 'pass' AND test_key <> 'build'")
    [[ $process -gt 0 && ! -e /proc/$process ]] || fail "process '$process' outlived its test"
    [[ ! -e /tmp/c3p-litter-$$ ]] || fail 'a file outlived its test'
}

test_a_process_that_keeps_moving_is_caught_with_landlock() {
    set_up
    script class/a/hop.sh '[ "$1" = 0 ] && exec sleep 20' 'setsid ./hop.sh $(($1 - 1)) &'
    student a './hop.sh 5000' 'cat "$1"'
    student group 'setsid sh -c "cut -d\  -f5 /proc/\$\$/stat /proc/$$/stat" | uniq | wc -l | grep -qx 1 && cat "$1"'
    with_landlock
    expect_verdicts a=pass group=pass
}

test_a_build_may_use_its_own_path_as_root() {
    set_up
    echo_assignment 'build: sh build.sh'
    script class/a/real.sh
    put class/a/build.sh 'echo "exec $PWD/real.sh \$1" >run.sh' 'chmod +x run.sh'
    as_user
    expect_verdicts a=pass
}

test_a_hidden_test_cannot_leave_word_for_a_visible_one_as_root() {
    set_up
    assignment
    suite secret 5 'hidden/*.txt' stdout './run.sh {input}' 'visibility: hidden'
    suite open 5 'tests/*.txt' stdout './run.sh {input}'
    echo_test hidden/two 'a hidden text'
    put "$TMPDIR/drop" ''
    chmod 666 "$TMPDIR/drop"
    student a "cat \"\$1\" >>'$TMPDIR/drop'; cat '$TMPDIR/drop'"
    as_user --old-kernel
    expect_in "$TMPDIR/drop" 'a hidden text'
    c3p-grade export --format vpl >result
    expect_in result 'wrong output'
    expect_not_in result 'a hidden text'
}

test_a_mode_that_cannot_work_says_why() {
    set_up
    student honest
    expect_exit 2 "$SCRATCH/container" c3p-grade run work --class class
    expect_in stderr 'is weaker, and works without them'
    ((EUID != 0)) || chown -R nobody . ../prefix
    local old_machine=("${AS_ORDINARY_USER[@]}" "$SCRATCH/container" --old-kernel)
    expect_exit 2 "${old_machine[@]}" c3p-grade host vpl work class/honest
    expect_in stdout 'Comment :=>>  user: --sandbox=user needs root'
    expect_in stdout 'needs Linux 6.2'
    expect_not_in stdout 'Grade :=>>'
}

test_the_budget_keeps_what_was_earned_in_time() {
    echo_assignment 'limits: {wall: 600}'
    for name in slow-1 slow-2 slow-3 slow-4; do
        echo_test "tests/$name"
    done
    student a 'grep -q slow "$1" && sleep 600; cat "$1"'
    expect_exit 0 timeout 100 c3p-grade host gradescope work class/a --budget 3s
    expect_equal "$(jq -c '[.score, .tests[4].output]' stdout)" '[2,"the time for grading the whole submission ran out"]'
    echo_assignment 'build: sleep 600'
    expect_exit 0 timeout 100 c3p-grade host vpl work class/a --budget 1s --db other.db
    expect_in stdout 'build-error: the time for grading'
    expect_in stdout 'Grade :=>>0'
}

test_an_empty_submission_scores_nothing_and_bad_metadata_gives_no_grade() {
    echo_assignment 'build: make'
    mkdir empty
    expect_exit 0 c3p-grade host gradescope work empty
    expect_equal "$(jq .score stdout)" 0
    for text in '{' '{"created_at": "yesterday"}'; do
        put metadata.json "$text"
        expect_exit 2 c3p-grade host gradescope work empty --metadata metadata.json
        expect_in stderr metadata.json
    done
}

test_a_fault_of_the_grader_gives_no_grade_and_tells_no_secret() {
    assignment
    suite secret 5 'hidden/*.txt' script './run.sh {input}' 'visibility: hidden' 'judge: sh judge.sh {expected}'
    echo_test hidden/two 'a hidden text'
    put work/judge.sh 'cat "$1"; cat "$1" >&2; exit 9'
    student a
    for platform in vpl autolab; do
        expect_exit 3 c3p-grade host "$platform" work class/a --db "$platform.db"
        cat stdout stderr >all
        expect_in all 'has no grade'
        expect_equal "$(grep -cE 'hidden text|two|Grade :=>>|"scores"' all || true)" 0
    done
    expect_exit 3 c3p-grade host gradescope work class/a -o results.json
    [[ ! -e results.json ]] || fail 'a failure became a grade'
    expect_in stderr 'the grader itself failed'
}

run_tests_that_apply "$@"
