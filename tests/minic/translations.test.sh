#!/usr/bin/env bash
# Every mini-C test program and example, as Lisp under clisp and as Forth under gforth.
# Those in tests/programs/minic/course also run in the course's style, and have its text beside
# them as NAME.course.lisp and NAME.course.fs; UPDATE=1 rewrites that.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../support/lib.sh"
# shellcheck source=tests/minic/hosts.sh
source "$ROOT/tests/minic/hosts.sh"

write_expected() {
    sed -nE 's%^.*// expect:( |$)%%p' "$1" >expected
    sed -nE 's%^.*// expect-open: %%p' "$1" | tr -d '\n' >>expected
}

prints_the_same() {
    write_expected "$1"
    expect_translations_print "$1" expected
}

# clisp exits with 1 after an error, and then ends the line.
fails_alike() {
    write_expected "$1"
    c3p build "$1" --emit=lisp -o out.lisp
    expect_exit 1 run_lisp out.lisp
    expect_equal "$(cat stdout)" "$(cat expected)"
    c3p build "$1" --emit=forth -o out.fs
    expect_exit 70 run_forth out.fs
    expect_same stdout expected
    expect_in stderr "runtime error: $(sed -n 's%.*// trap: %%p' "$1")"
}

# `print`, `prin1` and `.` add quotes and spacing of their own.
bare_text() {
    tr -d ' \n"\134' <"$1"
}

# course_style_works FILE HOST EXTENSION
course_style_works() {
    local golden=${1%.c}.course.$3
    write_expected "$1"
    expect_exit 0 c3p build "$1" --style=course --emit="$2" -o "out.$3"
    [[ -z ${UPDATE:-} ]] || cp "out.$3" "$golden"
    expect_same "out.$3" "$golden"
    expect_exit 0 "run_$2" "out.$3"
    expect_equal "$(bare_text stdout)" "$(bare_text expected)"
}

# The second translator gives the same from a file as in the chain, and can mend the course's Lisp.
course_lisp_is_read() {
    write_expected "$1"
    expect_exit 0 c3p build "${1%.c}.course.lisp" --style=course --emit=forth
    expect_same stdout "${1%.c}.course.fs"
    c3p build "${1%.c}.course.lisp" --emit=forth -o out.fs
    expect_exit 0 run_forth out.fs
    expect_same stdout expected
}

for file in "$ROOT"/tests/programs/minic/*/*.c "$ROOT"/examples/*.c; do
    if grep -q '// trap: ' "$file"; then
        run_case "${file#"$ROOT"/}" fails_alike "$file"
    else
        run_case "${file#"$ROOT"/}" prints_the_same "$file"
    fi
done
for file in "$ROOT"/tests/programs/minic/course/*.c; do
    run_case "${file##*/} as the course's Lisp" course_style_works "$file" lisp lisp
    run_case "${file##*/} as the course's Forth" course_style_works "$file" forth fs
    run_case "${file##*/} from the course's Lisp" course_lisp_is_read "$file"
done
finish_tests
