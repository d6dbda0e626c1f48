#!/usr/bin/env bash
# Any passes in any order must keep a program's meaning, since --passes lets users choose them.
# Usage: pass_orders.test.sh [FIRST_SEED LAST_SEED]
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../support/lib.sh"
export C3P_VERIFY=1
mapfile -t passes < <(c3p passes | sed -n 's/^\([a-z][a-z]*\) .*/\1/p')

keeps_meaning() {
    local languages=(c3p c3p minic c3p nanomorpho mmml) list=ssa status=0
    local flags=(--lang "${languages[$1 % 6]}" program)
    RANDOM=$1
    for _ in {1..25}; do
        list+=,${passes[RANDOM % ${#passes[@]}]}
    done
    echo "$list"
    c3p generate --seed "$1" "${flags[@]:0:2}" >program
    c3p run --interpret "${flags[@]}" >expected 2>/dev/null || status=$?
    [[ -s expected ]] || fail "the program prints nothing"
    expect_exit "$status" timeout 60 c3p run --passes "$list" "${flags[@]}"
    cmp stdout expected
}

last_seed=60
[[ -z ${SANITIZED:-} ]] || last_seed=18
for seed in $(seq "${1:-1}" "${2:-$last_seed}"); do
    run_case "seed $seed" keeps_meaning "$seed"
done
finish_tests
