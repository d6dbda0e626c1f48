#!/usr/bin/env bash
# Morpho assembly: its exact form, and that it does what the program does.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../support/lib.sh"

morpho() {
    node "$ROOT/tests/nanomorpho/morpho-machine.mjs" "$@"
}

test_form_of_every_construct() {
    expect_exit 0 c3p build --emit=masm "$ROOT/tests/nanomorpho/forms.nm"
    expect_same stdout "$ROOT/tests/nanomorpho/forms.masm"
}

test_module_name_stays_text() {
    echo 'main() { var; 1; }' >'a "b".v2.nm'
    expect_exit 0 c3p build --emit=masm 'a "b".v2.nm'
    expect_equal "$(head -n 1 stdout)" '"a \"b\".v2.mexe" = main in'
}

test_programs_print_what_their_comments_say() {
    local file name
    for file in "$ROOT"/tests/programs/nanomorpho/*/* "$ROOT"/examples/*.nm; do
        name=${file//\//_}
        c3p build --emit=masm "$file" -o "${name: -60}.masm"
        sed -nE 's/^.*;;; expect: //p; s/^.*;;; trap: .*/failed/p' "$file" >"${name: -60}.masm.expected"
    done
    morpho ./*.masm
    for file in *.masm; do
        expect_same "$file.out" "$file.expected"
    done
}

test_random_programs_print_what_the_interpreter_does() {
    local seed count=60
    [[ -z ${SANITIZED:-} ]] || count=15
    for seed in $(seq "$count"); do
        c3p generate --lang nanomorpho --seed "$seed" --size 100 >"$seed.nm"
        c3p build --emit=masm "$seed.nm" -o "$seed.masm"
        c3p run --interpret "$seed.nm" >"$seed.expected"
    done
    morpho ./*.masm
    for seed in $(seq "$count"); do
        expect_same "$seed.masm.out" "$seed.expected"
    done
}

run_tests "$@"
