#!/usr/bin/env bash
# From what students hand in, and what platforms download, to built submissions.
# shellcheck disable=SC2016 # the students' shells expand their own variables
# shellcheck disable=SC2119 # some helpers take optional arguments
# shellcheck source=tests/grader/lib.sh
source "$(dirname "$0")/lib.sh"

# craft ARCHIVE ENTRY...: an archive that no honest tool would write. An entry is NAME (a right
# run.sh), NAME->TARGET, NAME=>TARGET (a hard link) or NAME*MEGABYTES (of zeros).
craft() {
    mkdir -p "$(dirname "$1")"
    python3 - "$@" <<'PYTHON'
import io, sys, tarfile, zipfile
path, *entries = sys.argv[1:]
archive = zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) if path.endswith("zip") else tarfile.open(path, "w:gz")
for entry in entries:
    name, _, size = entry.partition("*")
    data = bytes(int(size) << 20) if size else b'#!/bin/sh\ncat "$1"\n'
    if path.endswith("zip"):
        archive.writestr(name, data)
        continue
    header = tarfile.TarInfo(name)
    for arrow, kind in (("->", tarfile.SYMTYPE), ("=>", tarfile.LNKTYPE)):
        if arrow in name:
            (header.name, header.linkname), header.type, data = name.split(arrow), kind, b""
    header.size = len(data)
    archive.addfile(header, io.BytesIO(data))
archive.close()
PYTHON
}

test_folders_clones_and_archives() {
    echo_assignment
    student folder
    student clone
    git -C class/clone init -q
    script source/run.sh
    (cd source && zip -q ../class/zipped.ZIP run.sh && tar czf ../class/gzipped.tar.gz . &&
        tar cf ../class/plain.tar run.sh && tar cf ../inner.tar run.sh)
    zip -q middle.zip inner.tar
    put report.pdf
    zip -q class/nested.zip middle.zip report.pdf
    put class/notes.txt 'not a student'
    grade
    expect_scores 'clone=10 folder=10 gzipped=10 nested=10 plain=10 zipped=10'
    expect_in stderr 'skipped class/notes.txt'
    expect_equal "$(sql "SELECT count(*) FROM submission_files WHERE path LIKE '%.git%'")" 0
}

test_submissions_as_operands() {
    echo_assignment
    student first
    craft second.zip run.sh
    expect_exit 0 c3p-grade run work class/first/ second.zip
    (cd class/first && c3p-grade run ../../work . --db own.db && c3p-grade run ../../work . --db own.db) >own
    expect_scores 'first=10 second=10'
    expect_in own 'Ran 0 builds'
    expect_exit 2 c3p-grade run work absent
    craft first.zip run.sh
    expect_exit 2 c3p-grade run work class/first first.zip
    expect_in stderr "class/first and first.zip are both first's"
}

test_mac_litter_and_enclosing_folders_are_dropped() {
    echo_assignment 'build: test -z "$(find . -name "._*" -o -name __MACOSX -o -name .DS_Store)" -a -f ./run.sh'
    craft class/mac.zip 'My Project/v2/run.sh' 'My Project/v2/._run.sh' 'My Project/v2/.DS_Store' \
        '__MACOSX/._My Project' 'My Project/v2/old/run.sh' 'My Project/notes.c'
    grade
    expect_verdicts mac=pass
}

test_run_bits_and_line_endings_are_restored_and_the_student_is_told() {
    echo_assignment 'build: make'
    mkdir -p windows class
    printf '#!/bin/sh\r\ncat "$1"\r\n' >windows/run.sh
    printf 'all:\r\n\t./run.sh Makefile \\\r\n\t\t>/dev/null\r\n' >windows/Makefile
    zip -qr class/windows.zip windows
    grade
    expect_verdicts windows=pass
    expect_feedback windows 'Restored the permission to run: run.sh' '(CRLF) to LF in: Makefile, run.sh'
}

test_a_handed_in_binary_is_rebuilt() {
    assignment 'build: make'
    suite echo 10 'tests/*.txt' stdout ./compiler
    echo_test tests/one
    put class/stale/Makefile 'compiler: compiler.c' $'\t$(CC) -o $@ $<'
    put class/stale/compiler.c '#include <stdio.h>' 'int main(void) { return puts("one") < 0; }'
    cp /bin/false class/stale/compiler
    grade
    expect_verdicts stale=pass
    expect_feedback stale 'Removed compiled files, to build from the sources: compiler'
}

