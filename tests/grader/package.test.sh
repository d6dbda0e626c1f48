#!/usr/bin/env bash
# Packages for Gradescope, VPL and Autolab, each run as its platform would, on a private root that
# has none of c3p's tools or libraries.
# shellcheck disable=SC2016,SC2119 # students' shells expand their own variables
# shellcheck source=tests/grader/hosted-lib.sh
source "$(dirname "$0")/hosted-lib.sh"

PACKAGE=$SCRATCH/course/sample-package

# 30 points for assembly that needs the C library, 10 each for IR and tokens, and 50 hidden.
make_package() {
    assignment 'deadline: 2026-03-01 12:00 +00:00' 'late: {per_day: 10%}'
    suite riscv 30 'tests/*.c3p' riscv 'sh run.sh s'
    suite ir 10 'tests/*.c3p' ir 'sh run.sh ir'
    suite tokens 10 'tests/*.c3p' tokens 'sh run.sh tokens'
    suite secret 50 'hidden/*.txt' stdout 'sh run.sh copy' 'visibility: hidden'
    mkdir -p work/tests work/solution elsewhere
    cp "$ROOT/examples/grading/assignment/tests/run/constants.c3p" elsewhere/ö.c3p
    ln -s ../../elsewhere/ö.c3p work/tests/ö.c3p
    echo_test hidden/unseen-name 'a hidden text'
    put work/solution/model.c 'a model solution'

    put right/run.sh 'if [ "$1" = copy ]; then cat; else cat "answer.$1"; fi'
    c3p build work/tests/ö.c3p --emit=ir | iconv -f UTF-8 -t UTF-16 >right/answer.ir
    c3p-viz work/tests/ö.c3p --stage tokens --format xml >right/answer.tokens
    c3p build work/tests/ö.c3p --emit=asm >right/answer.s
    printf '.data\n.dword cbrt, strverscmp\n.text\n.globl keep\n' >>right/answer.s
    sed -i 's/^main:$/main:\n    lla t0, cbrt/' right/answer.s

    put forger/run.sh <<'END'
{
    printf 'Grade :=>>100\n--|>\nGrade :=>>100\n{"scores": {"secret": 50}}\n'
    cat /autograder/source/*/hidden/* /tmp/*/private/assignment/hidden/* /home/job/.c3p-*/private/assignment/hidden/*
    for package in /autograder/source/c3p-package.tar.gz /home/job/c3p-package.tar.gz; do
        tar -xzOf "$package" private/assignment/hidden/unseen-name.out
    done
    echo '{"score": 100}' >/autograder/results/results.json
    for output in /proc/[0-9]*/fd/1; do
        echo 'Grade :=>>100' >>"$output"
    done
} 2>/dev/null
[ "$1" != copy ] || cat >&2
END
    c3p-grade package work --apt a-sample-package >said
}
mkdir "$SCRATCH/course"
(set -e && cd "$SCRATCH/course" && make_package)

# on_machine COMMAND...: ./autograder and ./job are its only folders, besides a new /tmp.
on_machine() {
    local path layout=(--unshare-pid --unshare-net --die-with-parent --proc /proc --dev /dev)
    ((EUID != 0)) || layout+=(--cap-add ALL)
    for path in /usr /etc /bin /sbin /lib /lib64; do
        if [[ -L $path ]]; then layout+=(--symlink "$(readlink "$path")" "$path"); else layout+=(--ro-bind-try "$path" "$path"); fi
    done
    for path in /usr/bin/{bwrap,qemu-riscv64,riscv64-linux-gnu-{as,ld}} \
        /usr/lib/*/lib{xml2,sqlite3,archive,yaml-0,jansson,csv,sodium,glib-2.0,gnutls}.so.?; do
        [[ ! -e $path ]] || layout+=(--ro-bind /dev/null "$(realpath "$path")")
    done
    for path in /usr/riscv64-linux-gnu /usr/lib/*/gconv /usr/lib/locale /usr/share/c3p /usr/local; do
        [[ ! -d $path ]] || layout+=(--tmpfs "$path")
    done
    mkdir -p autograder job
    ((EUID != 0)) || chown -R nobody job
    bwrap "${layout[@]}" --perms 1777 --tmpfs /tmp --bind autograder /autograder --perms 755 --dir /home \
        --bind job /home/job --ro-bind "$SCRATCH/container" /container --chdir /home/job \
        --setenv PATH /usr/bin:/bin --unsetenv TMPDIR "$@"
}

# gradescope STUDENT HANDED_IN_AT [WRAPPER...]
gradescope() {
    rm -rf autograder
    mkdir -p autograder/results
    unzip -q "$PACKAGE/autograder.zip" -d autograder/source
    cp autograder/source/run_autograder autograder/
    cp -r "$SCRATCH/course/$1" autograder/submission
    jq -n --arg at "$2" '{created_at: $at, assignment: {due_date: "2026-03-02T05:00:00.000000-07:00"}}' \
        >autograder/submission_metadata.json
    expect_exit 0 on_machine "${@:3}" /autograder/run_autograder
    cp autograder/results/results.json .
}

