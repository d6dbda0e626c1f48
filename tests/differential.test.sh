#!/usr/bin/env bash
# Random c3P programs must print the same in the interpreter and at -O0, -O1 and -O2, with the IR
# verified after every pass. Usage: differential.test.sh [FIRST_SEED LAST_SEED]
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/support/lib.sh"
export C3P_VERIFY=1

agree() {
    local level
    c3p generate --seed "$1" >program.c3p
    expect_exit 0 c3p run --interpret program.c3p
    [[ -s stdout ]] || fail "the program prints nothing"
    mv stdout expected
    for level in 0 1 2; do
        expect_exit 0 timeout 60 c3p run "-O$level" program.c3p
        cmp stdout expected || fail "-O$level differs from the interpreter"
    done
}

last_seed=200
[[ -z ${SANITIZED:-} ]] || last_seed=25
for seed in $(seq "${1:-1}" "${2:-$last_seed}"); do
    run_case "seed $seed" agree "$seed"
    rm -rf "${SCRATCH:?}"/*
done
finish_tests