test_the_build_may_use_flex_and_bison_python_or_java() {
    assignment 'build: make'
    suite sums 10 'tests/*.txt' stdout 'sh run.sh' 'limits: {cpu: 10}'
    put work/tests/sum.txt '1 + 2 + 39'
    put work/tests/sum.out 42
    put class/bison/Makefile 'sum: lex.yy.c y.tab.c' $'\t$(CC) -o $@ $^' 'y.tab.c: sum.y' $'\tbison -yd $<' \
        'lex.yy.c: sum.l' $'\tflex $<'
    put class/bison/lex.yy.c '#error generated on another machine'
    put class/bison/sum.l '%option noyywrap' '%{' '#include "y.tab.h"' '%}' '%%' \
        '[0-9]+ { yylval = atoi(yytext); return NUMBER; }' '"+" return PLUS;' '.|\n ;'
    put class/bison/sum.y '%{' '#include <stdio.h>' 'int yylex(void);' 'void yyerror(const char *s) { puts(s); }' \
        '%}' '%token NUMBER PLUS' '%%' 'top: sum { printf("%d\n", $1); };' \
        'sum: NUMBER | sum PLUS NUMBER { $$ = $1 + $3; };' '%%' 'int main(void) { return yyparse(); }'
    put class/bison/run.sh ./sum
    put class/python/Makefile 'all:'
    put class/python/sum.py 'print(sum(map(int, input().split("+"))))'
    put class/python/run.sh 'python3 sum.py'
    put class/java/Makefile 'all:' $'\tjavac Sum.java'
    put class/java/Sum.java 'class Sum { public static void main(String[] arguments) { int sum = 0;' \
        'for (String term : new java.util.Scanner(System.in).nextLine().split("[ +]+"))' \
        'sum += Integer.parseInt(term); System.out.println(sum); } }'
    printf '// a\xF1o, as Windows saves it\r\n' >>class/java/Sum.java
    put class/java/run.sh 'java Sum'
    put class/broken/Makefile 'all:' $'\t@echo "sum.c:3: syntax error"; false'
    grade
    expect_verdicts bison=pass python=pass java=pass broken=build-error
    expect_feedback broken 'sum.c:3: syntax error'
    expect_feedback java 'Changed the encoding to plain UTF-8 in: Sum.java'
}

test_provided_files_replace_the_students_own() {
    echo_assignment 'provided: given'
    script work/given/run.sh 'sh src/main.sh "$1"'
    put class/bare/project/src/main.sh 'cat "$1"'
    student own 'echo ignored'
    put class/own/src/main.sh 'cat "$1"'
    grade
    expect_verdicts bare=pass own=pass
    expect_feedback own "Used the course's own version of: run.sh"
}

test_dangerous_archives_are_refused_for_that_student_alone() {
    echo_assignment 'max_submission: 2M'
    student honest
    ln -s run.sh class/honest/alias
    craft class/climbs.zip run.sh ../../escaped
    craft class/absolute.tar.gz run.sh "$PWD/escaped"
    craft class/links.tar.gz run.sh "answer->$PWD/work/tests/one.out"
    craft class/chains.tar.gz run.sh 'here->.' 'up->here/..'
    craft class/through.tar.gz run.sh 'here->.' 'here/escaped'
    craft class/hard.tar.gz run.sh 'answer=>../work/tests/one.out'
    craft class/bomb.zip run.sh 'zeros*3'
    craft one.zip 'zeros*1'
    cp one.zip two.zip
    cp one.zip three.zip
    zip -q class/bombs.zip one.zip two.zip three.zip
    craft 0.zip run.sh
    for depth in 1 2 3 4 5; do zip -q $depth.zip $((depth - 1)).zip; done
    mv 5.zip class/deep.zip
    head -c 60 class/climbs.zip >class/damaged.zip
    student folder-link
    ln -s ../../work/tests/one.out class/folder-link/answer
    grade
    expect_equal "$(sql "SELECT student FROM results WHERE verdict <> 'build-error'")" honest
    expect_verdicts honest=pass
    expect_feedback climbs 'the path ../../escaped leads outside'
    expect_feedback absolute 'leads outside'
    for name in links chains hard folder-link; do expect_feedback $name 'leads outside the submission, to'; done
    expect_feedback through 'goes through a link'
    expect_feedback bomb 'more than 2 MiB'
    expect_feedback bombs 'more than 2 MiB'
    expect_feedback deep 'nested more than 4 deep'
    expect_feedback damaged 'damaged.zip cannot be unpacked'
    expect_equal "$(find "$SCRATCH" -name escaped)" ''
}

