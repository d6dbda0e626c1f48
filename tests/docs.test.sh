#!/usr/bin/env bash
# Runs the commands that the README and the manual show, a page at a time, and follows their links.
# Arguments choose pages.
# shellcheck source=tests/support/lib.sh
source "$(dirname "$0")/support/lib.sh"

# Those in code blocks, and those in tables that are a whole command once FILE is an example.
commands_of() {
    # shellcheck disable=SC2016 # the backquotes are text
    sed -nE 's/^(    )?(\$ )?(c3p(-viz|-grade)? [^#]*).*/\3/p; /^\|/s/.*\| `(c3p(-viz|-grade)? [^`]*)`.*/\1/p' "$1" |
        sed -E 's/ +$//; s|FILE\.nm|examples/primes.nm|; s|FILE\.mmm|examples/quicksort.mmm|; s|FILE|examples/gcd.c3p|' |
        sed -E 's/ DIR/ slides/; s/ N$/ 1/' | grep -E '^[^ ]+ (examples/|their-|[a-z]+( |$))' |
        grep -E '^c3p(-| (run|build|check|type|generate|passes))' | grep -vE -- '--watch|--slurm|STAGE' | awk '!seen[$0]++'
}

# What the pages take the reader to have: an assignment, a platform's download and its sheets.
lay_out_files() {
    local work=$1 folder=Sample\ A_7_assignsubmission_file
    ln -s "$ROOT/examples" examples
    cp -RL examples/grading/assignment backend
    cp -RL examples/grading/submissions/sample-right backend/solution
    cp -RL "$work" "$folder"
    zip -qr download.zip "$folder"
    printf 'Identifier,Full name,Email address,Grade,Maximum Grade\nParticipant 7,Sample A,sample-a@example.org,,100\n' >worksheet.csv
    printf 'Student,ID,SIS Login ID,Section,parser (1)\nSample A,7,sample-a,1,\n' >gradebook.csv
    echo 1 >numbers.txt
    c3p-viz examples/gcd.c3p --stage ast --format xml >their-ast.xml
}

commands_work() {
    local command work=$ROOT/examples/grading/submissions/sample-wrong
    [[ $1 != */instructor.md ]] || work=$ROOT/assignments/parser/starter
    lay_out_files "$work"
    while read -r command; do
        echo "$command"
        [[ $command != 'c3p-grade check'* ]] || command="cd hw2-students && $command"
        expect_exit 0 bash -c "$command" </dev/null
        # The guide has the reader set one.
        [[ $command != 'c3p-grade init parser hw2' ]] || echo 'deadline: 2030-01-01 12:00 +00:00' >>hw2/assignment.yaml
    done < <(commands_of "$1")
}

# A heading's anchor, as GitHub makes it.
anchors_of() {
    sed -nE 's/^#+ //p' "$1" | tr '[:upper:]' '[:lower:]' | tr -d '`.,:'\''()/' | tr ' ' -
}

links_lead_somewhere() {
    local link target
    while read -r link; do
        target=${link%%#*}
        target=$(dirname "$1")/${target:-$(basename "$1")}
        [[ -e $target ]] || fail "$link does not exist"
        [[ $link != *'#'* ]] || grep -qxF -- "${link#*#}" <(anchors_of "$target") || fail "$link has no such heading"
    done < <(grep -oE '\]\([^) ]*(\.md|\.png|#)[^) ]*\)' "$1" | sed 's/^](//; s/)$//')
}

the_readme_shows_commands() {
    (($(commands_of "$ROOT/README.md" | wc -l) >= 5))
}

run_case the_readme_shows_commands the_readme_shows_commands
(($# > 0)) || set -- "$ROOT"/README.md "$ROOT"/docs/*.md
for page in "$@"; do
    page=$(realpath "$page")
    run_case "links of ${page##*/}" links_lead_somewhere "$page"
    if [[ -z ${SANITIZED:-} && -n $(commands_of "$page") ]]; then
        run_case "commands of ${page##*/}" commands_work "$page"
    fi
done
finish_tests
