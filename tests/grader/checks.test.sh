#!/usr/bin/env bash
# Each check, on right and wrong answers. Most students here print a file that the test made.
# shellcheck disable=SC2016 # the students' shells expand their own variables
# shellcheck disable=SC2119 # some helpers take optional arguments
# shellcheck source=tests/grader/lib.sh
source "$(dirname "$0")/lib.sh"

# answer STUDENT [LINE...]: a student who prints those lines, or what is on stdin.
answer() {
    student "$1" 'cat answer'
    put "class/$1/answer" "${@:2}"
}

# program_assignment CHECK [KEY: VALUE...]: one c3P test, which prints 42.
program_assignment() {
    assignment
    suite stage 10 'tests/*.c3p' "$1" ./run.sh "${@:2}"
    put work/tests/product.c3p 'total : i64 = 6' 'proc main()' '    factor : i64 = 7' '    other : i64 = 0' \
        '    call showln total * factor + other' 'endproc'
}

# fed STAGE FORMAT: prints what a suite with that `feed` gives its students.
fed() {
    mkdir -p "fed-$1-$2"
    (
        cd "fed-$1-$2"
        program_assignment stdout "feed: $1" "feed_format: $2"
        student mirror cat
        grade
        sql "SELECT writefile('given', output) FROM outcomes WHERE test_key <> 'build'" >/dev/null
        cat given
    )
}

test_the_sample_assignment() {
    expect_exit 0 c3p-grade run "$ROOT/examples/grading/assignment" --class "$ROOT/examples/grading/submissions"
    expect_scores 'sample-crash=20 sample-right=100 sample-wrong=60'
    expect_verdicts sample-crash=wrong,crash,crash,bad-output,bad-output,pass,wrong,bad-output,crash,pass,wrong
    expect_feedback sample-crash SIGSEGV 'without restoring s1' "undefined reference to \`test4'"
}

test_stdout_ignores_line_endings_unless_exact() {
    assignment
    suite a-lines 1 'tests/*.txt' stdout './run.sh {input}'
    suite b-exact 1 'tests/*.txt' stdout './run.sh {input}' 'compare: exact'
    suite c-words 1 'tests/*.txt' stdout './run.sh {input}' 'compare: words'
    echo_test tests/one $'a b\nc'
    student same
    student windows 'printf "a b\r\nc\r\n"'
    student spaced 'printf "a  b c"'
    student joined 'printf "ab\nc\n"'
    student fails 'cat "$1"; exit 3'
    grade
    expect_verdicts same=pass,pass,pass windows=pass,wrong,pass spaced=wrong,wrong,pass \
        joined=wrong,wrong,wrong fails=wrong,wrong,wrong
    expect_feedback windows '- "a b\n"' '+ "a b\r\n"'
}

test_input_and_output_go_by_file_or_by_stream() {
    assignment
    suite files 1 'tests/*' stdout 'cat {input} - >{output}; echo noise'
    suite streams 1 'tests/*' stdout 'cat; echo typed'
    put work/tests/one.txt source
    put work/tests/one.in typed
    put work/tests/one.out source typed
    student anyone
    grade
    expect_verdicts anyone=pass,pass
}

test_output_that_is_not_utf8_keeps_its_feedback() {
    echo_assignment
    student latin 'printf "a\361o \033[2J\000end\n"; printf "\377" >&2'
    grade
    expect_feedback latin '+ a\xF1o \x1B[2J\x00end'
    expect_equal "$(sql "SELECT hex(output), hex(errors) FROM outcomes WHERE test_key <> 'build'")" \
        '61F16F201B5B324A00656E640A|FF'
    c3p-grade export --format json | jq -er '.grades[0].tests[0].detail' >detail
    expect_in detail 'a\xF1o'
    c3p-grade export --format junit | xmllint --noout -
}

