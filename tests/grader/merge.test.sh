#!/usr/bin/env bash
# Shards and `merge`, and the refusals of `run --slurm`. tests/cluster/ has the tests with Slurm.
# shellcheck source=tests/grader/lib.sh
source "$(dirname "$0")/lib.sh"

merge() {
    expect_exit 0 c3p-grade merge "$@"
    expect_equal "$(sql 'PRAGMA integrity_check; PRAGMA foreign_key_check')" ok
    sql .dump >once
    expect_exit 0 c3p-grade merge "$@"
    sql .dump >twice
    expect_same twice once
}

# age DATABASE: makes all of its history an hour older.
age() {
    sqlite3 "$1" "SELECT 'UPDATE ' || tables.name || ' SET recorded_at = recorded_at - 3600;'
                  FROM sqlite_schema AS tables, pragma_table_info(tables.name) AS columns
                  WHERE tables.type = 'table' AND columns.name = 'recorded_at'" >ageing.sql
    sqlite3 "$1" <ageing.sql
}

right() {
    student "$1" "# ${2:-}" "cat \"\$1\""
}

wrong() {
    student "$1" "echo ${2:-no}"
}

test_shards_join_into_the_grades_of_one_run() {
    echo_assignment
    echo_test tests/two
    right a && right b && right c 2 && wrong d && wrong e 2 && student f 'echo one' && student g 'exit 3'
    put roster.csv identifier,name {a,b,c,d,e,f,g,absent}",Sample"
    grade --roster roster.csv --db whole.db
    for shard in 1 2 3; do
        grade --roster roster.csv --shard "$shard/3" --db "$shard.db"
        sqlite3 "$shard.db" 'SELECT student FROM grades' | tee -a dealt | grep -q . || fail "shard $shard is empty"
    done
    expect_equal "$(sort dealt | paste -sd' ')" 'a absent b c d e f g'
    merge {1,2,3}.db
    expect_equal "$(c3p-grade export)" "$(c3p-grade export --db whole.db)"
    expect_equal "$(sql 'SELECT * FROM results ORDER BY 1, 4')" "$(sqlite3 whole.db 'SELECT * FROM results ORDER BY 1, 4')"
    grade --roster roster.csv
    expect_in stdout 'Ran 0 builds and 0 tests'
}

test_an_empty_shard_is_no_error() {
    echo_assignment
    right a
    grade --shard 1/2 --db 1.db
    grade --shard 2/2 --db 2.db
    merge 1.db 2.db
    expect_scores a=10
}

test_every_row_of_every_table_arrives() {
    echo_assignment 'deadline: 2026-03-01'
    wrong a && grade --db old.db --submitted '2026-03-03 12:00'
    right a && grade --db old.db --submitted '2026-03-04 12:00'
    wrong a && grade --db old.db --afresh
    c3p-grade adjust a --points 1 --reason 'A sample' --db old.db
    c3p-grade extend a --by 5d --db old.db
    merge old.db
    expect_equal "$(sql .dump | grep -v migrations | sort)" "$(sqlite3 old.db .dump | grep -v migrations | sort)"
}

test_a_later_attempt_wins_over_a_higher_number() {
    echo_assignment
    right a && grade
    right a 2 && grade
    c3p-grade adjust a --points 1 --reason 'A sample'
    age grades.db
    wrong a && grade --db shard.db
    cp grades.db before.db
    merge shard.db
    expect_scores a=1
    expect_equal "$(sql 'SELECT attempt_number, attempts FROM grades')" '3|3'
    mv shard.db grades.db
    merge before.db
    expect_scores a=1
    expect_equal "$(sql 'SELECT attempt_number, attempts FROM grades')" '3|3'
    right a && grade
    expect_scores a=11
}

test_going_back_to_the_first_files_is_a_new_attempt() {
    echo_assignment
    right a && grade
    wrong a && grade
    age grades.db
    right a && grade --db shard.db
    merge shard.db
    expect_scores a=10
    expect_equal "$(sql 'SELECT attempts FROM grades')" 3
}

test_the_same_files_keep_their_attempt_time_and_extension() {
    echo_assignment 'deadline: 2026-03-01' 'late: {per_day: 10%}'
    put roster.csv identifier,name 'a,Sample A'
    wrong a && grade --submitted '2026-03-01 12:00' --roster roster.csv
    right a && grade --submitted '2026-03-04 12:00'
    c3p-grade extend a --by 1d
    age grades.db
    grade --db shard.db --submitted now
    merge shard.db
    expect_scores a=8
    expect_equal "$(sql 'SELECT attempts, name FROM grades JOIN students USING (student)')" '2|Sample A'
}

test_a_regrade_in_a_shard_replaces_the_older_grading() {
    echo_assignment
    student a 'echo one' && grade && grade --afresh
    echo_test tests/one changed && grade
    age grades.db
    echo_test tests/one && echo_test tests/two && grade --db shard.db
    merge shard.db
    expect_scores a=5
    expect_equal "$(sql 'SELECT status, (SELECT count(*) FROM gradings) FROM grades')" 'graded|4'
}

test_decisions_made_on_both_sides_apply_in_order_of_time() {
    echo_assignment
    right a && grade
    c3p-grade adjust a --points 1 --reason 'Before the copy'
    cp grades.db copy.db
    c3p-grade adjust a --points 2 --reason First
    c3p-grade adjust a --set 4 --reason Second
    sql 'UPDATE decisions SET recorded_at = 1000 + number'
    c3p-grade adjust a --points 0.5 --reason Third --db copy.db
    merge copy.db
    expect_scores a=4.5
    expect_equal "$(sql 'SELECT reason FROM decisions ORDER BY number' | paste -sd,)" 'Before the copy,First,Second,Third'
}

test_an_unfinished_shard_spoils_no_grade() {
    echo_assignment
    right a && grade
    age grades.db
    wrong a && grade --db shard.db
    sqlite3 shard.db 'DELETE FROM grading_results; DELETE FROM gradings'
    merge shard.db
    expect_in stderr unfinished
    expect_scores a=10
    grade --db shard.db
    merge shard.db
    expect_scores a=0
    expect_equal "$(sql 'SELECT attempts FROM grades')" 2
}

test_bad_databases_and_flags_are_refused() {
    echo_assignment
    right a && grade
    sql .dump >before
    put text.db 'not a database, but long enough to be taken for the start of one'
    sqlite3 foreign.db 'CREATE TABLE notes (text)'
    for file in text.db foreign.db absent.db; do
        expect_exit 2 c3p-grade merge "$file"
        expect_in stderr "$file"
    done
    expect_exit 0 c3p-grade merge grades.db
    for flag in --shard={0/2,3/2,2,1/0,a/b,1/2/3} --shards=2 --sbatch=--time=1; do
        expect_exit 2 c3p-grade run work --class class "$flag"
        expect_in stderr "${flag%%=*}"
    done
    expect_exit 2 env PATH=/nowhere "$BIN/c3p-grade" run work --class class --slurm
    expect_in stderr slurm-client
    sql .dump >after
    expect_same after before
}

# The rest differ only in SQL.
if [[ -n ${SANITIZED:-} ]] && (($# == 0)); then
    set -- test_shards_join_into_the_grades_of_one_run test_every_row_of_every_table_arrives \
        test_bad_databases_and_flags_are_refused
fi
run_tests "$@"
