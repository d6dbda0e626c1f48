# shellcheck shell=bash
# What the benchmarks share. They run from the project's root, and work in $folder.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
BIN=${BIN:-$PWD/build/bin}
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

# shellcheck disable=SC2034 # for the scripts that source this
GCC='riscv64-linux-gnu-gcc -O2 -fwrapv -ffp-contract=off'

# least_seconds RUNS COMMAND [HYPERFINE_FLAG]: the least wall time, which is the one least disturbed by other work.
least_seconds() {
    hyperfine -N --runs "$1" --export-json "$folder/times.json" "${@:2}" >"$folder/log" 2>&1 ||
        { cat "$folder/log" >&2 && exit 1; }
    jq '.results[0].min' "$folder/times.json"
}

ratio() {
    jq -n "$1 / $2"
}

heading() {
    printf '%-56s %9s %9s\n' "$1" measured target
}

# row NAME VALUE [<=|>= TARGET]
row() {
    awk -v name="$1" -v value="$2" -v sense="${3:-}" -v target="${4:-}" 'BEGIN {
        met = sense == "<=" ? value <= target : value >= target
        printf "%-56s %9.2f", name, value
        if (sense) printf " %9s  %s", sense " " target, met ? "met" : "MISSED"
        print "" }'
}
