#!/bin/sh
# Gradescope runs this, as root, for each submission. The line above sets `budget`.
# shellcheck disable=SC2154
set -e
# It holds the tests, the results, and, among the metadata, the hidden results of earlier attempts.
chmod go= /autograder
rm -f /autograder/results/results.json
home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
tar -xpzf /autograder/source/c3p-package.tar.gz -C "$home"
sh "$home/grade.sh" gradescope /autograder/submission --budget "$budget" \
    --metadata /autograder/submission_metadata.json --output /autograder/results/results.json