test_a_moodle_download() {
    echo_assignment 'max_submission: 2M'
    craft project.zip run.sh
    craft download.zip 'Sample Ñ_101_assignsubmission_file_/run.sh' 'Sample B_102_assignsubmission_file/run.sh' \
        'Sample C_103_assignsubmission_file_run.sh' 'Sample C_103_assignsubmission_file_notes_1.txt' \
        'Twin_104_assignsubmission_file/run.sh' 'Twin_105_assignsubmission_file/other.sh' \
        'Participant_106_assignsubmission_file_/run.sh' 'Sample B_102_assignsubmission_onlinetext/text.html' \
        'Bomb_107_assignsubmission_file/zeros*3' 'Climber_108_assignsubmission_file/../../run.sh'
    mkdir 'Sample Z_109_assignsubmission_file'
    mv project.zip 'Sample Z_109_assignsubmission_file'
    zip -qr download.zip 'Sample Z_109_assignsubmission_file'
    local scores='Bomb=0 Climber=0 Participant 106=10 Sample B=10 Sample C=10 Sample Z=10 Sample Ñ=10 Twin (104)=10 Twin (105)=0'
    expect_exit 0 c3p-grade run work --class download.zip
    expect_scores "$scores"
    craft later.zip 'Twin_105_assignsubmission_file/run.sh'
    expect_exit 0 c3p-grade run work --class later.zip
    expect_scores "${scores%0}10"
}

test_a_canvas_download_zipped_or_not() {
    echo_assignment 'deadline: 2026-03-01' 'late: {per_day: 10%}'
    craft submissions.zip samplea_11_901_run.sh samplea_11_902_my_2_3_notes.txt sampleb_LATE_12_903_run.sh \
        anon_13_904_run.sh LATE_anon_x7Kp2_905_run.sh
    expect_exit 0 c3p-grade run work --class submissions.zip
    expect_scores 'anon_13=10 anon_x7Kp2=9 samplea=10 sampleb=9'
    unzip -q submissions.zip -d class
    rm grades.db
    grade
    expect_scores 'anon_13=10 anon_x7Kp2=9 samplea=10 sampleb=9'
}

test_a_zipped_class_folder() {
    echo_assignment
    craft class.zip class/a/run.sh class/b/run.sh __MACOSX/._class
    expect_exit 0 c3p-grade run work --class class.zip
    expect_scores 'a=10 b=10'
    head -c 50 class.zip >cut.zip
    expect_exit 2 c3p-grade run work --class cut.zip
}

test_numbers_in_a_name_do_not_join_two_students() {
    echo_assignment
    craft class/a_1_2_final.zip run.sh
    craft class/b_1_2_final.zip other.sh
    craft class/c_2026_11_20.zip run.sh
    grade
    craft d_2026_11_21.zip other.sh
    expect_exit 0 c3p-grade run work d_2026_11_21.zip
    expect_scores 'a=10 b=0 c_2026_11_20=10 d_2026_11_21=0'
}

test_files_that_canvas_renamed_get_their_names_back() {
    echo_assignment
    script class/again_11_901_run-2.sh 'sh part-1.sh "$1"'
    script class/again_11_902_part-1.sh
    grade
    expect_scores 'again=10'
    script later/renamed_11_903_run-3.sh 'echo wrong'
    expect_exit 0 c3p-grade run work --class later
    expect_in stderr 'is graded as again, who handed in as `again` with the same id, 11'
    expect_scores 'again=0'
}

test_the_choice_among_several_projects_is_told() {
    echo_assignment
    script class/a/hw/run.sh
    script 'class/a/hw - Copy/run.sh' 'echo wrong'
    grade
    expect_scores 'a=10'
    expect_in stderr 'class/a: 2 folders could be the project: hw/ is graded, and not hw - Copy/'
    expect_feedback a 'hw/ is graded'
}

test_a_class_zipped_again_by_its_teacher() {
    echo_assignment
    craft moodle.zip hw/A_1_assignsubmission_file/other.sh hw/B_2_assignsubmission_file/run.sh hw/marks.dat
    craft plain.zip 'class\MuXoz\run.sh' 'class\c\run.sh' 'class\marks.xlsx'
    LC_ALL=C sed 's/MuXoz/Mu\xA4oz/g' plain.zip >windows.zip
    expect_exit 0 c3p-grade run work --class moodle.zip --class windows.zip
    expect_scores 'A=0 B=10 Muñoz=10 c=10'
}

test_work_that_is_not_there_is_pointed_out() {
    echo_assignment
    student a
    student withdrawn
    grade
    rm -r class/withdrawn
    put roster.csv id,submitted a, withdrawn, absent, 'lost,2026-03-01 10:00'
    grade --roster roster.csv
    expect_in stderr 'their earlier work still counts: withdrawn'
    expect_equal "$(sed -n 's/.*no files of theirs are here: //p' stderr)" lost
    expect_scores 'a=10 absent=0 lost=0 withdrawn=10'
}

