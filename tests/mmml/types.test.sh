#!/usr/bin/env bash
# `c3p type`, and through it every cell of μmML's type tables.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../support/lib.sh"

# has_type EXPRESSION TYPE, where the type may instead be a diagnostic's code in brackets.
has_type() {
    local answer status=0
    answer=$(c3p type 2>stderr <<<"$1") || status=$?
    if [[ $2 == \[* ]]; then
        expect_equal "$1: exit $status $answer" "$1: exit 1 "
        expect_in stderr "$2"
    else
        expect_equal "$1: exit $status $answer" "$1: exit 0 $2"
    fi
}

# table PATTERN ERROR: stdin has a heading of right operands, then a row for each left one. In the
# pattern, L and R stand for the two; a dot in a cell stands for the error.
table() {
    local columns row i expression
    read -ra columns
    while read -ra row; do
        expect_equal "${#row[@]}" $((${#columns[@]} + 1))
        for i in "${!columns[@]}"; do
            expression=${1/L/"${row[0]}"}
            has_type "${expression/R/"${columns[i]}"}" "${row[i + 1]/#./$2}"
        done
    done
}

test_arithmetic() {
    local operator
    for operator in + - '*' /; do
        table "L $operator R" '[bad-operands]' <<'END'
        i      f      c  s  b  [i]
i       int    float  .  .  .  .
f       float  float  .  .  .  .
c       .      .      .  .  .  .
END
    done
    table 'L + R' '[bad-operands]' <<'END'
        i    s  b  [i]  nil
s       .    .  .  .    .
b       .    .  .  .    .
[i]     .    .  .  .    .
nil     int  .  .  .    int
END
}

test_power() {
    table 'L ^ R' '[bad-operands]' <<'END'
        i      f      c
i       float  float  .
f       float  float  .
s       .      .      .
END
}

test_concatenation() {
    local form
    for form in 'L :: R' 'concat L R'; do
        table "$form" '[bad-operands]' <<'END'
          s    [i]    [[i]]    [[[i]]]    [f]      nil        []       i  c
s         str  .      .        .          .        str        .        .  .
[i]       .    int[]  .        .          .        int[]      int[]    .  .
[[i]]     .    .      int[][]  .          .        int[][]    int[][]  .  .
[[[i]]]   .    .      .        int[][][]  .        int[][][]  int[][][] . .
[f]       .    .      .        .          float[]  float[]    float[]  .  .
i         .    .      .        .          .        .          .        .  .
END
    done
}

test_logic() {
    local left right
    for left in i f s c b '[i]' nil; do
        has_type "!$left" bool
        for right in i f s b '[f]'; do
            has_type "$left && $right" bool
            has_type "$left || $right" bool
        done
    done
}

test_comparison() {
    table 'L == R' '[bad-operands]' <<'END'
      i     f     c     s     b     [i]   nil
i     bool  bool  .     .     .     .     bool
c     .     .     bool  .     .     .     bool
s     .     .     .     bool  .     .     bool
b     .     .     .     .     bool  .     bool
[i]   .     .     .     .     .     bool  bool
END
    table 'L < R' '[bad-operands]' <<'END'
      i     c     s     b  [i]
f     bool  .     .     .  .
c     .     bool  .     .  .
s     .     .     bool  .  .
b     .     .     .     .  .
[i]   .     .     .     .  .
END
}

test_casts() {
    table 'L R' '[invalid-cast]' <<'END'
        i      f      s      c     b     [i]   nil
int     int    int    int    int   .     .     int
float   float  float  float  .     .     .     float
str     str    str    str    str   .     .     str
char    char   .      .      char  .     .     char
bool    bool   bool   bool   bool  bool  bool  bool
END
}

test_only_float_to_int_warns() {
    has_type 'int f' int
    expect_in stderr '[float-to-int]'
    has_type '(int s) + (int c) + (int i) + (float i)' float
    expect_equal "$(cat stderr)" ''
}

test_coercions_at_calls() {
    local type argument accepted
    while read -r type accepted; do
        for argument in 1 1.5 "'c'" '"s"' true '[1]' '[1.5]' nil; do
            printf 'def take x : %s = x\ndef main = take %s\n' "$type" "$argument" >call.mmm
            if [[ " $accepted nil " == *" $argument "* ]]; then
                expect_exit 0 c3p check call.mmm
            else
                expect_exit 1 c3p check call.mmm
                expect_in stderr '[argument-type]'
            fi
        done
    done <<'END'
int 1 'c'
float 1 1.5 'c'
char 'c'
str "s"
bool 1 1.5 'c' "s" true [1] [1.5]
float[] [1.5]
END
}

test_branches() {
    table 'if b then L else R' '[branch-types]' <<'END'
      i      f      c  s    [f]  []     nil
i     int    float  .  .    .    .      int
s     .      .      .  str  .    .      str
[i]   .      .      .  .    .    int[]  int[]
END
}

test_let_and_split() {
    has_type 'let i = f, j = i in [j]' 'float[]'
    has_type 'let h::t = s in h' char
    has_type 'let h::t = s in t' str
    has_type 'let h::t = [[c]] in h' 'char[]'
    has_type 'let h::t = f in h' '[not-a-sequence]'
    has_type 'length s' int
    has_type 'read_float _' float
    has_type 'x' '[undeclared-name]'
    has_type 'i +' '[unexpected-token]'
    has_type 'i )' '[unexpected-token]'
}

test_ways_to_ask() {
    expect_equal "$(c3p type 'f -1')" float
    expect_equal "$(c3p type '-1 + 2')" int
    expect_equal "$(c3p type --style=course 'i / 2')" 'Tipo: int'
    expect_equal "$(c3p type --style=course '!s')" 'Tipo: Booleano'
    printf '\xEF\xBB\xBF// a comment\r\n[s]\r\n' >expression.txt
    expect_equal "$(c3p type --file expression.txt)" 'str[]'
}

# The `$` would be an error of its own, if the lexer went on to it.
test_huge_expression_is_refused_without_being_read() {
    { head -n 1000000 <(yes '1 +') && echo '$'; } >huge.txt
    expect_exit 1 c3p type --file huge.txt
    expect_in stderr '[expression-too-long]'
    expect_equal "$(grep -c ': error: ' stderr)" 1
}

run_tests "$@"
