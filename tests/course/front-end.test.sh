#!/usr/bin/env bash
# The assignments on c3P's front end.
# shellcheck source=tests/course/lib.sh
source "$(dirname "$0")/lib.sh"

test_template lexer 40 5
test_template parser 40 5
test_template checker 40 5
finish_tests
