#!/usr/bin/env bash
# The interpreter on the benchmark kernels, and on IR that misuses memory.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../support/lib.sh"

test_the_kernels_print_their_results() {
    local kernel kernels=(collatz fib lcs mandelbrot matmul queens quicksort sieve)
    [[ -z ${SANITIZED:-} ]] || kernels=(queens)
    for kernel in "${kernels[@]}"; do
        c3p run --interpret "$ROOT/bench/kernels/$kernel.c3p" >stdout
        expect_same stdout "$ROOT/bench/kernels/$kernel.out"
    done
}

test_wrong_ir_is_a_runtime_error() {
    local line
    for line in '*p = 1:i8' 'call c3p_print_string(p)' 'call c3p_zero(@g, 99999999999)' unreachable; do
        printf 'global g: i8\nfunction main() {\nvar p: ptr\np = convert 4096\n%s\nreturn\n}\n' "$line" >a.ir
        expect_exit 70 c3p run --interpret a.ir
        expect_in stderr 'a.ir:5: runtime error: '
    done
}

run_tests "$@"
