#!/usr/bin/env bash
# The c3P front end as a whole: imports, the IR that it makes, its dumps and its program generator.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../support/lib.sh"

# Compiles standard input to ./stdout, as unoptimised IR.
lower() {
    cat >program.c3p
    expect_exit 0 c3p build -O0 --emit=ir program.c3p
}

test_imports_are_sought_beside_the_file_then_in_the_folders_given() {
    mkdir -p 'práctica 1' first/text second/text
    printf '#add <text.greeting>\nproc main()\ncall showln word\nendproc\n' >'práctica 1/main.c3p'
    printf '\xff\xfe' >first/text/greeting.c3P
    printf 'word : str = "año"\r\n' | iconv -f UTF-8 -t UTF-16LE >>first/text/greeting.c3P
    echo 'word : str = "second"' >second/text/greeting.c3p
    expect_equal "$(c3p run --interpret 'práctica 1/main.c3p' -I first -I second)" año
    mkdir 'práctica 1/text'
    echo 'word : str = "beside"' >'práctica 1/text/greeting.c3p'
    expect_equal "$(c3p run --interpret 'práctica 1/main.c3p' -I first)" beside
}

test_a_runtime_error_names_the_imported_file() {
    printf 'func ratio : i32(n : i32)\nret 1 / n\nendfunc\n' >sums.c3p
    printf '#add <sums>\nproc main()\ncall showln call ratio 0\nendproc\n' >program.c3p
    expect_exit 70 c3p run program.c3p
    expect_in stderr 'sums.c3p:2: runtime error'
}

test_a_file_without_main_is_a_library() {
    printf 'proc main()\nendproc\n' >other.c3p
    printf '#add <other>\nx : i32 = call input "", "%%i"\n' >program.c3p
    expect_exit 0 c3p check program.c3p
    expect_exit 1 c3p run program.c3p
    expect_in stderr '[no-main]'
}

test_only_the_library_routines_in_use_are_lowered() {
    lower <<<$'#add <c3p.math>\nproc main()\nx : i32\ncall showln call max x, I32_MIN\nendproc'
    expect_equal "$(grep -E '^(function|global)' stdout)" \
        $'function main() {\nfunction max(x: i32, y: i32): i32 {'
}

test_constants_need_no_code() {
    lower <<<$'v : i16[4] = {1, 2 * 3}\nname : str = "Ana"\nproc main()\ncall showln v[1] ^ 5\nendproc'
    expect_equal "$(grep -c '^function' stdout)" 1
    expect_not_in stdout power
}

test_an_array_is_copied_only_where_that_could_be_seen() {
    local routines=$'g : i32[9]\nh : i32[9]\nproc look(v : i32[])\nh[0] = v[0]\nendproc'
    lower <<<"$routines"$'\nproc main()\nown : i32[5]\ncall look own\ncall look g\nendproc'
    expect_not_in stdout copy
    lower <<<"$routines"$'\nproc main()\ncall look h\nendproc'
    expect_in stdout c3p_copy_array
}

test_dead_arrays_and_strings_are_reclaimed() {
    cat >program.c3p <<'END'
proc main()
    kept : str[] = {"a", "b"}
    for (i : i32 = 0, i < 3000, i++)
        scratch : str[20000 + i % 2]
        scratch[i] = str(i)
        kept = {kept[1], scratch[i] + "."}
    endfor
    call showln kept[0] + kept[1]
endproc
END
    expect_exit 0 c3p build program.c3p -o program
    /usr/bin/time -f %M -o peak qemu-riscv64 ./program >output
    expect_equal "$(cat output)" 2998.2999.
    (($(cat peak) < 128 * 1024)) || fail "it took $(cat peak) KiB"
}

test_generated_programs_are_clean_and_repeatable() {
    local seed seeds=40
    [[ -z ${SANITIZED:-} ]] || seeds=10
    for ((seed = 1; seed <= seeds; seed++)); do
        c3p generate --seed "$seed" --size 300 >program.c3p
        expect_exit 0 c3p run --interpret program.c3p
        expect_equal "$(cat stderr)" ''
        cksum <stdout >>sums
    done
    expect_equal "$(sort -u sums | wc -l)" "$seeds"
    c3p generate --seed "$seeds" --size 300 | cmp - program.c3p
    local lines
    lines=$(c3p generate --seed 1 --size 4000 | wc -l)
    ((lines > 3600 && lines < 4600)) || fail "--size 4000 gave $lines lines"
}

# The text rebuilt from an AST dump must do what the source does, and fail on the same line.
test_an_ast_dump_runs() {
    local file status
    c3p generate --seed 7 --size 400 >generated.c3p
    for file in generated.c3p "$ROOT"/tests/programs/c3p/{arrays/{values,lengths},calls/*,control/*,names/*,numbers/*}.c3p; do
        status=0
        c3p run --interpret "$file" >expected 2>errors || status=$?
        c3p-viz "$file" --stage ast --format xml >ast.xml 2>/dev/null
        expect_exit "$status" c3p run --interpret ast.xml
        expect_same stdout expected
        expect_equal "$(grep -o ':[0-9]*: runtime.*' stderr)" "$(grep -o ':[0-9]*: runtime.*' errors)"
    done
}

run_tests "$@"
