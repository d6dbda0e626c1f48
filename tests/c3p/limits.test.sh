#!/usr/bin/env bash
# c3P programs that are very long or very deep: up to the limits they work, and past them they get
# one error. How the time grows is measured in bench/c3p-scaling.bench.sh.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../support/lib.sh"
# shellcheck source=tests/c3p/shapes.sh
source "$ROOT/tests/c3p/shapes.sh"

# prints SHAPE COUNT OUTPUT [MODE...]
prints() {
    local mode modes=(--interpret "${@:4}")
    "shape_$1" "$2" >program.c3p
    for mode in "${modes[@]}"; do
        expect_exit 0 c3p run "$mode" program.c3p
        expect_equal "$(cat stdout stderr)" "$3"
    done
}

# refused SHAPE COUNT CODE
refused() {
    "shape_$1" "$2" >program.c3p
    expect_exit 1 c3p check program.c3p
    expect_in stderr "$3"
    expect_equal "$(grep -c ': error: ' stderr)" 1
}

test_long_sum() {
    prints sum 2000 2000 -O0 -O2
    refused sum 60000 '[expression-too-long]'
}

test_long_else_if_chain() {
    prints else_ifs 2000 1999 -O0 -O2
}

test_long_routine() {
    prints lines 50000 50000 -O0 -O2
}

test_long_chain_of_inferred_results() {
    prints inferred 2000 2000
}

test_nesting_up_to_the_limit() {
    local shape
    for shape in parentheses signs blocks calls indexes; do
        prints "$shape" 5000 1
    done
}

test_nesting_past_the_limit() {
    local shape
    for shape in parentheses signs blocks calls indexes; do
        refused "$shape" 5100 '[nesting-too-deep]'
        refused "$shape" 30000 '[nesting-too-deep]'
    done
}

test_largest_file() {
    shape_sum 3 >program.c3p
    local room=$(((16 << 20) - $(wc -c <program.c3p)))
    head -c "$room" <(yes '? Only a comment, on a line that is long enough to fill a file soon.') >>program.c3p
    expect_exit 0 c3p run --interpret program.c3p
    expect_equal "$(cat stdout)" 3
    echo >>program.c3p
    expect_exit 1 c3p check program.c3p
    expect_in stderr '[file-too-large]'
}

test_too_many_files() {
    local number
    for ((number = 1; number <= 1000; number++)); do
        echo "#add <part$((number + 1))>" >"part$number.c3p"
    done
    echo 'last : i32' >part1001.c3p
    expect_exit 0 c3p check part2.c3p
    expect_exit 1 c3p check part1.c3p
    expect_in stderr '[too-many-files]'
}

run_tests "$@"
