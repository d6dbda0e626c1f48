#!/usr/bin/env bash
# What NanoMorpho and μmML must both do: agree with themselves, read their dumps back, take files as
# people save them, and keep to the limits.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/support/lib.sh"
export C3P_VERIFY=1

# repeat COUNT TEXT, in which & stands for the number of the repetition.
repeat() {
    seq "$1" | sed "s/.*/$2/"
}

agrees_with_itself() {
    local seed mode count=12
    [[ -z ${SANITIZED:-} ]] || count=3
    for seed in $(seq "$count"); do
        c3p generate --lang "$1" --seed "$seed" --size 60 >program
        expect_exit 0 c3p run --interpret --lang "$1" program
        mv stdout expected
        [[ -s expected ]] || fail "seed $seed prints nothing"
        for mode in -O0 -O2; do
            echo "seed $seed with $mode"
            expect_exit 0 c3p run "$mode" --lang "$1" program
            expect_same stdout expected
        done
    done
}

test_random_nanomorpho() {
    agrees_with_itself nanomorpho
}

test_random_mmml() {
    agrees_with_itself mmml
}

test_programs_run_from_their_ast_dumps() {
    local file
    c3p generate --lang nanomorpho --seed 1 >random.nm
    c3p generate --lang mmml --seed 1 >random.mmm
    for file in random.* "$ROOT"/tests/programs/nanomorpho/{values/texts,functions/{names,short_forms}}.nm \
        "$ROOT"/tests/programs/mmml/{values/literals,expressions/calls,sequences/basics}.mmm; do
        c3p run --interpret "$file" >expected
        c3p-viz "$file" --stage ast --format xml >ast.xml
        expect_exit 0 c3p run --interpret ast.xml
        expect_same stdout expected
    done
    c3p-viz "$ROOT/tests/programs/mmml/errors/split_empty.mmm" --stage ast --format xml >ast.xml
    expect_exit 70 c3p run --interpret ast.xml
    expect_in stderr ':3: runtime error'
}

test_mmml_ast_shows_types_and_coercions() {
    printf '%s\n' 'def half x : float = x / 2' "def main = if 1 then half 'a' else nil" >typed.mmm
    expect_exit 0 c3p-viz typed.mmm --stage ast --format text
    expect_same stdout "$ROOT/tests/mmml/typed.ast"
}

prints() {
    expect_exit 0 c3p run --interpret "$1"
    expect_equal "$(cat stdout)" "$2"
}

test_files_as_people_save_them() {
    local file
    printf ';;; é\nmain() {\n\xC2\xA0var ár;\n println(ár = "sól"); } ;;; end' >clean.s
    printf '// é\ndef main =\n\xC2\xA0let ár = "sól" in print ár // end' >clean.mmml
    for file in clean.s clean.mmml; do
        iconv -f UTF-8 -t UTF-16 "$file" >"wide ${file^^}"
        sed 's/$/\r/' "$file" | iconv -f UTF-8 -t WINDOWS-1252 >"windows_$file"
        prints "$file" sól
        prints "wide ${file^^}" sól
        prints "windows_$file" sól
    done
}

test_assembly_is_not_taken_for_nanomorpho() {
    printf '# main() { var; 1; }\n.globl main\nmain:\n    li a0, 3\n    ret\n' >real.s
    expect_exit 3 c3p run real.s
}

test_long_chains() {
    { echo 'main() { var x; x = 1; println(0'; repeat 2000 '+ x'; echo '); }'; } >sum.nm
    prints sum.nm 2000
    { echo 'main() { var x; println(x'; repeat 6000 '|| x'; echo '|| 5); }'; } >or.nm
    prints or.nm 5
    { echo 'main() { var x; x = 1999; if (!x) { 0; }'; repeat 6000 'elsif (x == &) { println(&); }'; echo '}'; } >elsif.nm
    prints elsif.nm 1999
    { echo 'def main = let x = 1 in print 0'; repeat 2000 '+ x'; } >sum.mmm
    prints sum.mmm 2000
    { echo 'def main = print (length'; repeat 6000 '[&] ::'; echo 'nil)'; } >join.mmm
    prints join.mmm 6000
    { echo 'def main = let x = 1999 in'; repeat 6000 'if x == & then print & else'; echo nil; } >else.mmm
    prints else.mmm 1999
    { echo 'def main = print (f1 _)'; seq 5000 | awk '{ print "def f" $1 " = f" $1 + 1 " _" }'; echo 'def f5001 = 0.5'; } >calls.mmm
    prints calls.mmm 0.5
}

# The type goes round a long cycle one function at a time, and one long function calls them all.
test_inference_in_a_large_cycle() {
    {
        echo 'def hub n : int = let _ = 0'
        repeat 3000 ', _ = f& n'
        echo 'in 0.5'
        seq 3000 | awk '{ print "def f" $1 " n : int = if n == 0 then nil else f" $1 + 1 " n" }'
        echo 'def f3001 n : int = hub 0'
        echo 'def main = print (f1 1) + 1'
    } >cycle.mmm
    prints cycle.mmm 1.5
}

nested() {
    printf '%s\n' "$2" "$(repeat "$1" "$3")" 1 "$(repeat "$1" "$4")" "$5"
}

test_nesting() {
    nested 5000 'main() { var; println(' 'if (1) {' '; }' '); }' >deep.nm
    prints deep.nm 1
    nested 5000 'def main = print' '(' ')' '' >deep.mmm
    prints deep.mmm 1
    nested 6000 'main() { var;' '(' ')' '; }' >deeper.nm
    nested 6000 'def main =' 'let x = 1 in' '' '' >deeper.mmm
    { echo 'def main = let x0 = 1'; seq 6000 | awk '{ print ", x" $1 " = [x" $1 - 1 "]" }'; echo 'in x6000'; } >type.mmm
    for file in deeper.nm deeper.mmm type.mmm; do
        expect_exit 1 c3p check "$file"
        expect_in stderr '[nesting-too-deep]'
        expect_equal "$(grep -c ': error: ' stderr)" 1
    done
}

test_too_many_operators() {
    { echo 'main() { var; 0'; repeat 60000 '\&\& 1'; echo '; }'; } >long.nm
    { echo 'def main = 0'; repeat 60000 '^ 1'; } >long.mmm
    for file in long.nm long.mmm; do
        expect_exit 1 c3p check "$file"
        expect_in stderr '[expression-too-long]'
    done
}

# The `$` would be an error of its own, if the lexer went on to it.
test_huge_files_are_refused_without_being_read() {
    local name start piece code
    while IFS=, read -r name start piece code; do
        { echo "$start" && head -n 1500000 <(yes -- "$piece") | tr -d '\n' && echo ' $'; } >"$name"
        expect_exit 1 c3p check "$name"
        expect_in stderr "$code"
        expect_equal "$(grep -c ': error: ' stderr)" 1
    done <<'END'
or.nm,main() {,1||,[expression-too-long]
power.mmm,def main =,1^,[expression-too-long]
let.mmm,def main =,let x=,[nesting-too-deep]
sum.c,int x =,1+,[expression-too-long]
signs.c3p,proc main(),- not ,[nesting-too-deep]
END
}

run_tests "$@"
