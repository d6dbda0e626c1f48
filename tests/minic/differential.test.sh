#!/usr/bin/env bash
# Random programs print the same as RISC-V, in the interpreter, under clisp and under gforth.
# Two arguments give the first and the last seed.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../support/lib.sh"
# shellcheck source=tests/minic/hosts.sh
source "$ROOT/tests/minic/hosts.sh"
export C3P_VERIFY=1

all_agree() {
    c3p generate --lang=minic --seed "$1" --size $((60 + $1 % 4 * 40)) >program.c
    expect_exit 0 c3p run --interpret -O0 program.c
    [[ ! -s stderr ]] || fail "$(cat stderr)"
    [[ -s stdout ]] || fail "it prints nothing"
    mv stdout expected
    expect_exit 0 c3p run program.c
    expect_same stdout expected
    expect_translations_print program.c expected
}

seeds=50
[[ -z ${SANITIZED:-} ]] || seeds=12
for seed in $(seq "${1:-1}" "${2:-$seeds}"); do
    run_case "seed $seed" all_agree "$seed"
done
finish_tests
