#!/usr/bin/env bash
# Every operation of the IR on every type, at edge values: the machine, the constant folder and the
# interpreter must agree, whether each operand is a variable or a constant.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../support/lib.sh"
export C3P_VERIFY=1

declare -A values=(
    [i8]='-128 -1 0 2 127' [i16]='-32768 -1 0 2048 32767' [i32]='-2147483648 -2048 -1 0 2 31 2147483647'
    [i64]='-9223372036854775808 -4294967297 -1 0 2 8 2048 9223372036854775807'
    [f32]='-inf -2.5 -0.0 0.1 16777216.0 3e9 nan' [f64]='-1e300 -129.9 0.0 0.1 2.0 9.3e18 nan'
)

# show TYPE: prints the variable of that type, to the bit.
show() {
    case $1 in
    f32) printf 'r_i32 = bitcast r_f32\nwide = convert r_i32\n' ;;
    f64) printf 'wide = bitcast r_f64\n' ;;
    *) printf 'wide = convert r_%s\n' "$1" ;;
    esac
    echo 'call show(wide)'
}

operations_on() {
    local type=$1 left right operator result operands operators='+ - * / == != < <= > >='
    [[ $type == f* ]] || operators+=' % & | ^ <u >=u'
    [[ $type != i32 && $type != i64 ]] || operators+=' << >> >>>'
    for left in ${values[$type]}; do
        printf '*@cell = %s:%s\ncall c3p_copy(@other, @cell, 8)\na = *@other\n' "$left" "$type"
        printf 'r_%s = -a\n' "$type" && show "$type"
        for result in "${!values[@]}"; do
            printf 'r_%s = convert a\n' "$result" && show "$result"
        done
        for right in ${values[$type]}; do
            printf '*@cell = %s:%s\ncall c3p_copy(@other, @cell, 8)\nb = *@other\n' "$right" "$type"
            for operator in $operators; do
                [[ $right != 0 || $operator != [/%] ]] || continue
                result=$type
                [[ ! $operator =~ ^(==|!=|[\<\>]=?u?)$ ]] || result=i8
                for operands in "a $operator b" "a $operator $right" "$left $operator b" "$left:$type $operator $right"; do
                    echo "r_$result = $operands" && show "$result"
                done
            done
        done
    done
}

agrees_on() {
    set -f
    {
        printf 'global cell: i64\nglobal other: i64\n'
        printf 'function show(n: i64) {\ncall c3p_print_int(n)\ncall c3p_print_newline()\nreturn\n}\n'
        printf 'function main() {\nvar wide: i64\nvar a, b: %s\n' "$1"
        printf 'var r_%s: %s\n' i8 i8 i16 i16 i32 i32 i64 i64 f32 f32 f64 f64
        operations_on "$1"
        printf 'return\n}\n'
    } >a.ir
    c3p run --interpret a.ir >expected
    (($(wc -l <expected) > 1000))
    for level in -O0 -O2; do
        c3p run "$level" a.ir >actual
        expect_same actual expected
    done
}

for type in "${!values[@]}"; do
    run_case "$type" agrees_on "$type"
done
finish_tests
