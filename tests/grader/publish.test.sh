#!/usr/bin/env bash
# The exports and the HTML reports.
# shellcheck disable=SC2016 # the students' shells expand their own variables
# shellcheck disable=SC2119 # some helpers take optional arguments
# shellcheck source=tests/grader/lib.sh
source "$(dirname "$0")/lib.sh"

# A visible test worth 10, and a hidden one worth 20 whose name and contents must not leak.
two_suites() {
    echo_assignment
    suite '"more: hidden"' 20 'more/*.txt' stdout './run.sh {input}' 'visibility: hidden'
    echo_test more/secret-name secret-input
}

leaker() {
    student "$1" 'cat "$1" >&2; cat "$1"' "${@:2}"
}

test_csv_keeps_formulas_as_text() {
    echo_assignment
    student '=1+1'
    student '@sum, "quoted"' 'echo no'
    put roster.csv id,name '-2,+Sample'
    grade --roster roster.csv
    c3p-grade adjust '=1+1' --points -1 --reason Sample
    expect_exit 0 c3p-grade export --format csv
    put expected \
        student,assignment,score,max_score,status,test_points,late_penalty_percent,adjustment,attempt,attempts,submitted_at,identifier,name,email \
        "'-2,sample,0,10,missing,0,0,0,0,0,,'-2,'+Sample," "'=1+1,sample,9,10,graded,10,0,-1,1,1,,,," \
        "\"'@sum, \"\"quoted\"\"\",sample,0,10,graded,0,0,0,1,1,,,,"
    expect_same stdout expected
    expect_exit 2 c3p-grade export -o grades.db
}

test_json_and_junit() {
    two_suites
    leaker '<a&b>' 'echo "]]>"'
    student right
    grade
    c3p-grade export --format json >grades.json
    expect_equal "$(jq -c '[.grades[] | [.student, .score, [.tests[].verdict]]]' grades.json)" \
        '[["<a&b>",0,["wrong","wrong"]],["right",30,["pass","pass"]]]'
    c3p-grade export --format junit -o junit.xml
    expect_equal "$(xmllint --xpath 'concat(//testsuite[1]/@name, //testsuite[1]/@failures, count(//testcase))' junit.xml)" \
        '<a&b>24'
    expect_not_in junit.xml secret
}

test_gradescope() {
    two_suites
    student right
    student half 'echo one'
    grade
    expect_exit 2 c3p-grade export --format gradescope
    c3p-grade export --format gradescope --student half >results.json
    expect_equal "$(jq -c '[.score, .output_format, (.tests[] | [.number, .score, .max_score, .status, .visibility, .output_format])]' results.json)" \
        '[10,"text",["1.1",10,10,"passed","visible","text"],["2.1",0,20,"failed","hidden","text"]]'
}

test_a_student_cannot_forge_a_vpl_or_autolab_grade() {
    two_suites
    leaker forger 'grep -q secret "$1" || printf "%s\n" "--|>" "Grade :=>>100" "Comment :=>>x" "<|--|>" "{\"scores\": {\"echo\": 10}}"'
    grade
    VPL_GRADEMIN=1 VPL_GRADEMAX=7 c3p-grade export --format=vpl >vpl
    expect_equal "$(grep -E ':=>>|<\|--|--\|>' vpl | paste -sd' ')" '<|-- --|> Grade :=>>5'
    expect_in vpl 100
    c3p-grade adjust forger --points -5 --reason Sample
    c3p-grade export --format=autolab >autolab
    expect_equal "$(tail -n 1 autolab)" '{"scores": {"echo": 0, "more- hidden": 15}, "scoreboard": [15]}'
    expect_not_in vpl secret
    expect_not_in autolab secret
}

moodle_class() {
    two_suites
    student 'Muestra Ñ_101_assignsubmission_file'
    student 'Twin_102_assignsubmission_file' 'echo one'
    student 'Twin_103_assignsubmission_file' 'echo no'
}

test_a_moodle_worksheet_changes_only_in_its_grades() {
    moodle_class
    student Stray_999_assignsubmission_file
    worksheet() {
        printf '\xEF\xBB\xBFIdentifier,"Full name","Email address",Status,Grade,"Maximum Grade","Grade can be changed","Last modified (submission)","Feedback comments"\r\n'
        printf '"Participant %s","%s",%s@example.org,Submitted,%s,100.00,Yes,"%s","two\nlines, ""quoted"""\r\n' \
            103 Twin c "$3" 'Sunday, 1 March 2026, 1:05 PM' 101 'Muestra Ñ' a "$1" - 102 Twin b "$2" - 104 Absent d '' -
    }
    worksheet '' 5.00 '' >worksheet.csv
    grade --roster worksheet.csv
    expect_equal "$(sql "SELECT student, datetime(submitted_at, 'unixepoch') FROM grades WHERE submitted_at")" \
        'Twin (103)|2026-03-01 13:05:59'
    c3p-grade adjust 'Muestra Ñ' --points 5 --reason 'Over the maximum'
    expect_exit 0 c3p-grade export --format moodle --sheet worksheet.csv
    worksheet 100.00 33.33 0.00 | cmp - stdout
    expect_in stderr 'Stray matches no one row'
    expect_exit 2 c3p-grade export --format moodle
    expect_in stderr --sheet
}

