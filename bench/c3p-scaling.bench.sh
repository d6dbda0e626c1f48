#!/usr/bin/env bash
# How the c3P front end's time grows: source to unoptimised IR, on programs ten times as large in
# one direction; and how soon it refuses 16 MiB that is nested too deeply or one chain.
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/c3p/shapes.sh
source tests/c3p/shapes.sh

# seconds SHAPE COUNT [HYPERFINE_FLAG]: the least wall time of five runs.
seconds() {
    "shape_$1" "$2" >"$folder/program.c3p"
    least_seconds 5 "$BIN/c3p build -O0 --emit=ir $folder/program.c3p" "${@:3}"
}

heading 'c3P front end'
for entry in sum:2000 else_ifs:2000 lines:5000 inferred:1000 blocks:500 calls:500; do
    shape=${entry%:*} count=${entry#*:}
    row "time for $((count * 10)) / for $count: $shape" \
        "$(jq -n "$(seconds "$shape" $((count * 10))) / $(seconds "$shape" "$count")")" '<=' 12
done
for entry in sum:4000000 parentheses:8000000 signs:8000000 blocks:980000; do
    row "seconds to refuse 16 MiB: ${entry%:*}" "$(seconds "${entry%:*}" "${entry#*:}" --ignore-failure)" '<=' 1
done
