#!/usr/bin/env bash
# The lecture page in headless Chromium: see page.mjs. Arguments choose tests by part of their name.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../support/lib.sh"

test_pages_are_built_for_every_language() {
    local sample
    for sample in sort.c3p collatz.c factorial.lisp power.nm quicksort.mmm; do
        c3p-viz "$ROOT/examples/$sample" -o page.html
        expect_in page.html "\"title\":\"$sample\""
    done
}

# The sanitizers can see only the making of a page, and not the browser.
if [[ -n ${SANITIZED:-} ]]; then
    run_tests "$@"
else
    make --silent -C "$ROOT" web-tools && cd "$SCRATCH" && node "$ROOT/tests/viz/page.mjs" "$@"
fi
