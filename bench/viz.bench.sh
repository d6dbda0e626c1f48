#!/usr/bin/env bash
# How long c3p-viz takes to write every dump and the page, and how soon the large page responds.
# The large program is generated, and so is denser than a lecture's. The peer is the `dot` command
# laying out the same graphs, and doing nothing else.
# shellcheck source=bench/common.sh
source "$(dirname "$0")/common.sh"
shopt -s inherit_errexit
root=$PWD
PATH=$BIN:$PATH
make --silent -C "$root" web-tools
cd "$folder"

heading 'c3p-viz, in seconds'
cp "$root/bench/viz-lecture.c3p" 50.c3p
c3p generate --seed 1 --size 2000 >2000.c3p
while read -r size runs target; do
    ours=$(least_seconds "$runs" "c3p-viz $size.c3p -o $size")
    peer=$(least_seconds 1 "find $size -name '*.dot' -exec dot -Tsvg {} +")
    row "all dumps and the page, $(wc -l <"$size.c3p") lines" "$ours" '<=' "$target"
    row '  as a ratio to dot alone' "$(ratio "$ours" "$peer")"
done <<'END'
50 3 2
2000 1 30
END
read -r opening slowest < <(node "$root/bench/viz-page.mjs" "$folder/2000/index.html")
row 'that page opens' "$opening" '<=' 5
row 'its slowest change of stage' "$slowest" '<=' 1
