#!/bin/sh
# first-error.sh CODES MESSAGES: if c3p reported an error whose code matches, prints its line as the
# handouts ask, and fails.
line=$(sed -nE "/: error: .*\[($1)\]\$/ { s/^[^:]*:([0-9]+):.*/\1/p; q }" "$2")
[ -z "$line" ] || { echo "error $line" && exit 1; }
