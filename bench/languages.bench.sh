#!/usr/bin/env bash
# What a dynamic and a functional language cost: the instructions that a recursive fib(32) runs, as a
# ratio to the same function in c3P.
set -euo pipefail
cd "$(dirname "$0")/languages"
c3p=${BIN:-../../build/bin}/c3p

instructions() {
    local output
    output=$("$c3p" run --count "$1" 2>&1 <<<32)
    if [[ $output != 2178309$'\n'instructions:* ]]; then
        echo "$1 printed: $output" >&2
        exit 1
    fi
    echo "${output##* }"
}

baseline=$(instructions fib.c3p)
printf '%-24s %13s %6s %7s\n' 'fib(32)' instructions ratio target
printf '%-24s %13d\n' c3P "$baseline"
while read -r file target title; do
    count=$(instructions "$file")
    awk -v title="$title" -v count="$count" -v baseline="$baseline" -v target="$target" 'BEGIN {
        ratio = count / baseline
        printf "%-24s %13d %6.2f %7.2f  %s\n", title, count, ratio, target, ratio <= target ? "met" : "MISSED"
    }'
done <<'END'
fib.nm 4 NanoMorpho
fib.mmm 2 mmml
fib_nil.mmm 2 mmml, with nil possible
END
