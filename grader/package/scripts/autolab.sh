#!/bin/sh
# Grades what the student handed in to Autolab. The line above sets `budget`.
# shellcheck disable=SC2154
set -e
home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
tar -xpzf c3p-package.tar.gz -C "$home"
# Under root, students' code runs as another user, who must not read the package here.
[ "$(id -u)" != 0 ] || chmod go= .
mkdir "$home/private/submission"
find . -mindepth 1 -maxdepth 1 ! -name Makefile ! -name autograde.tar ! -name 'c3p-autolab.sh' \
    ! -name c3p-package.tar.gz ! -name settings.json -exec cp -R -t "$home/private/submission" {} +
sh "$home/grade.sh" autolab "$home/private/submission" --budget "$budget"
