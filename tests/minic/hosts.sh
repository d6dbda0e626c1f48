# shellcheck shell=bash
# Runs translations the way their users do. Each prints the program's output.

run_lisp() {
    clisp -q -E utf-8 "$1" </dev/null
}

run_forth() {
    gforth "$1" -e bye </dev/null
}

# expect_translations_print FILE EXPECTED_FILE: by default, byte for byte, and nothing on stderr.
expect_translations_print() {
    local host
    for host in lisp forth; do
        expect_exit 0 c3p build "$1" --emit=$host -o out.$host
        expect_exit 0 run_$host out.$host
        cmp stdout "$2" || fail "the $host differs"$'\n'"$(diff "$2" stdout | head -c 2000)"
        [[ ! -s stderr ]] || fail "the $host complains: $(head -c 2000 stderr)"
    done
}
