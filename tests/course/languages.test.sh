#!/usr/bin/env bash
# The assignments on the other languages.
# shellcheck source=tests/course/lib.sh
source "$(dirname "$0")/lib.sh"

for template in c-to-lisp lisp-to-forth nanomorpho mmml-types; do
    test_template "$template" 20 0
done
finish_tests
