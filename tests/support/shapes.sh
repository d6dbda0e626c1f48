# shellcheck shell=bash
# c3P programs that grow in one direction, on a value read from the input, so that the optimiser
# cannot fold them away. Each hard_NAME function writes one of the size given.

# lines_of COUNT TEXT: awk reads the escapes in TEXT, and puts the round's number for each #.
lines_of() {
    awk -v count="$1" -v text="$2" 'BEGIN {
        for (i = 0; i < count; i++) { line = text; gsub(/#/, i, line); print line } }'
}

# Wraps its input in a program that reads x, and prints y at the end.
in_main() {
    printf 'v : i32[64]\nproc main()\nx : i32 = call input "", "%%i"\ny : i32\n'
    cat
    printf 'call showln y\nendproc\n'
}

hard_arithmetic() {
    lines_of "$1" 'y = y * 31 + x / (x + #) + v[# % 64]' | in_main
}

hard_else_ifs() {
    { echo 'if (x < 0)' && lines_of "$1" 'else if (x == #)\ny = x * #' && echo endif; } | in_main
}

hard_ifs() {
    lines_of "$1" 'if (y % 7 < x)\ny = y + #\nendif' | in_main
}

hard_loops() {
    lines_of "$1" 'for (i : i32 = 0, i < x, i++)\nv[i] += #\ny += v[i]\nendfor' | in_main
}

hard_nested_loops() {
    { lines_of "$1" 'while (y < x + #)\ny += 2' && lines_of "$1" 'y += 1\nendwhile'; } | in_main
}

hard_live_values() {
    { lines_of "$1" 'a# : i32 = x * x + #\nv[x] = a#' && lines_of "$1" 'y = y * 3 + a#'; } | in_main
}

hard_calls() {
    printf 'func step : i32(n : i32)\nif (n > 9)\nret n - 9\nendif\nret n * 2\nendfunc\n'
    lines_of "$1" 'y = call step y + x\ncall show y % 2' | in_main
}

hard_long_loop() {
    { echo 'for (i : i32 = 0, i < x, i++)' && lines_of "$1" 'if (i != # + y)\nv[i] += x * #\ny += v[(i + #) % 64]\nendif' &&
        echo endfor; } | in_main
}
