#!/usr/bin/env bash
# Weights, deadlines, attempts, adjustments, regrading, and the reuse of results.
# shellcheck disable=SC2016 # the students' shells expand their own variables
# shellcheck disable=SC2119 # some helpers take optional arguments
# shellcheck source=tests/grader/lib.sh
source "$(dirname "$0")/lib.sh"

test_weights() {
    echo_assignment
    echo '    weights: {two: 3}' >>work/assignment.yaml
    echo_test tests/two
    suite bonus 5 'more/*.txt' stdout './run.sh {input}' 'visibility: hidden'
    echo_test more/two
    student all
    student twos 'echo two'
    grade
    expect_scores 'all=15 twos=12.5'
}

test_late_penalties_and_extensions() {
    local name
    echo_assignment 'deadline: 2026-03-01 23:59 +01:00' 'late: {per_day: 10%, max: 25%, grace: 15m, cutoff: 7d}'
    for name in a b c d e f g; do student $name; done
    put times.csv student,submitted 'a,2026-03-01 22:59:59Z' 'b,2026-03-01 23:14' 'c,2026-03-02T00:16:00+01:00' \
        'd,2026-03-02 23:00' 'e,2026-03-06' 'f,2026-03-09' 'g,'
    grade --roster times.csv
    expect_scores 'a=10 b=10 c=9 d=8 e=7.5 f=0 g=10'
    expect_in stderr 'no time is known for 1 submission'
    expect_feedback d '1 day 1 minute late: 20% off'
    c3p-grade extend d --by 1d --reason 'a private matter'
    c3p-grade extend f --until 2026-03-09
    expect_scores 'a=10 b=10 c=9 d=10 e=7.5 f=10 g=10'
    c3p-grade extend f --by 0
    expect_scores 'a=10 b=10 c=9 d=10 e=7.5 f=0 g=10'
    c3p-grade report -o report
    expect_not_in report/students/d.html private
    expect_exit 2 c3p-grade extend d --by 3
}

test_where_times_come_from() {
    echo_assignment 'deadline: 2026-03-01 12:00' 'late: {per_hour: 10%}'
    student clone
    git -C class/clone init -q
    GIT_COMMITTER_DATE='2026-03-01T13:30:00Z' git -C class/clone -c user.name=Sample \
        -c user.email=sample@example.org commit -q --allow-empty -m Sample
    student copied
    touch -d '2026-03-01 12:30' class/copied/run.sh
    grade
    expect_scores 'clone=8 copied=10'
    grade --submitted files
    expect_scores 'clone=8 copied=9'
    grade --submitted now
    expect_scores 'clone=8 copied=9'
    grade --submitted '2026-03-01 11:00'
    expect_scores 'clone=10 copied=10'
}

test_the_last_or_the_best_attempt_counts() {
    echo_assignment
    student sample
    grade
    student sample 'echo broken'
    grade
    grade
    expect_scores sample=0
    expect_feedback sample 'Attempt 2 of 2 counts (the last)'
    echo_assignment 'attempts: best'
    grade
    expect_scores sample=10
    expect_verdicts sample=pass
    echo_assignment
    student sample
    grade
    expect_scores sample=10
    expect_equal "$(sql 'SELECT count(*) FROM attempts')" 3
}

test_best_is_after_the_penalty_and_last_is_by_time() {
    echo_assignment 'deadline: 2026-03-01' 'late: {per_day: 30%}' 'attempts: best'
    echo_test tests/two
    student sample
    grade --submitted 2026-03-03
    student sample 'echo one'
    grade --submitted 2026-02-28
    expect_scores sample=5
    sed -i /attempts/d work/assignment.yaml
    expect_exit 0 c3p-grade regrade work
    expect_scores sample=4
}

test_adjustments_need_a_reason_and_survive_a_regrade() {
    echo_assignment
    student sample
    grade
    expect_exit 2 c3p-grade adjust sample --points 1
    c3p-grade adjust sample --points -2.5 --reason 'No report'
    expect_scores sample=7.5
    c3p-grade adjust sample --set 4 --reason 'Oral exam'
    c3p-grade adjust sample --points=+1 --reason Appeal
    expect_exit 0 c3p-grade regrade work --afresh
    expect_scores sample=5
    expect_feedback sample 'Adjusted by -2.5: No report' 'Score set to 4: Oral exam'
    c3p-grade adjust sample --points -20 --reason Floor
    expect_scores sample=0
}

test_regrading_needs_no_files_and_overwrites_no_history() {
    echo_assignment
    student a
    student b 'echo mended'
    grade
    sqlite3 grades.db .dump | grep ^INSERT | sort >before
    rm -r class
    put work/tests/one.out mended
    expect_exit 0 c3p-grade regrade work b
    expect_in stderr 'graded on an earlier version of the assignment'
    expect_scores 'a=10 b=10'
    expect_exit 0 c3p-grade regrade work
    expect_scores 'a=0 b=10'
    put work/tests/one.out one
    expect_exit 0 c3p-grade regrade work
    expect_in stdout 'Ran 0 builds and 0 tests'
    expect_scores 'a=10 b=0'
    sqlite3 grades.db .dump | grep ^INSERT | sort >after
    expect_equal "$(comm -23 before after)" ''
    expect_equal "$(c3p-grade show a --history | grep -o '[0-9]* of 10' | paste -sd,)" '10 of 10,0 of 10,10 of 10'
}

test_only_what_changed_is_run_again() {
    echo_assignment
    echo_test tests/two
    echo_test tests/three
    student a
    student b 'cat <"$1"'
    grade
    expect_in stdout 'Ran 2 builds and 6 tests'
    cp grades.db first.db
    touch class/*/* work/tests/*
    grade
    expect_in stdout 'Ran 0 builds and 0 tests, and reused 6'
    cmp grades.db first.db
    echo_test tests/two changed
    grade
    expect_in stdout 'and 2 tests, and reused 4'
    student b 'exec cat "$1"'
    sed -i 's/points: 10/points: 30/' work/assignment.yaml
    grade
    expect_in stdout 'Ran 1 build and 3 tests'
    expect_scores 'a=30 b=30'
    echo '    limits: {cpu: 1}' >>work/assignment.yaml
    expect_exit 0 c3p-grade run work class/a
    expect_in stdout 'Ran 1 build and 3 tests'
}

test_a_build_that_lacked_a_tool_is_tried_again() {
    echo_assignment 'build: sh build.sh'
    student sample
    put class/sample/build.sh course-tool
    grade
    expect_verdicts sample=build-error
    script tools/bin/course-tool true
    grade --expose tools
    expect_verdicts sample=pass
}

test_one_database_holds_several_assignments() {
    echo_assignment
    student sample
    grade
    sed -i 's/^name: sample/name: second/; s/points: 10/points: 20/' work/assignment.yaml
    grade
    expect_equal "$(c3p-grade export | cut -d, -f1-4 | paste -sd' ')" \
        'student,assignment,score,max_score sample,sample,10,10 sample,second,20,20'
    expect_exit 2 c3p-grade adjust sample --set 1 --reason Sample
    c3p-grade adjust sample --set 1 --reason Sample --assignment second
    expect_equal "$(sql 'SELECT score FROM grades ORDER BY assignment' | paste -sd' ')" '10.0 1.0'
}

run_tests "$@"
