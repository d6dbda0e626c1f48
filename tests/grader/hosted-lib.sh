# shellcheck shell=bash
# What the tests of hosted grading share: a stand-in for a container, and tests of this machine.
# shellcheck source=tests/grader/lib.sh
source "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

cc -o "$SCRATCH/container" "$ROOT/tests/grader/container.c" -lseccomp || exit 1

AS_ORDINARY_USER=()
# shellcheck disable=SC2034 # the tests use it
((EUID != 0)) || AS_ORDINARY_USER=(setpriv --reuid=nobody --regid=nogroup --clear-groups)

# Version 3 or later, which the kernel gives for landlock_create_ruleset(NULL, 0, 1).
has_landlock() {
    python3 -c 'import ctypes, sys; sys.exit(ctypes.CDLL(None).syscall(444, 0, 0, 1) < 3)'
}

# run_tests_that_apply [NAME...]: a test named *_as_root needs root, and no installed c3p, which a
# separate user could run. One named *_with_landlock needs that.
run_tests_that_apply() {
    local name names=() landlock='' root=''
    [[ $EUID != 0 || -e /usr/bin/c3p || -e /usr/local/bin/c3p ]] || root=yes
    has_landlock && landlock=yes
    (($# > 0)) || mapfile -t names < <(compgen -A function test_)
    for name in "$@" "${names[@]}"; do
        if [[ $name == *_as_root && -z $root || $name == *_with_landlock* && -z $landlock ]]; then
            echo "skipped $name, which cannot run here"
        else
            run_case "$name" "$name"
        fi
    done
    finish_tests
}
