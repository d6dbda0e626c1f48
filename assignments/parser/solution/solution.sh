#!/bin/sh
# Puts each token back in its place, and prints the reference's tree of that source.
awk '{
    split($1, place, ":")
    for (; line + 1 < place[1]; line++) { print ""; column = 0 }
    sub(/^[^ ]+ [^ ]+ ?/, "")
    printf "%s%s", (place[2] > column + 1 ? " " : ""), $0
    column = place[2] + length($0) - 1
} END { print "" }' "$1" >input.c3p
c3p-viz input.c3p --stage ast --format text >tree 2>messages
./first-error.sh 'unexpected-token|(un|mis)matched-end|unclosed-block|misplaced-(else|import)|outside-routine|nested-array|malformed-for|missing-call' messages || exit 1

# Takes out what the checker added: types and conversions.
awk '{
    depth = match($0, /[^ ]/) - 1
    while (count > 0 && conversions[count] >= depth) count--
    if ($1 == "convert") { conversions[++count] = depth; next }
    sub(/( : [^"\047]*)? @[0-9:]+$/, "")
    print substr($0, 2 * count + 1)
}' tree