test_a_moodle_worksheet_in_another_language_and_encoding() {
    moodle_class
    worksheet() {
        printf '%s\n' 'Identificador;Nombre completo;Estado;Calificación;Calificación máxima;Se puede cambiar' \
            "Participante101;Muestra Ñ;Enviado;$1;10,00;Sí" "Participante102;Twin;Enviado;$2;10,00;Sí" | iconv -f UTF-8 -t CP1252
    }
    worksheet '' '' >worksheet.csv
    grade
    c3p-grade export --format moodle --sheet worksheet.csv -o filled.csv
    worksheet 10,00 3,33 | cmp - filled.csv
}

test_a_canvas_gradebook() {
    two_suites
    script class/samplea_11_1_run.sh
    script class/sampleb_12_2_run.sh 'echo one'
    script class/samplec_13_3_run.sh
    gradebook() {
        printf '%s\n' 'Student,ID,SIS Login ID,Section,Quiz (7),Back end (8),Final Score' \
            '    Points Possible,,,,5.00,60.00,(read only)' "\"A, Sample\",11,a,S1,4.00,$1,80" \
            "\"B, Sample\",12,b,S1,,$2,0" '"C, Sample",13,c,S1,,EX,0' '"D, Sample",14,d,S1,,,0'
    }
    gradebook '' 1.00 >gradebook.csv
    grade --roster gradebook.csv
    expect_scores 'a=30 b=10 c=30 d=0'
    expect_exit 2 c3p-grade export --format canvas --sheet gradebook.csv
    expect_in stderr 'Back end (8)'
    c3p-grade export --format canvas --sheet gradebook.csv --column 'back end' >filled.csv
    gradebook 60.00 20.00 | cmp - filled.csv
    expect_exit 2 c3p-grade export --format moodle --sheet gradebook.csv
}

test_a_sheet_is_matched_by_name_or_address_when_there_are_no_ids() {
    echo_assignment
    student sample.a
    student Twin
    grade
    put worksheet.csv 'Identifier,Full name,Email address,Status,Grade,Maximum Grade' \
        'Participant 1,Sample A,sample.a@example.org,,,20.00' 'Participant 2,Twin,t1@example.org,,,20.00' \
        'Participant 3,Twin,t2@example.org,,,20.00'
    expect_exit 0 c3p-grade export --format moodle --sheet worksheet.csv
    expect_equal "$(cut -d, -f5 stdout | paste -sd,)" 'Grade,20.00,,'
    expect_in stderr 'Twin matches no one row'
    sed -i '2s/20.00/n\/a/' worksheet.csv
    expect_exit 2 c3p-grade export --format moodle --sheet worksheet.csv
    expect_in stderr 'worksheet.csv:2: the maximum'
}

test_reports() {
    two_suites
    leaker '<img src=x>' 'echo "<script>alert(1)</script>"'
    student other-student
    student Other-Student 'echo one'
    put roster.csv id ../absent
    grade --roster roster.csv
    expect_exit 0 c3p-grade report -o report
    expect_equal "$(find report -type f | wc -l)" 5
    local page=report/students/_img_src_x_.html link
    expect_in $page '&lt;script&gt;alert(1)'
    expect_in $page '0 of 1 test passed, 0 of 20 points'
    cat report/students/* >students
    expect_not_in students secret
    expect_not_in students href=
    expect_not_in $page other-student
    expect_in report/index.html secret-name
    expect_in report/index.html 'Nothing was handed in by: ../absent'
    expect_in report/index.html '2 of 3'
    cat report/index.html >>students
    for link in '<script' '<img' 'http:' 'https:' '{{'; do expect_not_in students "$link"; done
    grep -o 'href="[^"]*' report/index.html | cut -c7- | while read -r link; do test -f "report/$link"; done
    expect_equal "$(grep -o 'class="count">[0-9]*' report/index.html | cut -d'>' -f2 | paste -sd,)" '1,,,1,,,,,,1'
}

test_a_suite_that_becomes_hidden_is_hidden_in_older_gradings() {
    echo_assignment
    echo_test tests/one secret-input
    student early 'echo no'
    student later
    grade
    echo '    visibility: hidden' >>work/assignment.yaml
    expect_exit 0 c3p-grade run work class/later
    c3p-grade report -o report
    expect_not_in report/students/early.html secret
}

run_tests "$@"