test_only_a_clean_refusal_passes_reject() {
    assignment
    suite a-usual 1 'tests/*.c3p' reject './run.sh {input}'
    suite b-named 1 'tests/*.c3p' reject './run.sh {input}' 'status: 4'
    put work/tests/bad.c3p 'proc main(' '? Bus error'
    student refuses 'echo "syntax error near:" >&2; cat "$1" >&2; exit 1'
    student four 'exit 4'
    student accepts 'exit 0'
    student segfaults 'kill -SEGV $$'
    student hides-it 'sh -c "kill -SEGV \$\$" || exit 1'
    student throws 'python3 -c "[][0]"'
    student links 'echo "int f(void); int main(void) { return f(); }" | cc -x c - -o /tmp/program'
    student no-module 'python3 -m absent'
    put class/absent/other.sh
    grade
    expect_verdicts no-module=crash,crash refuses=pass,wrong four=wrong,pass accepts=wrong,wrong segfaults=crash,crash \
        hides-it=crash,crash throws=crash,crash links=crash,crash absent=crash,crash
    expect_feedback links 'a linker error, not a clean refusal'
}

test_riscv() {
    local enter=('.globl main' 'main: addi sp, sp, -16' 'sd ra, 0(sp)')
    local print=('li a0, 42' 'call c3p_print_int' 'call c3p_print_newline')
    local leave=('ld ra, 0(sp)' 'addi sp, sp, 16' 'li a0, 0' 'ret')
    program_assignment riscv 'limits: {cpu: 0.5}'
    c3p build work/tests/product.c3p --emit=asm | answer reference
    answer libc "${enter[@]}" 'la a0, text' 'call puts' "${leave[@]}" '.data' 'text: .string "42"'
    answer bare '.globl _start' '_start: li a0, 1' 'lla a1, text' 'li a2, 3' 'li a7, 64' ecall 'li a0, 0' \
        'li a7, 93' ecall 'text: .ascii "42\n"'
    answer clobbers "${enter[@]}" "${print[@]}" 'li s3, 1' "${leave[@]}"
    answer leaks-stack "${enter[@]}" "${print[@]}" 'ld ra, 0(sp)' 'li a0, 0' ret
    answer misspells "${enter[@]}" 'mov a0, a1'
    answer silent "${enter[@]}" "${leave[@]}"
    answer faults "${enter[@]}" 'sd zero, 0(zero)'
    answer loops '.globl main' 'main: j main'
    answer status "${enter[@]}" "${print[@]}" 'ld ra, 0(sp)' 'addi sp, sp, 16' 'li a0, 5' ret
    grade
    expect_verdicts reference=pass libc=pass bare=pass clobbers=wrong leaks-stack=wrong misspells=bad-output \
        silent=wrong faults=crash loops=timeout status=wrong
    expect_feedback clobbers 'calling convention' s3
    expect_feedback leaks-stack 'calling convention' sp
    expect_feedback misspells 'unrecognized opcode' 'line 4 is: mov a0, a1'
    expect_feedback silent '- 42'
}

test_a_test_may_read_input_and_expect_a_run_time_error() {
    assignment
    suite code 10 'tests/*.c3p' riscv ./run.sh
    put work/tests/divide.c3p 'proc main()' '    n : i64 = call input "", "%i"' '    call showln n' \
        '    call showln 1 / (n - 3)' 'endproc'
    put work/tests/divide.in 3
    c3p build work/tests/divide.c3p --emit=asm | answer checks
    sed '/1 \//d' work/tests/divide.c3p | c3p build - --lang=c3p --emit=asm | answer carries-on
    grade
    expect_verdicts checks=pass carries-on=wrong
    expect_feedback carries-on 'instead of 70, a run-time error'
    put work/tests/divide.out 3
    grade
    expect_verdicts checks=pass carries-on=wrong
}

test_tokens() {
    program_assignment tokens
    fed tokens text >tokens.txt
    answer text <tokens.txt
    fed tokens xml | answer xml
    sed 's/^[0-9:]* //; s/$/\r/' tokens.txt | answer no-positions
    sed 's/ 7$/ 8/' tokens.txt | answer differs
    sed '$d' tokens.txt | answer short
    answer entity '<!DOCTYPE tokens [<!ENTITY e SYSTEM "answer">]><tokens version="1">&e;</tokens>'
    grade
    expect_verdicts text=pass xml=pass no-positions=pass differs=wrong short=wrong entity=bad-output
    expect_feedback differs 'at token 16, line 3 of the program' '- expected integer 7' '+ found    integer 8'
    echo '    require: columns' >>work/assignment.yaml
    grade
    expect_verdicts text=pass xml=pass no-positions=wrong
}