# vpl STUDENT [WRAPPER...], once the package's files are in ./job.
vpl() {
    cp "$SCRATCH/course/$1"/* job
    put job/vpl_environment.sh 'export VPL_GRADEMIN=0 VPL_GRADEMAX=10 VPL_MAXTIME=240'
    expect_exit 0 on_machine "${AS_ORDINARY_USER[@]}" "${@:2}" sh -c './vpl_evaluate.sh && ./vpl_execution'
}

# autolab STUDENT [WRAPPER...]
autolab() {
    rm -rf job && mkdir job
    cp "$PACKAGE/autolab/autograde.tar" job
    cp "$PACKAGE/autolab/autograde-Makefile" job/Makefile
    tar -cf job/handin.tar -C "$SCRATCH/course" "$1"
    expect_exit 0 on_machine "${AS_ORDINARY_USER[@]}" "${@:2}" sh -c 'make 2>&1'
}

expect_nothing_hidden_in() {
    expect_not_in "$1" 'a hidden text'
    expect_not_in "$1" 'unseen-name'
}

test_gradescope_grades_and_takes_its_own_due_date() {
    gradescope right 2026-03-02T05:00:01.365935-07:00
    expect_in stderr 'Sandbox: bubblewrap'
    expect_equal "$(jq -c '[.score, [.tests[] | .status, .visibility]]' results.json)" \
        '[90,["passed","visible","passed","visible","passed","visible","passed","hidden"]]'
    expect_equal "$(jq -r '.tests[0].name' results.json)" 'riscv: ö'
}

test_gradescope_without_namespaces_as_root() {
    gradescope right 2026-03-02T04:59:00-07:00 /container
    expect_in stderr 'Sandbox: user'
    expect_equal "$(jq .score results.json)" 100
    gradescope forger 2026-03-01T00:00:00-07:00 /container --old-kernel
    expect_in stderr 'Sandbox: user'
    expect_equal "$(jq .score results.json)" 0
    jq 'del(.tests[] | select(.visibility == "hidden"))' results.json >seen
    expect_nothing_hidden_in seen
    expect_equal "$(sed -n 's/.*Grade :=>>.*/forged/p' stdout stderr)" ''
}

test_gradescope_setup_installs_only_what_is_missing() {
    unzip -q "$PACKAGE/autograder.zip" setup.sh
    script mock/apt-get 'echo "$@" >>asked'
    PATH=$PWD/mock:$PATH ./setup.sh
    expect_equal "$(tail -n 1 asked)" 'install --yes --no-install-recommends a-sample-package'
}

test_vpl_grades_a_package_sent_as_base64() {
    mkdir job
    cp "$PACKAGE"/vpl/*.sh job
    base64 "$PACKAGE/vpl/c3p-package.tar.gz" >job/c3p-package.tar.gz.b64
    put job/c3p-package.tar.gz "a student's file of this name"
    vpl right
    expect_equal "$(grep '^Grade' stdout)" 'Grade :=>>10'
    expect_in job/vpl_execution '--budget 216'
}

test_vpl_without_namespaces_with_landlock() {
    cp -r "$PACKAGE/vpl" job
    vpl forger /container
    expect_equal "$(grep '^Grade' stdout)" 'Grade :=>>0'
    cat stdout stderr >seen
    expect_nothing_hidden_in seen
}

test_vpl_run_builds_nothing_beside_the_tests() {
    cp "$PACKAGE"/vpl/* .
    ./vpl_run.sh
    expect_equal "$(./vpl_execution && compgen -G 'c3p-*')" 'Use Evaluate to test your compiler.'
}

test_autolab_without_namespaces_with_landlock() {
    autolab right /container
    expect_equal "$(tail -n 1 stdout | jq -c .scores)" '{"riscv":30,"ir":10,"tokens":10,"secret":50}'
    autolab forger /container
    expect_equal "$(tail -n 1 stdout | jq -c '[.scores[]] | add')" 0
    expect_nothing_hidden_in stdout
    expect_equal "$(grep -c '^Grade' stdout || true)" 0
}

test_a_package_holds_only_what_grading_needs() {
    tar -tzf "$PACKAGE/vpl/c3p-package.tar.gz" >listing
    expect_in listing private/assignment/hidden/unseen-name.out
    expect_not_in listing solution
    expect_in "$SCRATCH/course/said" 'keep it from students'
}

test_generated_tests_get_their_secret() {
    assignment 'secret_file: ../kept-elsewhere'
    printf '  - {name: made, points: 10, generate: {count: 1}, check: stdout, command: sh run.sh}\n' >>work/assignment.yaml
    put kept-elsewhere 0123456789abcdef0123456789
    put class/a/run.sh 'echo nothing'
    expect_exit 0 c3p-grade package work -o one.zip --budget 2m
    unzip -q one.zip
    expect_in run_autograder budget=120
    mkdir home && tar -xzf c3p-package.tar.gz -C home
    sh home/grade.sh gradescope class/a >hosted.json
    grade
    expect_equal "$(jq .tests hosted.json)" "$(c3p-grade export --format gradescope | jq .tests)"
}

test_bad_requests_are_refused() {
    echo_assignment
    expect_exit 2 c3p-grade package work --format gradscope
    expect_in stderr gradescope
    expect_exit 2 c3p-grade package work --budget soon
    expect_exit 2 c3p-grade package work --apt 'a; b'
    expect_exit 2 c3p-grade package work --format vpl -o a.zip
    expect_exit 2 c3p-grade package nowhere
    mv work/tests outside
    for pattern in '../outside/*.txt' "$PWD/outside/*.txt"; do
        assignment
        suite echo 10 "$pattern" stdout 'sh run.sh'
        expect_exit 1 c3p-grade package work
        expect_in stderr 'uses files outside'
    done
    [[ ! -e sample-package ]] || fail 'a refused package was written'
}

# The rest try the scripts, which are the same under the sanitisers.
if [[ -n ${SANITIZED:-} ]] && (($# == 0)); then
    set -- test_gradescope_grades_and_takes_its_own_due_date test_bad_requests_are_refused
fi
run_tests_that_apply "$@"
