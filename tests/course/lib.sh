# shellcheck shell=bash
# What the tests of the ready-made assignments share.
# shellcheck source=tests/support/lib.sh
source "$(dirname "${BASH_SOURCE[0]}")/../support/lib.sh"

# The students' copy holds nothing private and no broken link, and its starter passes `first`.
try_as_student() {
    expect_exit 0 c3p-grade init "$1" handed-out --students
    expect_equal "$(find handed-out -mindepth 1 -maxdepth 1 -printf '%f\n' | LC_ALL=C sort | xargs)" \
        'assignment.yaml handout handout.md submission tests'
    expect_equal "$(find handed-out -type l -o -name '*hidden*')" ''
    expect_not_in handed-out/assignment.yaml hidden
    local link
    grep -o '](handout/[^)]*' handed-out/handout.md | cut -c 3- | while read -r link; do
        [[ -f handed-out/$link ]] || fail "the handout links to $link, which students do not get"
    done
    cd handed-out/submission || return
    expect_exit 0 c3p-grade check --test first
    expect_in stdout '1 of 1 visible test passed'
}

# prove TEMPLATE TESTS FAULTS: it has at least so many tests and faults, and every claim holds.
prove() {
    expect_exit 0 c3p-grade verify "$ROOT/assignments/$1"
    grep -qE '^ok +solution +100 ' stdout || fail "$(cat stdout)"
    (($(sed -n '1s/.*: \([0-9]*\) tests, 100 points/\1/p' stdout) >= $2)) || fail "$(head -n 1 stdout)"
    (($(grep -c '^ok .* loses marks on ' stdout) >= $3)) || fail "$(cat stdout)"
    (($3 == 0)) || grep -qE '^ok +sample .* passes every test' stdout || fail "$(cat stdout)"
}

# test_template TEMPLATE TESTS FAULTS. The proof is too slow under the sanitisers.
test_template() {
    run_case "$1 as a student" try_as_student "$1"
    [[ -n ${SANITIZED-} ]] || run_case "$1 verified" prove "$@"
}