test_trees() {
    program_assignment tree
    fed ast text >ast.txt
    answer text <ast.txt
    fed ast xml | answer xml
    sed -E 's/ (: .*)?@[0-9:]*$//; s/  /\t/g' ast.txt | answer untyped
    sed 's/binary \*/binary +/' ast.txt | answer differs
    sed '/binary/s/i64/i32/' ast.txt | answer mistyped
    fed parse xml | answer parse
    { echo '<ast version="1">' && printf '<node kind="a">%.0s\n' {0..60000}; } | answer bottomless
    grade
    expect_verdicts text=pass xml=pass untyped=pass differs=wrong mistyped=wrong parse=bad-output \
        bottomless=bad-output
    expect_feedback differs 'at child 1 of program > ' '> binary + [1], line 5' '- expected binary *'
    echo '    require: types' >>work/assignment.yaml
    grade
    expect_verdicts text=pass untyped=wrong
    program_assignment tree 'tree: parse'
    put work/tests/product.out 42
    grade
    expect_verdicts parse=pass text=wrong
}

test_a_parser_need_not_add_the_checkers_nodes() {
    local top=(program '  declaration small' '    type i8' '  declaration large' '    type i64')
    program_assignment tree
    put work/tests/product.c3p 'small : i8' 'large : i64 = small'
    answer parser "${top[@]}" '    name small'
    answer checker "${top[@]}" '    convert : i64' '      name small : i8'
    answer wrong "${top[@]}" '    name large'
    grade
    expect_verdicts parser=pass checker=pass wrong=wrong
    expect_feedback wrong '- expected name small'
}

test_a_fed_tree_does_not_tell_whether_the_program_is_valid() {
    fed untyped-ast text >tree.txt
    expect_in tree.txt 'binary *'
    expect_not_in tree.txt ' : '
    program_assignment reject 'feed: untyped-ast'
    put work/tests/product.c3p 'size : i64 = missing'
    student checker 'grep -q "name missing" && exit 1'
    grade
    expect_verdicts checker=pass
    sed -i s/untyped-// work/assignment.yaml
    expect_exit 1 c3p-grade run work --class class
}

# ASan doubles what the interpreter needs.
[[ ${SANITIZED:-} ]] || test_right_ir_may_overflow_its_stack() {
    program_assignment ir 'feed: ir' 'limits: {cpu: 30, memory: 64M}'
    put work/tests/product.c3p 'proc main()' '    call main' '    call showln 1' 'endproc'
    student mirror cat
    grade
    expect_verdicts mirror=pass
}

test_symbols() {
    local top=('scope file' '  variable total : i64' '  procedure main : proc()' '  scope function main')
    program_assignment symbols
    put work/tests/product.out "${top[@]}" '    variable factor : i64' '    variable other : i64'
    answer reordered "${top[@]}" '    variable other : i64' '    variable factor : i64'
    answer lacks "${top[@]}" '    variable other : i64'
    answer mistyped "${top[@]}" '    variable factor : i32' '    variable other : i64'
    grade
    expect_verdicts reordered=pass lacks=wrong mistyped=wrong
    expect_feedback lacks 'in scope file > scope function main' '- expected variable factor : i64' '+ found    nothing'
    rm work/tests/product.out
    put work/tests/product.c3p 'total : i64 = 6'
    answer global 'scope file' '  variable total : i64'
    grade
    expect_verdicts global=pass reordered=wrong
}

