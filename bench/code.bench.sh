#!/usr/bin/env bash
# The generated code against gcc -O2 on each kernel's C twin: instructions run, and wall time under
# QEMU. Arguments choose kernels.
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"

# instructions EXECUTABLE KERNEL: also checks the output.
instructions() {
    qemu-riscv64 -plugin "file=$BIN/../lib/c3p/count.so,output=$folder/count" "$1" |
        cmp - "bench/kernels/$2.out" >&2 || exit
    cat "$folder/count"
}

# The least time of ours, then of gcc's. They take turns, so that a slow spell hits both.
both_times() {
    for _ in {1..8}; do
        echo "$(least_seconds 2 "qemu-riscv64 $folder/ours") $(least_seconds 2 "qemu-riscv64 $folder/theirs")"
    done | awk 'NR == 1 || $1 < ours { ours = $1 } NR == 1 || $2 < theirs { theirs = $2 } END { print ours, theirs }'
}

kernels=("$@")
(($# > 0)) || mapfile -t kernels < <(basename -s .c3p bench/kernels/*.c3p)
printf '%-12s %14s %14s %6s %8s %8s %6s\n' kernel instructions "gcc's" ratio ms "gcc's" ratio
for kernel in "${kernels[@]}"; do
    "$BIN/c3p" build "bench/kernels/$kernel.c3p" -o "$folder/ours"
    $GCC -static "bench/kernels/$kernel.c" -o "$folder/theirs" -lm
    ours=$(instructions "$folder/ours" "$kernel")
    theirs=$(instructions "$folder/theirs" "$kernel")
    read -r our_time their_time < <(both_times)
    echo "$kernel $ours $our_time $theirs $their_time" | tee -a "$folder/rows" |
        awk '{ printf "%-12s %14d %14d %6.2f %8.1f %8.1f %6.2f\n", $1, $2, $4, $2 / $4, $3 * 1000, $5 * 1000, $3 / $5 }'
done

read -r counts seconds worst_instructions worst_seconds < <(awk '
    { counts += log($2 / $4); times += log($3 / $5) }
    $2 / $4 > worst_count { worst_count = $2 / $4 }
    $3 / $5 > worst_time { worst_time = $3 / $5 }
    END { print exp(counts / NR), exp(times / NR), worst_count, worst_time }' "$folder/rows")
heading 'Generated code, as a ratio to gcc -O2'
row 'instructions, geometric mean' "$counts" '<=' 1.15
row 'wall time, geometric mean' "$seconds" '<=' 1.25
row 'instructions, worst kernel' "$worst_instructions" '<=' 1.5
row 'wall time, worst kernel' "$worst_seconds" '<=' 1.5
