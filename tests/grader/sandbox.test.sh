#!/usr/bin/env bash
# What the sandbox hides and limits. Each probe is bounded, and aims only at what its test made.
# A probing student prints the right answer only if the probe finds nothing.
# shellcheck disable=SC2016 # the students' shells expand their own variables
# shellcheck disable=SC2119 # some helpers take optional arguments
# shellcheck source=tests/grader/lib.sh
source "$(dirname "$0")/lib.sh"

# prober NAME CONDITION: passes only if the shell condition is false.
prober() {
    student "$1" "if $2; then echo found; else cat \"\$1\"; fi 2>/dev/null"
}

check_isolation() {
    echo_assignment 'build: sh build.sh'
    echo_test hidden/secret
    put "$PWD/host-file" private
    prober answers "cat '$PWD/work/tests/one.out' || find /box -name '*.out' | grep ."
    prober hidden "cat '$PWD/work/hidden/secret.txt'"
    prober others "ls '$PWD/class'"
    prober database "test -e '$PWD/grades.db'"
    prober reference "test -s '$BIN/c3p' || ls /c3p/lib/grader/* || command -v c3p"
    prober host-tmp "test -e '$PWD/host-file'"
    prober environment 'test -n "$COURSE_SECRET"'
    prober processes "grep -ls 'c3p-grad[e]' /proc/[0-9]*/cmdline"
    prober root 'test "$(id -u)" = 0 || grep "^CapEff.*[1-9a-f][0-9a-f]*$" /proc/self/status'
    prober read-only 'test -w /usr/bin || test -w /c3p/lib || touch /probe || touch /dev/probe'
    prober warden 'ls /proc/1/fd/3'
    prober namespaces 'unshare --user true'
    prober build 'test -e leaked'
    for folder in class/*; do
        put "$folder/build.sh" "if test -e '$PWD/work/tests/one.out'; then touch leaked; fi"
    done
    COURSE_SECRET=1 grade
    expect_equal "$(sql "SELECT student FROM results WHERE verdict <> 'pass'")" ''
    expect_equal "$(sql 'SELECT count(*) FROM results')" 13
}

test_nothing_of_the_host_is_in_sight() {
    check_isolation
}

test_nothing_is_in_sight_of_an_ordinary_user() {
    become_ordinary_user
    check_isolation
}

test_the_probes_do_find_things_without_the_sandbox() {
    echo_assignment
    prober answers "cat '$PWD/work/tests/one.out'"
    student honest
    grade --sandbox=none
    expect_verdicts answers=wrong honest=pass
}

test_there_is_no_network() {
    python3 -c '
import socket, time
server = socket.create_server(("127.0.0.1", 0))
print(server.getsockname()[1], flush=True)
time.sleep(120)' >port &
    # shellcheck disable=SC2064 # the process id is known now
    trap "kill $!" EXIT
    until [[ -s port ]]; do sleep 0.05; done
    echo_assignment
    prober caller "bash -c 'exec 3<>/dev/tcp/127.0.0.1/$(cat port)'"
    grade
    expect_verdicts caller=pass
    grade --sandbox=none --afresh
    expect_verdicts caller=wrong
}

test_an_installed_reference_and_the_course_are_hidden_inside_what_is_exposed() {
    install_copy prefix
    put prefix/share/c3p/answers 42
    script prefix/bin/course-tool 'cat "$1"'
    mkdir prefix/course
    cd prefix/course
    assignment
    suite echo 10 'tests/*.txt' stdout './run.sh {input}'
    echo_test tests/one
    local prefix=${PWD%/*}
    prober reference "c3p --version || test -s '$prefix/bin/c3p-grade' || cat '$prefix/share/c3p/answers'"
    prober course "cat '$PWD/work/tests/one.out' || ls '$PWD/class/tool' || test -s '$PWD/grades.db'"
    student tool 'course-tool "$1"'
    expect_exit 0 ../bin/c3p-grade run work --class class --expose "$prefix"
    expect_verdicts reference=pass course=pass tool=pass
}

test_no_test_sees_what_an_earlier_one_wrote() {
    echo_assignment 'build: touch /tmp/mark'
    echo_test tests/two
    echo_test tests/three
    student marker 'for folder in . /tmp /dev/shm /box/test; do' \
        'test -e $folder/mark && echo seen; touch $folder/mark || echo unwritable; done' \
        'ls /box/test | grep -v "^input.txt$\|^mark$"; cat "$1"'
    grade -j 1
    expect_verdicts marker=pass,pass,pass
    [[ ! -e class/marker/mark ]] || fail "the submission itself was changed"
}

check_limits() {
    echo_assignment 'limits: {cpu: 0.3, wall: 0.6, memory: 32M, output: 4K, disk: 2M, processes: 16}'
    student spins 'while :; do :; done'
    student spins-in-children 'for i in 1 2 3; do sh -c "while :; do :; done" & done; wait'
    student sleeps 'sleep 30'
    student hoards 'dd if=/dev/zero of=/dev/null bs=64M count=1 status=none; cat "$1"'
    student floods 'cat "$1"; yes'
    student floods-stderr 'cat "$1"; yes >&2'
    student fills 'for i in 1 2 3; do head -c 1000000 /dev/zero >/tmp/$i; done; cat "$1"'
    student forks 'for i in $(seq 20); do sleep 5 & done; wait; cat "$1"'
    student modest 'head -c 1000000 /dev/zero >scratch; sleep 0.05; cat "$1"'
    grade
    expect_verdicts spins=timeout spins-in-children=timeout sleeps=timeout hoards=memory \
        floods=output-limit floods-stderr=output-limit fills=output-limit forks=crash modest=pass
    expect_feedback spins 'more than 0.3 s of processor time'
    expect_feedback sleeps 'had not finished after 0.6 s'
    expect_feedback forks 'more than 16 processes'
    expect_feedback fills 'more than 2 MiB of files'
}

test_limits() {
    check_limits
}

test_limits_for_an_ordinary_user() {
    become_ordinary_user
    check_limits
}

test_nothing_outlives_its_test() {
    local mode marker=47.$$
    echo_assignment 'limits: {wall: 0.3}'
    student detaches "setsid sleep $marker &" "(sleep $marker &) &" 'cat "$1"'
    student hangs "setsid sleep $marker &" "sleep $marker"
    for mode in bubblewrap none; do
        grade --sandbox=$mode --afresh
        expect_verdicts detaches=pass hangs=timeout
        expect_equal "$(pgrep -cfx "sleep $marker" || true)" 0
    done
}

test_nothing_outlives_a_killed_grader() {
    local mode marker=48.$$ tries
    echo_assignment 'limits: {wall: 40}'
    student hangs "sleep $marker"
    mkdir temporary
    for mode in bubblewrap none; do
        TMPDIR=$PWD/temporary c3p-grade run work --class class --sandbox=$mode &
        until pgrep -fx "sleep $marker" >/dev/null; do
            kill -0 $!
            sleep 0.05
        done
        kill -KILL $!
        for ((tries = 0; tries < 200; tries++)); do
            pgrep -fx "sleep $marker" >/dev/null || [[ $(ls temporary) ]] || break
            sleep 0.05
        done
        expect_equal "$(pgrep -cfx "sleep $marker" || true)$(ls temporary)" 0
    done
}

test_a_wall_timeout_is_tried_again_alone() {
    echo_assignment 'limits: {wall: 0.5}'
    student slow-once "echo try >>'$PWD/log'" "test \$(grep -c try '$PWD/log') = 2 || sleep 30" \
        "echo second-ends >>'$PWD/log'" 'cat "$1"'
    grade --sandbox=none
    expect_verdicts slow-once=pass
    expect_equal "$(paste -sd' ' log)" 'try try second-ends'
}

test_the_build_has_limits_of_its_own() {
    echo_assignment 'build: sh build.sh' 'limits: {wall: 0.2}' 'build_limits: {cpu: 0.3}'
    student patient
    put class/patient/build.sh 'sleep 0.4'
    student endless
    put class/endless/build.sh 'while :; do :; done'
    grade
    expect_verdicts patient=pass endless=build-error
    expect_feedback endless 'the build used more than 0.3 s'
}

test_the_assembler_and_an_output_link_reach_nothing() {
    put secret.s '.globl main' 'main: li a0, 0' 'ret'
    assignment
    suite code 10 'tests/*.c3p' riscv './run.sh {output}'
    put work/tests/empty.c3p 'proc main()' 'endproc'
    student includes "echo '.include \"$PWD/secret.s\"' >\$1"
    student links "ln -s '$PWD/secret.s' \$1"
    student pipe 'mkfifo $1'
    grade
    expect_verdicts includes=bad-output links=bad-output pipe=bad-output
}

test_the_judge_sees_nothing_that_the_command_left() {
    assignment
    suite judged 10 'tests/*.txt' script ./run.sh "judge: test -z \"\$(find /box /tmp /dev/shm -name 'mark*')\""
    echo_test tests/one
    student tidy 'touch mark /tmp/mark /dev/shm/mark /box/mark'
    student stubborn 'mkdir -p mark/$(seq -s/ 100); touch /tmp/mark; chmod 0 mark /tmp /box; true'
    become_ordinary_user
    grade
    expect_verdicts tidy=pass stubborn=pass
}

test_it_refuses_to_grade_where_the_sandbox_cannot_start() {
    echo_assignment
    student sample
    script broken/bwrap 'echo "bwrap: No permissions to create new namespace" >&2; exit 1'
    PATH=$PWD/broken:$PATH expect_exit 2 c3p-grade run work --class class
    expect_in stderr 'No permissions to create new namespace'
    expect_in stderr '--sandbox=none'
    expect_exit 2 env PATH="$BIN" c3p-grade run work --class class
    expect_in stderr 'sudo apt install bubblewrap'
    [[ ! -e grades.db ]] || fail "something was graded"
}

test_the_graders_own_limit_on_address_space_is_not_the_students() {
    [[ -z ${SANITIZED:-} && $(ulimit -H -v) == unlimited ]] || return 0
    echo_assignment
    student a '[ "$(ulimit -v)" = unlimited ] && cat "$1"'
    ulimit -S -v 8388608
    grade
    expect_scores a=10
    ulimit -H -v 8388608
    grade
    expect_in stderr 'address space is limited to 8 GiB'
}

run_tests "$@"
