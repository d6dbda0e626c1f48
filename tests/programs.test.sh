#!/usr/bin/env bash
# Runs each program under tests/programs and examples at every optimisation level and in the
# interpreter. Its own comments say what must happen:
#
#     expect: TEXT        a line of output
#     expect-open: TEXT   output with no newline after it
#     input: TEXT         a line of input
#     flags: FLAGS        for c3p
#     trap: TEXT          a run-time error on this line, whose message holds TEXT
#
# A file with no `expect` or `trap` is one that others import. Arguments choose files.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/support/lib.sh"
export C3P_VERIFY=1

marked() {
    sed -nE "s%^.*(\?|//|;|#) $1:( |\$)%%p" "$2"
}

check_program() {
    local file=$1 flags trap_line mode modes=(--interpret -O0 -O1 -O2)
    read -ra flags < <(marked flags "$file") || true
    marked input "$file" >stdin
    marked expect "$file" >expected
    marked expect-open "$file" | tr -d '\n' >>expected
    trap_line=$(sed -nE '\%(\?|//|;|#) trap: %=' "$file")
    [[ -z ${SANITIZED:-} ]] || modes=(--interpret -O2)
    for mode in "${modes[@]}"; do
        echo "with $mode"
        expect_exit $((trap_line ? 70 : 0)) c3p run "$mode" "${flags[@]}" "$file" <stdin
        expect_same stdout expected
        if [[ -n $trap_line ]]; then
            expect_in stderr "${file##*/}:$trap_line: runtime error: "
            expect_in stderr "$(marked trap "$file")"
        fi
        expect_not_in stderr riscv64-linux-gnu
    done
}

(($# > 0)) || set -- "$ROOT/tests/programs" "$ROOT/examples"
while read -r file; do
    run_case "${file#"$ROOT"/}" check_program "$(realpath "$file")"
done < <(grep -rlE '(\?|//|;|#) (expect|expect-open|trap):' "$@" | sort)
finish_tests
