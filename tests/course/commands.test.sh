#!/usr/bin/env bash
# init, verify and check, on an instructor's own assignment: turn a word into capitals.
# shellcheck disable=SC2016 # the scripts are for other shells
# shellcheck source=tests/grader/lib.sh
source "$(dirname "$0")/../grader/lib.sh"

shout_test() {
    put "work/$1.txt" "$2"
    put "work/$1.out" "${2^^}"
}

shout_assignment() {
    assignment '# The hidden test is a zebra.' "$@"
    suite open 10 'open/*.txt' stdout './run.sh {input}'
    suite closed 10 'closed/*.txt' stdout './run.sh {input}' 'visibility: hidden'
    shout_test open/ant ant
    shout_test closed/zebra zebra
    script work/solution/run.sh 'tr a-z A-Z <"$1"'
    script work/starter/run.sh
    put work/handout.md '# Shout'
}

fault() {
    put work/verify.yaml 'faults:' "  - {name: slip, file: run.sh, $1}"
}

test_init_lists_ten_templates() {
    expect_exit 0 c3p-grade init
    expect_equal "$(grep -c '^  ' stdout)" 10
    expect_in stdout 'A RISC-V back end'
    expect_exit 2 c3p-grade init lexr out
    expect_in stderr lexer
    [[ ! -e out ]]
}

test_init_writes_a_whole_copy_with_its_own_secret() {
    expect_exit 0 c3p-grade init backend 'one [copy]'
    expect_exit 0 c3p-grade init backend two
    expect_equal "$(find two -type l)" ''
    expect_equal "$(diff -rq "$ROOT/assignments/backend" two | grep -vc secret.txt)" 0
    expect_not_in two/secret.txt sample
    expect_not_in two/secret.txt "$(cat 'one [copy]/secret.txt')"
    expect_exit 0 c3p-grade init 'one [copy]' students --students
    [[ -f students/tests/visible/speed/collatz.in && ! -e students/secret.txt ]]
}

test_init_overwrites_nothing() {
    put out/notes.txt mine
    expect_exit 2 c3p-grade init lexer out
    expect_in stderr 'exists already'
    expect_equal "$(ls out)" notes.txt
}

test_students_get_only_what_is_public() {
    shout_assignment 'provided: given' 'starter: begin'
    mv work/starter work/begin
    suite judged 1 'open/*.txt' script './run.sh {input}' 'judge: sh judge.sh' 'support: extra.*'
    put work/judge.sh 'grep -q ANT'
    put work/given/lib.h ''
    put work/extra.dat ''
    put work/open/ant.status 0
    put work/open/answers.md private
    put work/begin/.git/config private
    put work/secret.txt private-private-private
    expect_exit 0 c3p-grade init work out --students
    expect_equal "$(cd out && find . -type f | LC_ALL=C sort | xargs)" \
        "$(printf './%s\n' assignment.yaml extra.dat given/lib.h handout.md judge.sh \
            open/ant.{out,status,txt} submission/run.sh | xargs)"
    expect_not_in out/assignment.yaml zebra
    expect_not_in out/assignment.yaml closed
    cp work/solution/run.sh out/submission
    expect_exit 0 c3p-grade check out
    expect_in stdout '2 of 2 visible tests passed, 11 of 11 points'
}

test_a_pattern_that_would_leak_is_refused() {
    shout_assignment
    suite wide 1 'open/*.txt' stdout './run.sh {input}' 'support: closed'
    expect_exit 1 c3p-grade init work out --students
    expect_in stderr 'work/closed/zebra.txt, which is a hidden test'
    sed -i 's/support: closed/support: sec*/' work/assignment.yaml
    put work/secret.txt private-private-private
    expect_exit 1 c3p-grade init work out --students
    expect_in stderr "the course's secret"
    [[ ! -e out ]]
}

test_a_test_outside_the_folder_is_refused() {
    shout_assignment
    suite far 1 '../far/*.txt' stdout './run.sh {input}'
    shout_test ../far/bee bee
    expect_exit 1 c3p-grade init work copies/out --students
    expect_in stderr 'outside work'
    [[ ! -e copies ]]
}

