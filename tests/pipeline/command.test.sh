#!/usr/bin/env bash
# The `c3p` command: flags, exit statuses, and files of every kind.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../support/lib.sh"

hello() {
    printf 'proc main()\n    call showln "¡año!"\nendproc\n'
}

test_help_and_version() {
    expect_exit 0 c3p --help
    expect_in stdout 'Examples:'
    expect_exit 0 c3p run --version
    expect_in stdout 'c3p 1.'
    expect_exit 2 c3p
}

test_wrong_usage_says_what_was_meant() {
    hello >a.c3p
    expect_exit 2 c3p rnu a.c3p
    expect_in stderr "did you mean \`run\`"
    expect_exit 2 c3p a.c3p
    expect_in stderr 'c3p run a.c3p'
    expect_exit 2 c3p run a.c3p --interpet
    expect_in stderr 'did you mean --interpret'
    expect_exit 2 c3p build a.c3p --passes=sccp,lcim
    expect_in stderr "did you mean \`licm\`"
    expect_exit 2 c3p build a.c3p --emit=forth
    expect_in stderr 'choose from exe, asm, ir'
    expect_exit 2 c3p check a.c3p --std=stritc
    expect_in stderr '[unknown-standard]'
    expect_exit 2 c3p check a.c3p --count
    expect_exit 2 c3p run a.c3p a.c3p
    expect_exit 2 c3p run a.c3p -O3
}

test_what_is_not_a_program() {
    mkdir folder.c3p
    printf '\177ELF\2\1' >binary.c3p
    hello >notes.doc
    head -c $((17 << 20)) /dev/zero | tr '\0' ' ' >large.c3p
    expect_exit 2 c3p run missing.c3p
    expect_in stderr 'missing.c3p: error: there is no such file [unreadable-file]'
    expect_exit 2 c3p run folder.c3p
    expect_in stderr '[folder-not-file]'
    expect_exit 1 c3p run binary.c3p
    expect_in stderr '[binary-file]'
    expect_exit 1 c3p run large.c3p
    expect_in stderr 'limit of 16 MiB [file-too-large]'
    expect_exit 2 c3p run notes.doc
    expect_in stderr '[unknown-language]'
    expect_exit 0 c3p run notes.doc --lang c3p
    hello | sed s/main/Main/ >capital.c3p
    expect_exit 1 c3p run capital.c3p
    expect_in stderr 'capital.c3p:1:6: note: perhaps'
    echo '(print 1)' >a.lisp
    expect_exit 1 c3p run a.lisp
    expect_in stderr '[not-runnable]'
    echo '<tokens' >broken.xml
    expect_exit 1 c3p run broken.xml
    expect_in stderr '[bad-dump]'
}

test_files_as_people_save_them() {
    local file
    hello | iconv -f UTF-8 -t UTF-16 >'UTF 16.C3P'
    hello | sed 's/$/\r/' | iconv -f UTF-8 -t CP1252 >'ñandú.c3p.txt'
    { printf '\357\273\277' && hello | tr '\n' '\r' | head -c -1; } >"it's \"marked\".c3p"
    hello | sed 's/ /\xC2\xA0/g' >-dashed.c3p
    for file in *; do
        expect_equal "$(c3p run -- "$file")" '¡año!'
    done
    expect_equal "$(hello | c3p run -)" '¡año!'
}

test_build_makes_an_executable_and_loses_nothing() {
    hello >greet.c3p
    c3p build greet.c3p
    expect_equal "$(qemu-riscv64 greet)" '¡año!'
    expect_exit 2 c3p build greet.c3p -o greet.c3p
    expect_same greet.c3p <(hello)
    echo kept >out.s
    echo 'proc main(' >bad.c3p
    expect_exit 1 c3p build bad.c3p --emit=asm -o out.s
    expect_in out.s kept
}

test_a_full_disk_is_reported() {
    hello >a.c3p
    local status=0
    c3p build a.c3p --emit=asm >/dev/full 2>stderr || status=$?
    expect_equal "$status" 2
    expect_in stderr 'cannot write'
}

test_a_missing_tool_names_its_package() {
    hello >a.c3p
    mkdir tools
    expect_exit 2 env "PATH=$PWD/tools" "$BIN/c3p" run a.c3p
    expect_in stderr binutils-riscv64-linux-gnu
    ln -s "$(command -v riscv64-linux-gnu-as)" "$(command -v riscv64-linux-gnu-ld)" tools
    expect_exit 2 env "PATH=$PWD/tools" "$BIN/c3p" run a.c3p
    expect_in stderr qemu-user
    expect_exit 0 env "PATH=$PWD/tools" "$BIN/c3p" run --interpret a.c3p
}

test_counting_is_exact() {
    local turns
    for turns in 10 1010; do
        printf '.globl _start\n_start: li t0, %d\n1: addi t0, t0, -1\nbnez t0, 1b\nli a0, 0\nli a7, 93\necall\n' "$turns" >loop.s
        expect_exit 0 c3p run --count loop.s
        expect_equal "$(cat stderr)" "instructions: $((2 * turns + 4))"
    done
}

test_every_example_survives_the_trip_through_ir_text() {
    local file level
    for file in "$ROOT"/examples/*.{c3p,c,nm,mmm} "$ROOT"/bench/kernels/{mandelbrot,ackermann}.c3p; do
        for level in -O0 --passes=ssa -O2; do
            c3p build "$file" "$level" --emit=ir -o first.ir 2>/dev/null
            c3p build first.ir -O0 --emit=ir -o second.ir
            expect_same <(grep -v '^ *var ' second.ir) <(grep -v '^ *var ' first.ir)
        done
    done
}

test_ir_keeps_the_source_line_of_an_error() {
    printf 'proc main()\n    zero : i32\n    call show 7\n    call show 1 / zero\nendproc\n' >a.c3p
    c3p build a.c3p -O0 --emit=ir -o a.ir
    expect_exit 70 c3p run a.ir
    expect_equal "$(cat stdout stderr)" '7a.c3p:4: runtime error: division by zero'
}

test_passes_explain_themselves() {
    expect_exit 0 c3p build "$ROOT/bench/kernels/matmul.c3p" --passes=rotate,licm --emit=ir --remarks
    expect_in stderr "matmul.c3p:11:34: note: moved \`i * n\` out of the loop on line 10 [licm]"
}

run_tests "$@"
