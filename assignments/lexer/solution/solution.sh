#!/bin/sh
# The reference's tokens. It also reports the errors of later stages, which do not count here.
c3p-viz "$1" --stage tokens --format text >answer 2>messages
./first-error.sh 'unexpected-character|foreign-(syntax|comment)|unclosed-quote|unknown-escape|malformed-(number|character)' messages &&
    cat answer