test_verify_proves_an_instructors_own_assignment() {
    shout_assignment
    fault 'replace: a-z A-Z, with: a-y A-Y, caught_by: closed/zebra'
    script work/faulty/no-n/run.sh 'tr a-mo-z A-MO-Z <"$1"'
    expect_exit 0 c3p-grade verify work
    expect_in stdout 'ok      slip                    10       1  loses marks on zebra'
    expect_in stdout 'ok      faulty/no-n'
    expect_in stdout '6 of 6 claims hold'
    [[ ! -e grades.db ]]
}

test_verify_names_each_claim_that_fails() {
    shout_assignment
    suite refusals 10 'open/*.txt' reject './run.sh {input}'
    cp work/solution/run.sh work/starter
    fault 'replace: a-z A-Z, with: a-pr-z A-PR-Z'
    script work/faulty/hopeless/run.sh
    expect_exit 1 c3p-grade verify work
    expect_equal "$(grep -c '^FAILED' stdout)" 5
    expect_in stdout 'solution falls short'
    expect_in stdout 'refusals/ant: the command accepted an invalid program'
    expect_in stdout 'starter earns too much'
    expect_in stdout 'refuses everything earns too much'
    expect_in stdout 'slip loses no marks'
    expect_in stdout 'faulty/hopeless loses nearly everything'
}

test_a_fault_must_be_caught_by_its_own_test() {
    shout_assignment
    fault 'replace: a-z A-Z, with: a-y A-Y, caught_by: ant'
    expect_exit 1 c3p-grade verify work
    expect_in stdout 'slip loses marks, but not on `ant`'
}

test_a_fault_that_does_not_build_proves_nothing() {
    shout_assignment 'build: sh -n run.sh'
    fault 'replace: tr, with: fi'
    expect_exit 1 c3p-grade verify work
    expect_in stdout 'slip: the build failed'
}

test_mistakes_in_verify_yaml_are_placed() {
    shout_assignment
    fault 'replace: absent, with: x, caught_by: zebr'
    expect_exit 1 c3p-grade verify work
    expect_in stderr 'verify.yaml:2:41: error: solution/run.sh does not hold this text'
    expect_in stderr 'no test `zebr`'
    fault 'replace: "-", with: x'
    expect_exit 1 c3p-grade verify work
    expect_in stderr 'more than once'
    put work/verify.yaml '# faults:' '#   - none yet'
    expect_exit 0 c3p-grade verify work
    rm -r work/solution
    expect_exit 2 c3p-grade verify work
    expect_in stderr 'there is no folder work/solution'
}

test_files_saved_on_windows_verify_alike() {
    shout_assignment
    fault 'replace: "sh\ntr a-z A-Z", with: "sh\ntr a-y A-Y"'
    sed -i 's/$/\r/' work/verify.yaml work/solution/run.sh
    iconv -f UTF-8 -t UTF-16 work/verify.yaml -o wide && mv wide work/verify.yaml
    expect_exit 0 c3p-grade verify work
    expect_in stdout '5 of 5 claims hold'
}

test_only_the_verified_solution_sees_the_reference() {
    shout_assignment
    script work/solution/run.sh 'c3p --version >/dev/null && tr a-z A-Z <"$1"'
    expect_exit 0 c3p-grade verify work --sandbox=none
    cp work/solution/run.sh work/starter
    expect_exit 0 c3p-grade verify work
    expect_exit 0 c3p-grade check work work/solution
    expect_in stdout '0 of 1 visible test passed'
    expect_exit 0 c3p-grade run work work/solution
    expect_equal "$(sql 'SELECT sum(points) FROM results')" 0.0
}

test_check_explains_and_keeps_hidden_tests_out() {
    shout_assignment
    expect_exit 0 c3p-grade check work work/starter
    expect_in stdout '- ANT'
    expect_not_in stdout zebra
    expect_exit 0 c3p-grade check work work/starter --test open/ant
    expect_in stdout 'Your program was given'
    expect_exit 2 c3p-grade check work work/starter --test zebra
    expect_exit 2 c3p-grade check work
    expect_in stderr 'say where your work is'
    mkdir empty
    expect_exit 0 c3p-grade check work empty
    expect_in stdout '0 of 1 visible test passed'
}

test_check_shows_a_failed_build() {
    shout_assignment 'build: echo no such luck; false'
    expect_exit 0 c3p-grade check work work/starter
    expect_in stdout 'build-error: the build failed'
    expect_in stdout 'no such luck'
}

run_tests "$@"
