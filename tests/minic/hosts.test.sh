#!/usr/bin/env bash
# Where clisp and gforth have habits and limits that a translation must work around, and Lisp files
# that no mini-C program translates to.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../support/lib.sh"
# shellcheck source=tests/minic/hosts.sh
source "$ROOT/tests/minic/hosts.sh"

expect_all_agree() {
    c3p run --interpret "$1" >expected
    expect_translations_print "$1" expected
}

# expect_forth_prints FILE TEXT
expect_forth_prints() {
    c3p build "$1" --emit=forth -o out.fs
    expect_exit 0 run_forth out.fs
    expect_equal "$(cat stdout)" "$2"
}

expect_forth_agrees_with_clisp() {
    expect_forth_prints "$1" "$(run_lisp "$1")"
}

# The names come from the hosts themselves, so a newer one with more names is noticed.
test_every_name_of_the_hosts_is_safe() {
    local name
    echo '(do-symbols (s :cl-user) (format t "~(~a~)~%" s))' >symbols.lisp
    { run_lisp symbols.lisp && gforth -e 'words bye' </dev/null | tr ' ' '\n'; } |
        grep -E '^[a-z_][a-z0-9_]*$' | sort -u |
        grep -vxE 'if|else|while|for|return|int|void|do|case|break|continue|char|float|double' |
        grep -vxE 'union|inline|struct|main|const|short|long|switch|default|goto|enum|restrict' >names
    (($(wc -l <names) > 700))
    while read -r name; do
        echo "$name (int $name) { return $name + 1; }" >>functions.c
        echo "printf (\"%d\", $name (1) / 1, \" \");" >>calls
        echo "int $name = 3;" >>variables.c
        echo "printf (\"%d\", $name, \" \");" >>uses
    done <names
    local last='int w[2], q = 1; w[q] = -7 % (q + 1); if (q && w[q]) main_again (2); puts ("\"");'
    local again='main_again (int n) { while (n) { main_again (n - 1); n = n - 1; } }'
    echo "$again main () { $(cat calls) $last }" >>functions.c
    echo "$again main () { $(cat uses) $last }" >>variables.c
    expect_all_agree functions.c
    expect_all_agree variables.c
}

test_control_characters_are_printed() {
    printf '%s\n' 'one () { return 1; } main () { puts ("a\rb\bc\fd\te");' \
        'printf ("", "\r", one (), "\r\n"); }' >controls.c
    expect_all_agree controls.c
}

test_a_line_left_open_stays_open() {
    echo 'main () { int n; printf ("", "open"); if (n == 0) return; puts (""); }' >open.c
    expect_all_agree open.c
}

test_deep_recursion() {
    echo 'sum (int n) { int v[2]; v[1] = 1; if (n == 0) return 0; return v[1] + sum (n - 1); }
        main () { printf ("%d", sum (100000)); }' >deep.c
    expect_equal "$(c3p run deep.c)" 100000
    expect_forth_prints deep.c 100000
}

test_large_vectors() {
    echo 'int v[3000000]; main () { int w[100000]; v[2999999] = 4; printf ("", v[2999999], w[99999]); }' >large.c
    expect_all_agree large.c
}

test_embedded_lisp_runs_in_its_place() {
    cat >embedded.c <<'END'
//@ (defun shout (n) ; over two lines
//@   (princ (* n 100)))
main () {
    int x = 4;
    if (x) {
        printf ("%d", x, " ");
        //@ (shout main_x) ; the closing parentheses must not follow this comment
    }
    puts ("");
}
//@ (main) (main)
END
    printf '4 400\n4 400\n' >expected
    expect_translations_print embedded.c expected
    expect_equal "$(c3p run embedded.c)" '4 '
}

test_embedded_forth_is_copied() {
    printf '%s\n' 'main () { puts ("ran"); }' '//@ //@ main' >forth.c
    expect_forth_prints forth.c ran
}

test_lisp_written_by_hand() {
    cat >hand.lisp <<'END'
#| Values of bodies, #| nested |# bindings, and forms at the top level. |#
(defvar *count* 0)
(DEFUN Tick () "Counts a call." (setf *count* (+ *COUNT* 1)))
(defun last-call () (tick))
(defun pick (n) (cond ((< n 0) -1) ((= n 0) (tick) 0) (t (let ((n (+ n 1)) (m n)) (* n m)))))
(defun dup (swap) (let* ((a swap) (b (+ a 1))) (if (> b 3) (dup (- swap 1))) (princ a) b))
(setq v (make-array 3 :initial-element 0))
(format t "~a ~d ~a~%" (last-call) (pick 0) (pick 4))
(princ (+ (setf (aref v (pick 1)) (tick)) (- 10 1 2) (mod -7 2) (rem -7 2) (truncate -7 2)))
(loop while (and t (< *count* 6) (not nil)) do (princ (tick)))
(write-line "two
lines")
(princ (dup 4))
END
    expect_forth_agrees_with_clisp hand.lisp
    expect_forth_agrees_with_clisp "$ROOT/examples/factorial.lisp"
}

# The course's Lisp stands for C: its locals belong to each call, and its 0 is false.
test_the_courses_lisp_means_its_c() {
    c3p build "$ROOT/examples/pitfalls.c" --emit=lisp --style=course -o course.lisp 2>/dev/null
    expect_forth_prints course.lisp '-3 1 55'
}

test_lisp_is_only_translated() {
    expect_exit 0 c3p check "$ROOT/examples/factorial.lisp"
    expect_exit 1 c3p run "$ROOT/examples/factorial.lisp"
    expect_in stderr --emit=forth
}

run_tests "$@"