test_a_worksheet_in_another_language_gives_its_times() {
    echo_assignment 'deadline: 2026-03-01 18:00' 'late: {per_day: 10%}'
    local name id=0 time
    put sheet.csv 'Identificador,Nombre completo,Estado,Calificación,Última modificación (entrega),Última modificación (calificación)'
    for time in 'domingo, 1 de marzo de 2026, 18:00' 'dimanche 1 mars 2026, 18:01' 'Dienstag, 3. März 2026, 09:00' \
        'domingo, 1 de marzo de 2026, 6:30 p. m.' 'domingo, 1 de março de 2026 às 12:30 AM'; do
        name=S$((++id))
        student "${name}_${id}_assignsubmission_file"
        echo "Participante$id,$name,Enviado,,\"$time\",\"lunes, 6 de abril de 2026, 10:00\"" >>sheet.csv
    done
    grade --roster sheet.csv
    expect_scores 'S1=10 S2=9 S3=8 S4=9 S5=10'
    sed -i 's/marzo/maaliskuuta/' sheet.csv
    expect_exit 2 c3p-grade run work --class class --roster sheet.csv
    expect_in stderr 'sheet.csv:2: cannot read the time'
    echo_assignment
    grade --roster sheet.csv
}

test_a_roster_maps_clones_and_shows_who_is_missing() {
    echo_assignment
    student hw1-sample-a
    student hw1-a 'echo wrong'
    student stranger
    put roster.csv identifier,github_username,github_id,name s1,Sample-A,1,'Sample One' s2,a,2,'Sample Two' \
        s3,absent,3,'Sample Three'
    grade --roster roster.csv
    expect_scores 's1=10 s2=0 s3=0 stranger=10'
    expect_in stderr 'class/stranger matches no one person on the roster'
    expect_equal "$(sql "SELECT student FROM grades WHERE status = 'missing'")" s3
    student hw1-absent
    grade
    expect_scores 's1=10 s2=0 s3=10 stranger=10'
}

test_a_roster_with_a_status_is_not_taken_for_a_worksheet() {
    echo_assignment
    student stud001
    put roster.csv id,name,email,group,status 'stud001,Sample One,one@example.org,A,enrolled'
    grade --roster roster.csv
    expect_equal "$(sql 'SELECT student, name FROM students')" 'stud001|Sample One'
}

test_namesakes_in_a_worksheet_both_get_their_ids() {
    echo_assignment
    student Twin_2_assignsubmission_file
    put sheet.csv 'Identifier,Full name,Status,Grade,Maximum Grade' 'Participant 1,Twin,,,10.00' 'Participant 2,Twin,,,10.00'
    grade --roster sheet.csv
    expect_scores 'Twin (1)=0 Twin (2)=10'
}

test_a_roster_given_later_keeps_the_names() {
    echo_assignment
    student hw1-sample-a
    grade
    put roster.csv identifier,github_username,name s1,sample-a,'Sample One'
    grade --roster roster.csv
    expect_equal "$(sql 'SELECT student, identifier, name FROM students')" 'hw1-sample-a|s1|Sample One'
}

test_rosters_as_spreadsheets_save_them() {
    local file
    echo_assignment
    student 'Muestra Ñandú'
    put plain.csv id,name 's1,Muestra Ñandú' 's2,"Absent, Sample"'
    { printf '\xEF\xBB\xBF' && cat plain.csv; } >bom.csv
    iconv -f UTF-8 -t CP1252 plain.csv | sed 's/$/\r/' >windows.csv
    printf 'ID\tName\ns1\tMuestra Ñandú\ns2\tAbsent, Sample\n' | iconv -f UTF-8 -t UTF-16 >unicode.csv
    put titled.csv 'Compilers 2026;' '' 'Student ID;Full Name' ' s1 ;Muestra Ñandú' ';' 's2;Absent, Sample'
    for file in *.csv; do
        rm -f grades.db
        grade --roster "$file"
        expect_equal "$file: $(sql 'SELECT student, name, status FROM grades JOIN students USING (student)' | paste -sd' ')" \
            "$file: s1|Muestra Ñandú|graded s2|Absent, Sample|missing"
    done
    { cat plain.csv && printf 's3,\xD1\n'; } >mixed
    expect_exit 2 c3p-grade run work --class class --roster mixed
    expect_in stderr 'mixes encodings'
    put headless s1,Sample
    expect_exit 2 c3p-grade run work --class class --roster headless
    expect_in stderr 'headless:1: the roster needs a header row'
    put repeated id,name s1,A s1,B
    expect_exit 2 c3p-grade run work --class class --roster repeated
    expect_in stderr 'repeated:3: `s1` is on line 2 already'
}

test_files_that_the_grader_cannot_read_are_not_a_zero() {
    become_ordinary_user
    echo_assignment
    student locked
    chmod 0 class/locked/run.sh
    expect_exit 3 c3p-grade run work --class class
    expect_scores 'locked=?'
    chmod 755 class/locked/run.sh
    grade
    expect_scores 'locked=10'
}

run_tests "$@"
