#!/bin/sh
# The reference's symbols for the tree, or its first error.
awk -f tree-to-xml.awk "$1" >input.xml
c3p-viz input.xml --stage symbols --format text >answer 2>messages

# The reference reports a missing `ret` at the function's end, which has no position in the tree.
if ! report=$(./first-error.sh missing-return messages); then
    awk -F '[@:]' -v end="${report#error }" '/^  function / && $2 <= end { line = $2 }
        END { print "error", line }' "$1"
    exit 1
fi
./first-error.sh '.*' messages && cat answer
