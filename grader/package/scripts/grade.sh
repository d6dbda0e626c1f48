#!/bin/sh
# Grades one submission with the c3p of the package that this script came in, which is unpacked
# around it. The line above sets `machine`.
# Usage: grade.sh PLATFORM SUBMISSION [OPTION...], with the options of `c3p-grade host`.
# shellcheck disable=SC2154
home=${0%/*}
platform=$1
submission=$2
shift 2
if [ "$(uname -m)" != "$machine" ]; then
    echo "This package was made on $machine, and cannot run on $(uname -m)." >&2
    exit 2
fi
# Students' code may run as another user, who needs tools/ and lib/, and is kept from the rest.
chmod 711 "$home" || exit 2
export PATH="$home/tools/bin:$PATH" GCONV_PATH="$home/tools/lib" LOCPATH="$home/tools/lib"
export C3P_SECRET_FILE="$home/private/secret.txt"
# c3p finds its files from the program that the kernel started, so there is a loader in bin/ too.
exec "$home/bin/ld.so" --library-path "$home/tools/lib" "$home/bin/c3p-grade" host "$platform" \
    "$home/private/assignment" "$submission" --db "$home/private/grades.db" \
    --expose "$home/tools" "$@"
