#!/usr/bin/env bash
# The c3p-viz command: its files and pictures, its mistakes, and programs that are awkward to draw.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../support/lib.sh"

LOOP=$ROOT/tests/viz/loop.c3p
STAGES=(tokens parse ast symbols callgraph ir cfg dom ssa opt liveness regalloc asm)

expect_files() {
    local file
    for file in "$@"; do
        [[ -s $file ]] || fail "$file is missing or empty"
    done
}

# The words in a picture, one a line, from left to right.
words_in() {
    python3 - "$1" <<'END'
import sys, xml.etree.ElementTree as tree
texts = tree.parse(sys.argv[1]).iter("{http://www.w3.org/2000/svg}text")
for text in sorted(texts, key=lambda text: float(text.get("x"))):
    print(text.text.replace("\xa0", " "))
END
}

page_data() {
    sed -n '/<script id="data"/{n;p}' "$1"
}

test_default_is_every_stage_and_the_page() {
    local stage
    expect_exit 0 c3p-viz "$LOOP" -o 'my slides/one'
    expect_equal "$(cat stdout stderr)" ''
    cd 'my slides/one'
    for stage in "${STAGES[@]}"; do
        expect_files "$stage".{xml,dot,svg}
    done
    expect_exit 0 dot -Tsvg ./*.dot
    expect_equal "$(cat stderr)" ''
    expect_files index.html {ast,cfg,dom}/{main,square}.svg opt/*-licm/main.svg regalloc/main.svg
    xmllint --noout ./*.svg ./*/*.svg opt/*/*.svg
    expect_not_in index.html 'src="'
}

test_one_dump_goes_to_stdout_or_a_file() {
    c3p-viz --stage=cfg --format=png "$LOOP" >piped.png
    c3p-viz - --stage cfg -o named.PNG <"$LOOP"
    cmp piped.png named.PNG
    expect_equal "$(head -c 4 piped.png | tail -c 3)" PNG
    c3p-viz "$LOOP" --stage regalloc --format pdf >chart.pdf
    pdftotext chart.pdf words
    expect_in words total
    c3p-viz "$LOOP" --stage ast --format html >ast.html
    expect_equal "$(page_data ast.html | jq -c '[.stages[].name]')" '["ast"]'
}

test_a_picture_is_the_same_whatever_is_drawn_with_it() {
    local format
    c3p-viz "$LOOP" --stage cfg,regalloc --format dot,svg,png -o all
    for format in dot svg png; do
        c3p-viz "$LOOP" --stage regalloc --format "$format" | cmp - "all/regalloc.$format"
    done
    c3p-viz "$LOOP" --stage cfg --format dot,png -o two
    cmp all/cfg/main.png two/cfg/main.png
}

test_a_long_line_of_code_is_wrapped_whole() {
    echo "(princ (+ $(seq -s ' ' 1000 1030)))" >long.lisp
    c3p-viz long.lisp --stage forth -o long.svg
    expect_equal "$(words_in long.svg | grep -o '\b10[0-9][0-9]\b' | sort)" "$(seq 1000 1030)"
}

test_a_name_that_looks_like_a_file_is_never_a_folder() {
    c3p-viz "$LOOP" --stage ast -o tree.txt
    c3p-viz "$LOOP" --stage ast | cmp - tree.txt
    expect_exit 2 c3p-viz "$LOOP" --stage ast -o tree.JPG
    expect_in stderr 'cannot write .JPG files'
    [[ ! -e tree.JPG ]] || fail 'it made a folder'
    c3p-viz "$LOOP" --stage ast --format xml -o week.1
    expect_files week.1/ast.xml
}

test_code_in_a_remark_loses_its_backquotes() {
    c3p-viz "$LOOP" --stage opt -o passes.svg
    words_in passes.svg >words
    grep -qx total words || fail 'no remark sets a name as code'
    expect_not_in words '`'
}

test_same_input_gives_same_bytes() {
    local flags=(--stage 'ast,cfg,regalloc' --format 'xml,text,dot,svg,png,pdf,html')
    c3p-viz "$LOOP" -o first "${flags[@]}"
    c3p-viz "$LOOP" -o first/handout.pdf --function square
    sleep 1
    export TZ=JST-9
    taskset -c "$(taskset -cp $$ | grep -o '[0-9]*$')" c3p-viz "$LOOP" -o second "${flags[@]}"
    c3p-viz "$LOOP" -o second/handout.pdf --function square
    diff -r first second
}

test_children_are_in_source_order_and_edges_are_told_apart() {
    printf 'proc main()\n    v : i32[] = {901, 17, 555, 32}\nendproc\n' >order.c3p
    c3p-viz order.c3p --stage ast -o order.svg
    expect_equal "$(words_in order.svg | grep -xE '901|17|555|32' | xargs)" '901 17 555 32'
    c3p-viz "$LOOP" --stage cfg --format dot >cfg.dot
    # shellcheck disable=SC2016 # this is gvpr's own language
    expect_equal "$(gvpr 'E [tailport != ""] { print($.tailport, " ", $.style) }' cfg.dot | sort -u | xargs)" \
        'false:s dashed true:s solid w' # the back edge keeps clear of both
}

test_program_text_stays_text() {
    local stage text words=('"\\N \\G ] |"' '"&amp;&x; <b>"' '"]]> {a} é 😀"')
    {
        echo 'proc main()'
        printf '    call showln %s\n' "${words[@]}" $'"\x01</script>"'
        echo endproc
    } >odd.c3p
    expect_exit 0 c3p-viz odd.c3p -o .
    expect_equal "$(cat stderr)" ''
    xmllint --noout ./*.svg ./*.xml
    for stage in tokens ast asm; do
        words_in "$stage.svg" >drawn
        expect_in drawn '"\x01</script>"'
        for text in "${words[@]}"; do
            expect_in drawn "$text"
        done
    done
    page_data index.html >data.json
    expect_not_in data.json '<'
    jq -j '.files[0].text' data.json | cmp - odd.c3p
}

test_long_function_names_make_distinct_file_names() {
    local long
    long=$(printf 'é%.0s' {1..300})
    printf 'proc %s()\nendproc\n' "$long" "${long}z" >names.c3p
    c3p-viz names.c3p -o . --stage ast --format dot
    expect_equal "$(find ast -type f | wc -l)" 2
}

test_errors_leave_the_stages_that_exist() {
    printf 'proc main()\n    call showln cuont\nendproc\n' >wrong.c3p
    expect_exit 1 c3p-viz wrong.c3p -o out
    expect_in stderr 'wrong.c3p:2:17: error:'
    expect_files out/{tokens,parse,ast,symbols}.svg out/index.html
    [[ ! -e out/ir.xml ]] || fail "there is IR for a wrong program"
    expect_exit 1 c3p-viz wrong.c3p --stage tokens
    expect_in stdout 'identifier cuont'
    expect_exit 1 c3p-viz wrong.c3p --stage cfg
    expect_in stderr "no \`cfg\` stage"
    : >empty.c3p
    expect_exit 1 c3p-viz empty.c3p -o empty
    expect_in empty/index.html 'this file is empty'
}

test_a_students_dump_is_drawn_even_if_it_is_no_program() {
    echo '<ast><node kind="sum"><node kind="num" text="41"/></node></ast>' >ast.xml
    expect_exit 1 c3p-viz ast.xml -o .
    expect_in ast.svg '>41<'
    expect_in stderr 'ast.xml is an input'
    expect_equal "$(wc -l <ast.xml)" 1
    c3p-viz "$LOOP" -o from --stage symbols,parse --format xml
    expect_exit 0 c3p-viz from/symbols.xml --stage symbols --format svg
    expect_in stdout '>total<'
    expect_equal "$(c3p-viz from/parse.xml --stage cfg)" "$(c3p-viz "$LOOP" --stage cfg)"
}

test_ir_and_assembly_files_have_their_later_stages() {
    c3p build "$LOOP" -O0 --emit=ir -o loop.ir
    c3p build "$LOOP" --emit=asm -o loop.s
    c3p-viz loop.ir --passes licm -o ir --format dot,html
    expect_files ir/opt/*-licm/main.dot
    c3p-viz loop.s -o asm
    expect_equal "$(page_data asm/index.html | jq -c '[.stages[].name]')" '["asm"]'
}

test_wrong_usage_is_named() {
    local arguments message words
    cp "$LOOP" loop.c3p
    while IFS='|' read -r arguments message; do
        read -ra words <<<"$arguments"
        expect_exit 2 c3p-viz "${words[@]}"
        expect_in stderr "$message"
    done <<'END'
loop.c3p|-o FOLDER
missing.c3p -o out|missing.c3p
loop.c3p other.c3p -o out|one too many
loop.c3p -o out --stage tokns|tokens
loop.c3p -o out --format jpeg|png
loop.c3p --stage ast,cfg|-o FOLDER
loop.c3p -o all.svg|one stage
loop.c3p -o out --function sqare|did you mean `square`
loop.c3p -o out --stage forth|no `forth` stage
loop.c3p -o out --input missing.txt|missing.txt
loop.c3p --stage ast --watch|--watch needs
loop.c3p -o loop.c3p|cannot write
END
    [[ ! -e out ]] || fail "a mistake left a folder behind"
    cmp loop.c3p "$LOOP"
    expect_exit 0 c3p-viz --help
    expect_in stdout Examples
}

test_stale_pictures_go_and_the_lecturers_stay() {
    c3p-viz "$LOOP" -o . --stage cfg,dom --format dot,xml
    echo '// mine' | tee -a dom/square.dot >cfg/notes.dot
    sed s/square/twice/ "$LOOP" >renamed.c3p
    c3p-viz renamed.c3p -o . --stage cfg,dom --format dot
    expect_equal "$(echo cfg/* dom/* ./*.xml)" \
        'cfg/main.dot cfg/notes.dot cfg/twice.dot dom/main.dot dom/square.dot dom/twice.dot ./cfg.xml ./dom.xml'
}

test_handout_has_a_stage_to_a_page() {
    c3p-viz "$LOOP" -o out --format pdf
    expect_equal "$(ls out)" handout.pdf
    pdftotext out/handout.pdf words
    expect_equal "$(tr -cd '\f' <words | wc -c)" $((${#STAGES[@]} + 1))
    pdftotext -f 8 -l 8 out/handout.pdf words
    expect_in words 'Control-flow graph'
    expect_in words 'goto endif'
}

test_large_graphs_are_split_or_folded_with_a_message() {
    {
        printf 'proc main()\n    x : i32 = 1%s\n' "$(printf ' + 1%.0s' {1..2000})"
        printf '    if (x > %d)\n        x = 2\n    endif\n' {1..70}
        echo endproc
    } >large.c3p
    expect_exit 0 c3p-viz large.c3p -o . --stage ast,cfg --format svg
    expect_in stderr 'folded or split'
    expect_in ast.svg 'nodes are folded away'
    expect_in cfg/main+3.svg '(part 3 of 3)'
    expect_equal "$(cat cfg/*.svg | grep -c '>x = 2<')" 70
}

test_the_run_is_recorded_and_capped() {
    echo 4 >four
    c3p-viz "$LOOP" -o short.html --input four
    expect_equal "$(page_data short.html | jq -j '.run.steps[].prints // empty')" 576
    echo 1000000000 >many
    c3p-viz "$LOOP" -o long.html --input many
    expect_equal "$(page_data long.html | jq -c '.run | [.isCut, (.steps | length)]')" '[true,20001]'
}

test_values_are_shown_as_the_language_writes_them() {
    c3p-viz "$ROOT/examples/power.nm" -o page.html
    expect_equal "$(page_data page.html | jq -c '[.run.steps[] | select(.enters and .sets)][0].sets | map(.[1])')" '["2","10"]'
}

test_a_translations_warnings_are_shown() {
    local flags=("$ROOT/examples/pitfalls.c" --style=course)
    c3p build "${flags[@]}" --emit=lisp >expected 2>warnings
    expect_in warnings 'warning:'
    expect_exit 0 c3p-viz "${flags[@]}" --stage lisp
    expect_same stdout expected
    expect_same stderr warnings
}

test_every_instruction_is_explained() {
    local seed level
    for seed in 1 2 3; do
        c3p generate --seed "$seed" --size 300 >random.c3p
        for level in -O0 -O2; do
            c3p-viz random.c3p "$level" --stage asm -o page.html
            page_data page.html | jq -r '.stages[0].lines[] | select(.kind == "code") | .meaning // "none: " + .text'
        done
    done >meanings
    expect_in meanings 'Return to the caller'
    expect_not_in meanings 'none: '
}

wait_until() {
    local tries
    for ((tries = 0; tries < 600; tries++)); do
        grep -qsF "$2" "$1" && return
        sleep 0.1
    done
    fail "$1 never held: $2"
}

test_watch_rebuilds_on_save() {
    cp "$LOOP" live.c3p
    c3p-viz live.c3p -o out --watch --stage symbols --format text 2>log &
    # shellcheck disable=SC2064 # the process id is known now
    trap "kill $!" EXIT
    wait_until out/symbols.text square
    echo 'proc main(' >live.c3p
    wait_until log 'error:'
    sed s/square/twice/ "$LOOP" >saved && mv saved live.c3p
    wait_until out/symbols.text twice
}

run_tests "$@"
