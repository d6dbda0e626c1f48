#!/usr/bin/env bash
# How fast c3p compiles: against gcc and tcc, as the input grows, and from source to a result.
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/support/shapes.sh
source tests/support/shapes.sh

# make_program LINES: copies of the kernels, in c3P and in C, each with names of its own.
make_program() {
    local c3p=$folder/$1.c3p twin=$folder/$1.c copy=0 kernel names
    : >"$c3p"
    sed '/^}$/q' bench/kernels/fib.c >"$twin"
    while (($(wc -l <"$c3p") < $1)); do
        for kernel in bench/kernels/*.c3p; do
            (($(wc -l <"$c3p") < $1)) || break
            names=$(sed -nE 's/^(func |proc )?([a-z_]+) ?[:(].*/\2/p' "$kernel" | paste -sd '|')
            copy=$((copy + 1))
            sed -E "s/\b($names)\b/\1$copy/g" "$kernel" >>"$c3p"
            sed -E "1,/^}$/d; /^int main/d; s/\b($names)_\b/\1${copy}_/g" "${kernel%.c3p}.c" >>"$twin"
        done
    done
    { echo 'proc main()' && seq -f '    call main%g' "$copy" && echo endproc; } >>"$c3p"
    { echo 'int main(void) {' && seq -f '    main%g_();' "$copy" && echo '}'; } >>"$twin"
    sed -i 's/__auto_type d_ = (x)/__typeof__(x) d_ = (x)/; s/_Noreturn/__attribute__((noreturn))/' "$twin" # for tcc
}

compile_command() {
    echo "$BIN/c3p build -O2 --emit=asm $1 -o $folder/out.s"
}

peak_kilobytes() {
    # shellcheck disable=SC2046 # the command is meant to be split
    /usr/bin/time -f %M $(compile_command "$1") 2>&1 | tail -n 1
}

make_program 4000
make_program 40000
"$BIN/c3p" check "$folder/4000.c3p"
tcc -c "$folder/4000.c" -o "$folder/out.o"
ours=$(least_seconds 20 "$(compile_command "$folder/4000.c3p")")
gcc=$(least_seconds 3 "$GCC -S $folder/4000.c -o $folder/out.s")
tcc=$(least_seconds 20 "tcc -c $folder/4000.c -o $folder/out.o")
heading 'Source to assembly at -O2, 4,000 lines'
row 'c3p, ms' "$(ratio "$ours" 0.001)"
row 'gcc -O2 -S, ms' "$(ratio "$gcc" 0.001)"
row 'tcc -c (no optimiser, host code), ms' "$(ratio "$tcc" 0.001)"
row 'times as fast as gcc' "$(ratio "$gcc" "$ours")" '>=' 20
row 'time for 40,000 lines / for 4,000' "$(ratio "$(least_seconds 5 "$(compile_command "$folder/40000.c3p")")" "$ours")" '<=' 12
row 'memory for 40,000 lines / for 4,000' \
    "$(ratio "$(peak_kilobytes "$folder/40000.c3p")" "$(peak_kilobytes "$folder/4000.c3p")")" '<=' 12

heading 'One routine, ten times as long: ratio of times'
for entry in arithmetic:2000 else_ifs:1000 ifs:1000 loops:400 live_values:1000 calls:1000 long_loop:400; do
    shape=${entry%:*} count=${entry#*:}
    "hard_$shape" "$count" >"$folder/short.c3p"
    "hard_$shape" $((count * 10)) >"$folder/long.c3p"
    row "$shape, $count to $((count * 10))" "$(ratio "$(least_seconds 3 "$(compile_command "$folder/long.c3p")")" \
        "$(least_seconds 5 "$(compile_command "$folder/short.c3p")")")" '<=' 12
done

heading 'c3p run: times as fast as gcc -O2 -static, then qemu'
for entry in 'i32:int:%d' 'f64:double:%f'; do
    IFS=: read -r type c_type format <<<"$entry"
    printf 'proc main()\nsum : %s\nfor (i : i32 = 0, i < 100, i++)\nsum += i\nendfor\ncall showln sum\nendproc\n' "$type" >"$folder/small.c3p"
    printf '#include <stdio.h>\nint main(void) { %s sum = 0; for (int i = 0; i < 100; i++) sum += i; printf("%s\\n", sum); }\n' \
        "$c_type" "$format" >"$folder/small.c"
    theirs=$(least_seconds 10 "sh -c '$GCC -static $folder/small.c -o $folder/small && qemu-riscv64 $folder/small'")
    row "a small program that prints an $type" "$(ratio "$theirs" "$(least_seconds 20 "$BIN/c3p run $folder/small.c3p")")" '>=' 4
done
