#!/usr/bin/env bash
# The back-end assignment, and the sample student's six stages joined into one compiler.
# shellcheck source=tests/course/lib.sh
source "$(dirname "$0")/lib.sh"

# From source to assembly with no stage of the reference's, graded as any student is.
grade_whole_sample() {
    local stage
    mkdir -p course sample-student
    for stage in lexer parser checker ir optimiser backend; do
        cp -RL "$ROOT/assignments/$stage/sample" "sample-student/$stage"
    done
    cat >sample-student/Makefile <<'END'
all:
	for stage in */; do $(MAKE) -C $$stage CFLAGS='-Wall -Wextra -Werror' || exit; done
END
    cat >sample-student/compile.sh <<'END'
lexer/compiler "$1" | parser/compiler | checker/compiler /dev/stdin --tree |
    ir/compiler | optimiser/compiler | backend/compiler
END
    cp -RL "$ROOT/assignments/common/programs" course/programs
    cat >course/assignment.yaml <<'END'
name: whole
build: make
suites:
  - {name: programs, points: 100, tests: programs/*/*.c3p, check: riscv, command: 'sh compile.sh {input}'}
END
    expect_exit 0 c3p-grade run course sample-student
    expect_exit 0 c3p-grade show sample-student
    expect_in stdout 'sample-student, whole: 100 / 100'
}

test_template backend 40 5
[[ -n ${SANITIZED-} ]] || run_case 'the whole sample compiler' grade_whole_sample
finish_tests
