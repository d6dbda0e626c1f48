#!/usr/bin/env bash
# Installing, packaging, and what comes with them. Where the tests run as root, the installed commands
# run as nobody.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/support/lib.sh"

project_make() {
    make -C "$ROOT" "BUILD=$(realpath --relative-to="$ROOT" "$BIN/..")" "$@"
}

# does_its_jobs PREFIX: each command works from there alone.
does_its_jobs() {
    local as_user=(env "PATH=$1/bin:/usr/bin:/bin" "HOME=$PWD/home") examples=$1/share/c3p/examples
    ((EUID != 0)) || as_user+=(setpriv --reuid=nobody --regid=nogroup --clear-groups)
    mkdir -m 777 home
    chmod a+rx "$SCRATCH" .
    cd home
    expect_equal "$("${as_user[@]}" c3p run "$examples/primes.c3p")" 11
    expect_exit 0 "${as_user[@]}" c3p-viz "$examples/primes.c3p" -o slides --stage ast,cfg
    xmllint --noout --relaxng "$1/share/c3p/schemas/ast.rng" slides/ast.xml
    expect_exit 0 "${as_user[@]}" c3p-grade run "$examples/grading/assignment" "$examples/grading/submissions/sample-right"
    expect_in stdout '100 / 100'
    cd ..
}

test_install_and_uninstall() {
    project_make install "DESTDIR=$PWD/staged root" PREFIX=/opt/c3p
    mv 'staged root' moved
    does_its_jobs "$PWD/moved/opt/c3p"
    [[ -z $(find moved -xtype l) ]] || fail "a link leads nowhere"
    expect_equal "$(ls moved/opt/c3p/share/c3p/assignments)" "$(ls "$ROOT/assignments")"
    man --warnings -l moved/opt/c3p/share/man/man1/c3p-grade.1 >page 2>warnings
    expect_in page '--class'
    expect_equal "$(cat warnings)" ''
    project_make uninstall "DESTDIR=$PWD/moved" PREFIX=/opt/c3p
    expect_equal "$(find moved ! -type d)" ''
}

test_debian_package() {
    project_make deb
    local package=("$BIN"/../c3p_*.deb) needed
    dpkg-deb --field "${package[0]}" Depends >depends
    for needed in libsqlite3-0 libgvc6 libxml2 qemu-user bubblewrap binutils-riscv64-linux-gnu; do
        expect_in depends "$needed"
    done
    dpkg-deb --extract "${package[0]}" root
    does_its_jobs "$PWD/root/usr"
}

test_source_archive() {
    project_make dist
    tar -xzf "$BIN"/../c3p-*.tar.gz
    diff -r c3p-*/pipeline/base "$ROOT/pipeline/base"
    [[ -x $(echo c3p-*/scripts/install-packages) && -z $(find . -xtype l) ]]
    make -C c3p-*/ -n all >plan
    expect_in plan pipeline/command/main.c
}

completions() {
    COMP_WORDS=("$@")
    COMP_CWORD=$(($# - 1))
    _c3p_complete
    echo "${COMPREPLY[*]}"
}

test_completion() {
    # shellcheck source=packaging/completion.bash
    source "$ROOT/packaging/completion.bash"
    expect_equal "$(completions c3p ge)" generate
    expect_equal "$(completions c3p run --int)" --interpret
    expect_equal "$(completions c3p build --passes = sccp,lic)" sccp,licm
    expect_equal "$(completions c3p-viz --stage re)" regalloc
    expect_equal "$(completions c3p-grade exp)" "$(c3p-grade --help | grep -oE '^  exp[a-z]+' | xargs)"
    expect_equal "$(completions c3p-grade run --cl)" --class
}

# What is installed is the plain build.
[[ -z ${SANITIZED:-} ]] || set -- test_completion
run_tests "$@"
