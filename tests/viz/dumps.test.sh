#!/usr/bin/env bash
# What each stage says as XML and as text, and that dumps read back.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../support/lib.sh"

LOOP=$ROOT/tests/viz/loop.c3p
SAMPLES=("$ROOT"/examples/{sort.c3p,collatz.c,power.nm,quicksort.mmm} "$ROOT/tests/viz/hostile.c3p")

validate() {
    local file root
    for file in "$@"; do
        root=$(xmllint --xpath 'name(/*[@version="1"])' "$file")
        expect_exit 0 xmllint --noout --relaxng "$ROOT/pipeline/xml/schemas/$root.rng" "$file"
    done
}

# expect_path FILE XPATH VALUE
expect_path() {
    expect_equal "$(xmllint --xpath "string($2)" "$1")" "$3"
}

test_every_stage_of_every_language_validates() {
    local sample
    for sample in "${SAMPLES[@]}" "$ROOT/examples/factorial.lisp"; do
        c3p-viz "$sample" -o "${sample##*.}" --format xml
        validate "${sample##*.}"/*.xml
    done
    expect_equal "$(cd c3p && echo *)" "$(printf '%s.xml\n' asm ast callgraph cfg dom ir liveness \
        opt parse regalloc ssa symbols tokens | xargs)"
    expect_path c/forth.xml /translation/@target forth
    expect_path nm/masm.xml 'count(//line[@line]) > 0' true
    [[ -f lisp/ast.xml && ! -e lisp/ir.xml ]] || fail "Lisp has only its front stages"
}

test_schemas_reject_what_is_wrong() {
    local stage
    c3p-viz "$LOOP" -o . --format xml
    for stage in *.xml; do
        sed -E '0,/ (kind|name)="/s// wrong="/' "$stage" >broken
        expect_exit 3 xmllint --noout --relaxng "$ROOT/pipeline/xml/schemas/${stage%.xml}.rng" broken
    done
}

test_text_forms_are_as_documented() {
    c3p-viz "$LOOP" -o . --stage tokens,ast,symbols --format text --function square
    expect_equal "$(sed -n '2p;10p' tokens.text)" $'1:6 identifier square\n1:27 newline'
    expect_in ast.text '      binary * : i64 @2:9'
    expect_equal "$(cat symbols.text)" $'scope function square @1:1\n  parameter x : i64 @1:19'
}

test_analyses_give_the_textbook_answers() {
    c3p-viz "$LOOP" -o . --format xml
    expect_path callgraph.xml '//function[@name="main"]/call/@callee' square
    expect_path cfg.xml '//block[@name="while"]/edge[@kind="false"]/@to' endwhile
    expect_path cfg.xml '//edge[@back]/../@name' endif
    expect_path cfg.xml '//loop/@header' while
    expect_path dom.xml '//block[@name="endif"]/@immediate-dominator' body
    expect_path dom.xml '//block[@name="then"]/frontier/@block' endif
    expect_path liveness.xml '//block[@name="while"]/@live-in' 'limit total i'
    expect_path liveness.xml '//block[@name="endwhile"]/@live-in' total
    expect_path liveness.xml '//instruction[@text="total = 0"]/@live-after' 'limit total'
    expect_path ssa.xml 'count(//block[@name="while"]/instruction[@op="phi"])' 2
    expect_path ir.xml 'count(//instruction[@op="phi"])' 0
    expect_path opt.xml 'count(//pass[@name="licm"]/remark[@line=11]) > 0' true
    expect_path opt.xml 'count(//pass[not(@changed)]/function)' 0
    expect_path opt.xml '//pass[@name="inline"]/removed/@function' square
}

test_values_that_interfere_have_different_registers() {
    local sample
    for sample in "${SAMPLES[@]::2}"; do
        c3p-viz "$sample" --stage regalloc >allocation
        awk '/^function/ { delete place }
            /^  [^ ]+ +[^ ]+ +[0-9]+-[0-9]/ && !/spilled/ { place[$1] = $2 }
            / interferes with / { for (i = 4; i <= NF; i++) if ($1 in place && $i in place) {
                pairs++; if (place[$1] == place[$i]) clashes++ } }
            END { exit !(pairs > 0 && clashes == 0) }' allocation
    done
}

test_watching_the_compiler_does_not_change_its_output() {
    local sample level
    for sample in "${SAMPLES[@]::4}"; do
        for level in -O0 -O2; do
            c3p-viz "$sample" "$level" -o . --format text
            c3p build "$sample" "$level" --emit=asm >expected
            expect_same asm.text expected
        done
        c3p build "$sample" -O0 --emit=ir >expected
        expect_same ir.text expected
    done
}

test_dumps_run_like_their_source() {
    local sample stage
    for sample in "${SAMPLES[@]}"; do
        c3p-viz "$sample" -o . --format xml
        c3p run --interpret "$sample" >expected
        for stage in tokens parse ast ir ssa; do
            echo "$stage of $sample"
            expect_exit 0 c3p run --interpret "$stage.xml"
            expect_same stdout expected
        done
    done
    expect_exit 0 c3p run asm.xml
    expect_same stdout expected
}

test_a_dump_keeps_the_lines_of_run_time_errors() {
    local stage
    printf '? one\n\nproc main()\n    z : i32 = 0\n\n    call showln 1 / z\nendproc\n' >zero.c3p
    c3p-viz zero.c3p -o . --format xml
    for stage in tokens parse ast ir; do
        expect_exit 70 c3p run --interpret "$stage.xml"
        expect_in stderr 'zero.c3p:6: runtime error'
    done
}

test_a_dump_needs_no_ids_or_positions_and_may_be_saved_by_notepad() {
    local stage
    c3p-viz "$LOOP" -o . --format xml
    for stage in tokens parse ast ir; do
        sed -E 's/ (id|line|column|end-line|end-column|category|symbol|site|language)="[^"]*"//g; s/$/\r/' \
            "$stage.xml" | iconv -f UTF-8 -t UTF-16 >BARE.XML
        expect_equal "$(c3p run --interpret BARE.XML <<<4)" 576
    done
}

test_a_dump_that_contradicts_its_text_is_refused() {
    c3p-viz "$LOOP" -o . --format xml
    sed -i '0,/text="\*"/s//text="+"/' tokens.xml
    expect_exit 1 c3p check tokens.xml
    expect_in stderr "tokens.xml:$(grep -n -m1 'text="+"' tokens.xml | cut -d: -f1):3: error: the dump has"
    sed -i '0,/<node id="[0-9]*" kind="while"/s//<node kind="if"/' parse.xml
    expect_exit 1 c3p check parse.xml
    expect_in stderr "has \`if\` here"
    expect_exit 1 c3p check cfg.xml
    expect_in stderr 'does not hold a whole program'
}

test_wrong_ir_is_reported_on_its_line() {
    local edit message line
    c3p-viz "$LOOP" --stage ir --format xml >good.xml
    while IFS='|' read -r edit message; do
        sed "0,/${edit%/*}/s//${edit#*/}/" good.xml >bad.xml
        line=$({ cmp good.xml bad.xml || true; } | grep -o '[0-9]*$')
        expect_exit 1 c3p check bad.xml
        expect_in stderr "bad.xml:$line:"
        expect_in stderr "$message"
    done <<'END'
op="mul"/op="times"|no operation `times`
op="mul"/op="neg"|takes 1 <operand>, and has 2
op="mul"/op="goto"|takes 1 <target>
callee="square"/callee="cube"|no function named `cube`
value="x"/value="y"|no variable named `y`
block="while"/block="loop"|no block named `loop`
name="total"/name="limit"|declared twice
type="i64"/type="long"|not `long`
value="3"/value="three"|whole number
condition="lt"/condition="add"|must be a comparison
END
}

test_the_ir_in_the_manual_runs() {
    sed -n '/^<ir /,/^<\/ir>/p' "$ROOT/docs/stages.md" >sample.xml
    validate sample.xml
    expect_exit 0 c3p run --interpret sample.xml
}

test_the_library_does_not_crowd_the_program() {
    printf '#add <c3p.math>\nproc main()\n    call showln call floor 2.5\nendproc\n' >floor.c3p
    c3p-viz floor.c3p -o . --format xml -O0
    expect_path cfg.xml 'count(//function)' 1
    expect_path regalloc.xml 'count(//function)' 1
    expect_path callgraph.xml '//function[@library]/@name' floor
    expect_equal "$(c3p run --interpret ir.xml)" "$(c3p run --interpret floor.c3p)"
}

run_tests "$@"
