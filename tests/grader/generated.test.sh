#!/usr/bin/env bash
# Generated tests, and the course's secret.
# shellcheck disable=SC2016 # students' scripts are quoted for their own shell
# shellcheck source=tests/grader/lib.sh
source "$(dirname "$0")/lib.sh"

SECRET=correct-horse-battery-staple

# generated_suite NAME CHECK COMMAND GENERATE [KEY: VALUE...]
generated_suite() {
    printf '  - name: %s\n    points: 6\n    check: %s\n    command: %s\n    generate: %s\n' "${@:1:4}"
    (($# == 4)) || printf '    %s\n' "${@:5}"
} >>work/assignment.yaml

keys_in() {
    sqlite3 "$1" 'SELECT test_key FROM revision_tests ORDER BY position'
}

# Its only student hands back the IR that it is fed.
copying_assignment() {
    assignment "$@"
    generated_suite random ir './run.sh {input}' '{count: 3, lines: 30}' 'feed: ir'
    put work/secret.txt "$SECRET"
    student copier
}

test_the_secret_decides_the_tests() {
    copying_assignment
    grade
    expect_scores 'copier=6'
    expect_equal "$(keys_in grades.db | sort -u | wc -l)" 3
    printf '\xef\xbb\xbf%s\r\n' "$SECRET" >work/secret.txt
    grade --db same.db
    expect_equal "$(keys_in same.db)" "$(keys_in grades.db)"
    expect_exit 0 c3p-grade regrade work
    expect_in stdout 'and 0 tests'
    put other.txt "another-$SECRET"
    C3P_SECRET_FILE=other.txt grade --db other.db
    expect_equal "$({ keys_in grades.db && keys_in other.db; } | sort -u | wc -l)" 6
}

test_answers_learnt_under_a_public_seed_earn_nothing() {
    assignment
    generated_suite practice stdout './run.sh {input}' '{count: 1, lines: 30, seed: 1}'
    student parrot
    grade
    sql "SELECT writefile('seen.c3p', output) FROM outcomes WHERE test_key <> 'build'" >/dev/null
    c3p run --interpret seen.c3p >class/parrot/answer 2>/dev/null
    student parrot 'cat answer'
    generated_suite secret stdout './run.sh {input}' '{count: 2, lines: 30}'
    put work/secret.txt "$SECRET"
    grade
    expect_verdicts parrot=pass,wrong,wrong
    expect_equal "$(sql 'SELECT DISTINCT suite, hidden FROM revision_tests ORDER BY 1' | paste -sd' ')" \
        'practice|0 secret|1'
}

test_every_language_and_every_feed() {
    local language feed languages=(c3p minic nanomorpho mmml)
    [[ -z ${SANITIZED:-} ]] || languages=(minic)
    assignment
    for language in "${languages[@]}"; do
        for feed in tokens:tokens parse:tree untyped-ast:tree ast:tree ir:ir; do
            generated_suite "$language-${feed%:*}" "${feed#*:}" './run.sh {input}' '{count: 1, lines: 20}' \
                "language: $language" "feed: ${feed%:*}" "tree: $([[ $feed == parse* ]] && echo parse || echo ast)"
        done
    done
    generated_suite untyped tree './run.sh {input}' '{count: 1}' 'feed: untyped-ast' 'feed_format: xml'
    generated_suite lisp lisp './run.sh {input}' '{count: 1}' 'language: minic' 'feed: lisp'
    put work/secret.txt "$SECRET"
    student copier
    grade
    expect_equal "$(sql 'SELECT DISTINCT verdict FROM results')" pass
}

test_the_secret_is_in_nothing_that_the_grader_writes() {
    local format
    copying_assignment
    student curious "cat '$PWD/work/secret.txt' ../test/* /proc/self/environ >&2; exit 1"
    grade
    expect_verdicts curious=crash,crash,crash
    expect_exit 0 c3p-grade report -o published
    for format in json junit gradescope vpl autolab; do
        c3p-grade export --format $format --student curious -o published/$format
    done
    if grep -rqF "$SECRET" published grades.db*; then fail 'the secret got out'; fi
    expect_not_in published/students/curious.html generated-01
}

expect_refusal() {
    expect_exit 1 c3p-grade run work --class class
    expect_in stderr "$1"
    expect_not_in stderr "$SECRET"
}

test_mistakes_are_named() {
    copying_assignment 'provided: .'
    expect_refusal "this would hand the course's secret"
    copying_assignment
    echo '    support: "*.txt"' >>work/assignment.yaml
    expect_refusal "this would hand the course's secret"
    copying_assignment
    echo '    visibility: visible' >>work/assignment.yaml
    expect_refusal 'cannot be visible'
    copying_assignment 'secret_file: ../absent'
    expect_refusal "need the course's secret"
    copying_assignment
    put work/secret.txt short
    expect_refusal 'fewer than 16 characters'
    assignment
    generated_suite a reject ./run.sh '{count: 1, seed: 1}'
    generated_suite b forth ./run.sh '{count: 1, seed: 1}' 'language: lisp'
    generated_suite c lisp ./run.sh '{count: 1, seed: 1}' 'feed: lisp'
    expect_refusal 'generated programs are valid'
    expect_in stderr 'Lisp has no generator'
    expect_in stderr 'has no such stage to feed'
}

test_a_sample_secret_gets_a_warning() {
    copying_assignment
    put work/secret.txt 'sample secret for a template'
    grade
    expect_in stderr 'anyone can read'
}

# The others reach the same code.
[[ -z ${SANITIZED:-} ]] || unset -f test_the_secret_decides_the_tests test_answers_learnt_under_a_public_seed_earn_nothing

run_tests "$@"
