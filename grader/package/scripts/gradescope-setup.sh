#!/bin/sh
# Gradescope runs this once, to build its image. c3p and the RISC-V tools come in the package, so
# it installs only what students' compilers need. The line above sets `packages`.
# shellcheck disable=SC2154
set -e
set --
for package in $packages; do
    if [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" != installed ]; then
        set -- "$@" "$package"
    fi
done
if [ $# -gt 0 ]; then
    export DEBIAN_FRONTEND=noninteractive
    apt-get update
    apt-get install --yes --no-install-recommends "$@"
fi
