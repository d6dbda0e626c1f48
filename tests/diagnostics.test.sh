#!/usr/bin/env bash
# Golden tests of diagnostics: for each tests/diagnostics/**/FILE.stderr, `c3p check FILE` prints
# exactly that. A comment `flags: FLAGS` gives flags, and `command: WORDS` replaces `check`.
# With UPDATE=1 the golden files are rewritten; create an empty one for a new test, and read it.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/support/lib.sh"

check_golden() {
    local golden=$1 file=${1%.stderr} flags command status=0 wanted=0
    read -ra flags < <(LC_ALL=C sed -nE 's%^.*(\?|//|;|#) flags: %%p' "$file") || true
    read -ra command < <(LC_ALL=C sed -nE 's%^.*(\?|//|;|#) command: %%p' "$file") || command=(check)
    (cd "${file%/*}" && c3p "${command[@]}" "${file##*/}" "${flags[@]}") >stdout 2>stderr || status=$?
    [[ -z ${UPDATE:-} ]] || cp stderr "$golden"
    expect_same stderr "$golden"
    [[ -s $golden ]] || fail "there is no diagnostic"
    if grep -qE '^[^ ].*: error: ' stderr; then
        wanted=1
    fi
    expect_equal "$status" "$wanted"
}

# Finds the codes by the calls that report them.
every_code_is_tested() {
    local code untested=()
    find "$ROOT/pipeline" -name '*.c' -exec cat {} + | tr '\n' ' ' |
        grep -oE '(error|warning|refuse[a-z_]*)\([^";()]*"[a-z0-9]+(-[a-z0-9]+)+"' |
        grep -oE '"[^"]+"' | tr -d '"' | sort -u >codes
    grep -rhoE '\[[a-z0-9]+(-[a-z0-9]+)+\]' "$ROOT/tests" | sort -u >tested
    expect_in codes unclosed-quote
    while read -r code; do
        grep -qxF "[$code]" tested || untested+=("$code")
    done <codes
    ((${#untested[@]} == 0)) || fail "no test shows: ${untested[*]}"
}

if (($# == 0)); then
    run_case every_code_is_tested every_code_is_tested
    set -- "$ROOT/tests/diagnostics"
fi
while read -r golden; do
    run_case "${golden#"$ROOT"/}" check_golden "$(realpath "$golden")"
done < <(find "$@" -name '*.stderr' | sort)
finish_tests