test_ir() {
    program_assignment ir 'limits: {cpu: 0.5}'
    fed ir text >ir.txt
    expect_not_in ir.txt product
    answer text <ir.txt
    fed ir xml | answer xml
    c3p build work/tests/product.c3p --emit=ir -O2 | answer optimised
    sed 's/total \* factor/total + factor/' work/tests/product.c3p | c3p build - --lang=c3p --emit=ir | answer differs
    printf 'proc main()\nwhile (1 < 2)\nendwhile\nendproc\n' | c3p build - --lang=c3p --emit=ir | answer loops
    printf 'proc main()\nn : i64\ncall showln 1 / n\nendproc\n' | c3p build - --lang=c3p --emit=ir -O0 | answer fails
    answer nonsense 'function main( {'
    answer empty ''
    grade
    expect_verdicts text=pass xml=pass optimised=pass differs=wrong loops=timeout fails=crash \
        nonsense=bad-output empty=bad-output
    expect_feedback nonsense 'output.ir:1:'
}

test_a_test_brings_the_files_that_it_imports() {
    assignment
    suite imports 1 'tests/*.c3p' stdout 'cat $(dirname {input})/lib/twice.c3p $(dirname {input})/extra | grep -c .' \
        'support: data/*'
    put work/data/extra line
    put work/tests/lib/twice.c3p 'func twice : i64(n : i64)' '    ret 2 * n' 'endfunc'
    put work/tests/uses.c3p '#add <lib.twice>' 'proc main()' '    call showln (call twice 2)' 'endproc'
    student anyone
    grade
    expect_verdicts anyone=pass
    sed -i 's/2 \* n/3 * n/' work/tests/lib/twice.c3p
    grade
    expect_verdicts anyone=wrong
}

translation_assignment() {
    assignment
    suite translation 10 'tests/*.c' "$1" ./run.sh
    put work/tests/prints.c 'main() {' '    puts("Sums");' '    printf("%d%d%s%d", 1, 23, " and ", -4);' '}' \
        '//@ (main)'
    c3p build work/tests/prints.c --emit="$1" | answer exact
    c3p build work/tests/prints.c --emit="$1" --style=course 2>/dev/null | answer course
}

test_lisp() {
    translation_assignment lisp
    answer by-hand '(print "Sums") (prin1 1) (prin1 23) (prin1 " and ") (prin1 -4)'
    answer number '(print "Sums") (prin1 1) (prin1 23) (prin1 " and ") (prin1 4)'
    answer word '(print "sums") (prin1 1) (prin1 23) (prin1 " and ") (prin1 -4)'
    answer fails '(print "Sums") (undefined)'
    grade
    expect_verdicts exact=pass course=pass by-hand=pass number=wrong word=wrong fails=crash
}

test_forth() {
    translation_assignment forth
    answer by-hand ': main ." Sums" 1 . 23 . ."  and " -4 . ; main'
    answer split ': main ." Sums" 12 . 3 . ."  and " -4 . ; main'
    answer fails ': main drop drop undefined ; main'
    grade
    expect_verdicts exact=pass course=pass by-hand=pass split=wrong fails=crash
}

test_forth_from_a_test_in_lisp() {
    assignment
    suite translation 10 'tests/*.lisp' forth ./run.sh
    put work/tests/prints.lisp '(defun main () (print "Total") (prin1 (+ 40 2)))' '(main)'
    answer right ': main ." Total" 40 2 + . ; main'
    answer wrong ': main ." Total" 40 2 - . ; main'
    grade
    expect_verdicts right=pass wrong=wrong
}

test_script() {
    assignment
    suite judged 10 'tests/*.txt' script './run.sh {input}' 'judge: python3 judge.py {output} {expected} {score}'
    echo_test tests/one 100
    put work/judge.py <<'PYTHON'
import sys
found, wanted = (int(open(path).read()) for path in sys.argv[1:3])
if found > wanted:
    print("too large")
    sys.exit(1)
open(sys.argv[3], "w").write(str(found / wanted))
PYTHON
    student right
    student partly 'echo 25'
    student wrong 'echo 101'
    student breaks-the-judge 'echo many'
    student floods 'echo 100; yes'
    expect_exit 3 c3p-grade run work --class class
    expect_verdicts right=pass partly=wrong wrong=wrong breaks-the-judge=grader-error floods=output-limit
    expect_scores 'breaks-the-judge=? floods=0 partly=2.5 right=10 wrong=0'
    expect_feedback wrong 'too large'
    expect_feedback breaks-the-judge ValueError
}

run_tests "$@"
