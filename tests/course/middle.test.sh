#!/usr/bin/env bash
# The assignments that write IR for c3P.
# shellcheck source=tests/course/lib.sh
source "$(dirname "$0")/lib.sh"

test_template ir 40 5
test_template optimiser 40 5
finish_tests
