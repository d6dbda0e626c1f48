#!/usr/bin/env bash
# μmML repeats by recursion and allocates as it goes, so neither may use up memory.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/../support/lib.sh"

# runs_small FILE OUTPUT MODE...: in far less memory than the stack alone may take.
runs_small() {
    local mode
    for mode in "${@:3}"; do
        [[ -z ${SANITIZED:-} || $mode != --interpret ]] || continue
        expect_exit 0 /usr/bin/time -f %M -o kilobytes c3p run "$mode" "$1"
        expect_equal "$(cat stdout)" "$2"
        (($(cat kilobytes) < 100000)) || fail "$mode took $(cat kilobytes) kB"
    done
}

test_ten_million_tail_calls() {
    cat >tail.mmm <<'END'
def ping n : int = if n == 0 then true else let m = n - 1 in pong m 0.5
def pong n : int, x : float = n == 0 || (x > 0 && (ping n - 1))
def main = print (ping 10000000)
END
    runs_small tail.mmm true --interpret -O0 -O1 -O2
}

test_tail_calls_with_arguments_past_the_registers() {
    cat >many.mmm <<'END'
def spin n : int, a : int, b : int, c : int, d : int, e : int, f : int, g : int, h : int, i : int =
  if n == 0 then i else spin n - 1 b c d e f g h i a
def main = print (spin 10000000 1 2 3 4 5 6 7 8 nil)
END
    runs_small many.mmm 1 -O0 -O2
}

test_sequences_are_reclaimed() {
    cat >churn.mmm <<'END'
def count s : int[], n : int = if n == 0 then s else count [n] :: s n - 1
def sum s : int[], total : int = if s then let h::t = s in sum t total + h else total
def churn kept : int[][], n : int =
  if n == 0 then let first::_ = kept in sum first 0
  else let _::t = count [] 1000 in churn (if n == 7000 then [t] else kept) n - 1
def main = print (churn [] 7000)
END
    runs_small churn.mmm 500499 --interpret -O2
}

run_tests "$@"
