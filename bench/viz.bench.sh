#!/usr/bin/env bash
# How long c3p-viz takes to write every dump and the page, and how soon the large page responds.
# The large program is generated, and so is denser than a lecture's. The peer is the `dot` command
# laying out the same graphs, and doing nothing else.
set -euo pipefail
shopt -s inherit_errexit
root=$(realpath "$(dirname "$0")/..")
PATH=${BIN:-$root/build/bin}:$PATH
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
make --silent -C "$root" web-tools
cd "$folder"

# seconds RUNS COMMAND: the least wall time.
seconds() {
    hyperfine --runs "$1" --export-json times.json "$2" >/dev/null 2>&1
    jq '.results[0].min' times.json
}

# row NAME SECONDS TARGET [PEER_SECONDS]
row() {
    awk -v name="$1" -v value="$2" -v target="$3" -v peer="${4:-0}" 'BEGIN {
        printf "%-40s %8.2f %8.2f %10s  %s\n", name, value, target,
            peer ? sprintf("%.2f", value / peer) : "", value <= target ? "met" : "MISSED" }'
}

printf '%-40s %8s %8s %10s\n' c3p-viz seconds target 'to dot'
cp "$root/bench/viz-lecture.c3p" 50.c3p
c3p generate --seed 1 --size 2000 >2000.c3p
while read -r size runs target; do
    ours=$(seconds "$runs" "c3p-viz $size.c3p -o $size")
    peer=$(seconds 1 "find $size -name '*.dot' -exec dot -Tsvg {} +")
    row "all dumps and the page, $(wc -l <"$size.c3p") lines" "$ours" "$target" "$peer"
done <<'END'
50 3 2
2000 1 30
END
read -r opening slowest < <(node "$root/bench/viz-page.mjs" "$folder/2000/index.html")
row 'that page opens' "$opening" 5
row 'its slowest change of stage' "$slowest" 1
