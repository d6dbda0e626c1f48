#!/usr/bin/env bash
# The back end and the runtime at their edges: the calling convention, size, depth and memory.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../support/lib.sh"
# shellcheck source=tests/support/shapes.sh
source "$ROOT/tests/support/shapes.sh"

# agrees FILE [LEVEL...]: compiled, it prints what the interpreter does.
agrees() {
    local file=$1 level
    shift
    (($# > 0)) || set -- -O0 -O2
    c3p run --interpret "$file" <<<5 >expected
    for level in "$@"; do
        c3p run "$level" "$file" <<<5 >actual
        expect_same actual expected
    done
}

# Twelve reals and ten integers overflow both sets of registers, so gcc is the judge of where they go.
test_gcc_can_call_our_functions_and_we_can_call_its() {
    local i parameters=() c_parameters=() arguments=() types=(f64 i8 f32 i64 f64 i16 f32 f64 i32 f64 i64)
    local -A c_type=([f64]=double [f32]=float [i8]='signed char' [i16]=short [i32]=int [i64]=long)
    for i in {0..21}; do
        parameters+=("p$i : ${types[i % 11]}") c_parameters+=("${c_type[${types[i % 11]}]} p$i") arguments+=($((i - 11)))
    done
    local IFS=, sum
    sum="0.5$(for i in {0..21}; do printf ' + p%d * %d.0' "$i" $((i + 1)); done)"
    printf 'func ours : f64(%s)\nret %s\nendfunc\nfunc theirs : f64(%s)\nret 0.0\nendfunc\nfunc back : f64()\nret call theirs %s\nendfunc\n' \
        "${parameters[*]}" "$sum" "${parameters[*]}" "${arguments[*]}" >library.c3p
    c3p build library.c3p -O0 --emit=asm 2>/dev/null | sed 's/^fn_theirs:/unused:/; 1i .globl fn_ours, fn_back' >library.s
    cat >caller.c <<END
#include <stdio.h>
double fn_ours(${c_parameters[*]}), fn_back(void);
double fn_theirs(${c_parameters[*]}) { return $sum; }
int main(void) { printf("%g %g %g\n", fn_theirs(${arguments[*]}), fn_ours(${arguments[*]}), fn_back()); }
END
    riscv64-linux-gnu-gcc -O2 -static caller.c library.s -o both
    expect_equal "$(qemu-riscv64 both)" '759.5 759.5 759.5'
}

test_hundreds_of_arguments() {
    {
        echo "func last : i64($(seq -f 'p%g : i64' 400 | paste -sd ,))"
        printf 'ret p400 * p9 - p300\nendfunc\n'
        echo "y = call last $(seq -f 'x + %g' 400 | paste -sd ,)" | in_main
    } >a.c3p
    agrees a.c3p
    expect_equal "$(cat expected)" $((405 * 14 - 305))
}

test_spills_in_a_frame_too_large_for_an_offset() {
    {
        printf 'first : i64[3000]\nsecond : f64[3000]\n'
        lines_of 400 'a# : i64 = x * 3000000007 + #\nr# : f64 = x / 8.0 + #\nfirst[x + #] = a#\nsecond[2999] = r#'
        lines_of 400 'y = y * 3 + a# + first[# + 5] + r# * second[2999]'
    } | in_main >a.c3p
    agrees a.c3p
    c3p build a.c3p --emit=asm >a.s
    grep -qE 'fsd +ft10, 0\(t6\)' a.s || fail "no real was spilled far away"
}

test_branches_past_4_kib_and_past_1_mib() {
    local lines
    for lines in 300 24000; do
        [[ -z ${SANITIZED:-} || $lines == 300 ]] || continue
        {
            echo 'for (i : i32 = 0, i < 3, i++)' && echo 'if (i != 1)'
            lines_of "$lines" 'y = y * 1000003 + x / (x + i + #) + v[i]'
            printf 'endif\nendfor\n'
        } | in_main >a.c3p
        agrees a.c3p -O0
    done
    [[ -n ${SANITIZED:-} ]] || c3p build a.c3p -O0 --emit=asm | grep -E '^ +jump ' >/dev/null
}

test_hard_shapes_agree_at_every_level() {
    local shape
    for shape in else_ifs ifs loops nested_loops live_values calls long_loop; do
        "hard_$shape" 200 >a.c3p
        C3P_VERIFY=1 agrees a.c3p
    done
}

test_handed_in_assembly() {
    cat >a.s <<'END'
    .globl main
main:
    addi sp, sp, -16
    sd ra, 0(sp)
    li a0, 1
    call c3p_print_int
    lla a0, format
    li a1, 2
    call printf
    li a0, -3
    call labs
    call c3p_print_int
    # break
    ld ra, 0(sp)
    addi sp, sp, 16
    li a0, 4
    ret
format: .string "<%d>"
END
    expect_exit 4 c3p run a.s
    expect_equal "$(cat stdout)" '1<2>3'
    sed 's/# break/fmv.d.x fs3, zero/' a.s >b.s
    expect_exit 71 c3p run b.s
    expect_in stderr "calling convention: \`main\` returned without restoring fs3"
    sed 's/# break/mov a0, a1/' a.s >c.s
    expect_exit 1 c3p run c.s
    expect_in stderr 'c.s:13: Error'
}

test_ten_gigabytes_of_garbage_fit_in_128_megabytes() {
    [[ -z ${SANITIZED:-} ]] || return 0
    cat >a.c3p <<'END'
proc main()
    kept : str
    total : i64
    for (i : i32 = 0, i < 10000, i++)
        block : i64[125000 + i % 3]
        block[i] = i
        total += block[i] + block[i + 1]
        for (j : i32 = 0, j < 50, j++)
            kept = "turn " + str(i) + "." + str(j)
        endfor
    endfor
    call showln kept + " " + str(total)
endproc
END
    c3p build a.c3p -o a
    for command in 'qemu-riscv64 a' 'c3p run --interpret a.c3p'; do
        # shellcheck disable=SC2086 # the command is meant to be split
        expect_equal "$(/usr/bin/time -o peak -f %M $command)" 'turn 9999.49 49995000'
        (($(cat peak) < 128000)) || fail "$command took $(cat peak) KB"
    done
}

test_the_kernels_print_their_results() {
    local kernel
    for kernel in "$ROOT"/bench/kernels/*.c3p; do
        c3p run "$kernel" >stdout
        expect_same stdout "${kernel%.c3p}.out"
    done
}

run_tests "$@"
