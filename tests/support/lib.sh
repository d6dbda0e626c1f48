# shellcheck shell=bash
# What every test script shares. A script sources this, defines functions named test_*, and ends
# with `run_tests "$@"`; given names as arguments, it runs only those.
#
# Each test runs under `set -e` in an empty folder of its own, with the commands under test first on
# PATH. $ROOT is the project's root. $SANITIZED is set in the run under ASan and UBSan.

ROOT=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
BIN=${BIN:-$ROOT/build/bin}
PATH=$BIN:$PATH
SCRATCH=$(mktemp -d)
trap 'chmod -R u+rwX "$SCRATCH" 2>/dev/null; rm -rf "$SCRATCH"' EXIT
unset MAKEFLAGS MAKELEVEL MFLAGS BUILD CFLAGS INSTRUMENT ONLY
passed=0
failed=0

fail() {
    printf '%s\n' "$*" >&2
    exit 1
}

# expect_exit STATUS COMMAND...: runs the command, leaving its output in ./stdout and ./stderr.
expect_exit() {
    local wanted=$1 status=0
    shift
    "$@" >stdout 2>stderr || status=$?
    ((status == wanted)) ||
        fail "$*: exit $status, not $wanted"$'\n'"$(head -c 2000 stdout)"$'\n'"$(head -c 4000 stderr)"
}

# expect_equal ACTUAL EXPECTED
expect_equal() {
    [[ $1 == "$2" ]] || fail "expected: $2"$'\n'"     got: $1"
}

# expect_in FILE TEXT
expect_in() {
    grep -qF -- "$2" "$1" || fail "$1 lacks: $2"$'\n'"$(head -c 4000 "$1")"
}

# expect_not_in FILE TEXT
expect_not_in() {
    [[ -f $1 ]] || fail "$1 does not exist"
    if grep -qF -- "$2" "$1"; then
        fail "$1 should not hold: $2"$'\n'"$(grep -F -- "$2" "$1" | head -c 2000)"
    fi
}

# expect_same ACTUAL_FILE EXPECTED_FILE
expect_same() {
    diff -u "$2" "$1" >&2 || fail "$1 differs from $2"
}

# run_case NAME COMMAND...: counts one test. Scripts that loop over files call it directly,
# and end with finish_tests.
run_case() {
    local name=$1 folder=$SCRATCH/$((passed + failed)) status
    shift
    mkdir "$folder"
    # Not inside an `if`, where bash would ignore `set -e`.
    (
        set -eEo pipefail
        trap 'echo "line $LINENO: failed: $BASH_COMMAND" >&2' ERR
        cd "$folder"
        "$@"
    ) >"$folder.log" 2>&1 </dev/null
    status=$?
    if ((status == 0)); then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "FAIL $name"
        sed 's/^/    /' "$folder.log"
    fi
}

finish_tests() {
    echo "$passed passed, $failed failed"
    ((failed == 0 && passed > 0))
}

run_tests() {
    local name names=("$@")
    (($# > 0)) || mapfile -t names < <(compgen -A function test_)
    for name in "${names[@]}"; do
        run_case "$name" "$name"
    done
    finish_tests
}
