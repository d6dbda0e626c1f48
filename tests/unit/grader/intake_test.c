#include "base/flags.h"
#include "grader/intake/names.h"
#include "grader/intake/root.h"
#include "grader/intake/roster.h"
#include "grader/support/units.h"
#include "tests/support/unit.h"

static const struct {
    const char *build, *files, *root;
} projects[] = {
    {"make", "Makefile,old/Makefile", ""},
    {"make", "a/b/makefile,a/b/tests/Makefile,notes.c", "a/b/"},
    {"make -C src", "hw/src/Makefile,hw/src/main.c", "hw/"},
    {"cd compiler && make", "x/compiler/Makefile", "x/"},
    {"cc -o ./compiler src/*.c", "p/src/a.c,p/src/b.c", "p/"},
    {"cargo build", "hw/Cargo.toml,hw/src/main.rs", "hw/"},
    {"true", "hw/a.c,hw/lib/b.c,report.pdf", "hw/"},
    {"true", "hw/src/a.c", "hw/"},
    {"true", "hw1/a.c,hw2/a.c", ""},
};

TEST_EACH(the_root_is_where_the_build_expects_it, COUNT_OF(projects))
{
    StringVec paths = {0};
    flags_split_list(test_arena, projects[_i].files, &paths);
    FileVec files = {0};
    for (size_t i = 0; i < paths.count; i++) {
        vec_push(test_arena, &files, (File){.path = paths.items[i]});
    }
    StringVec landmarks = find_landmarks(test_arena, &(Assignment){.build = projects[_i].build});
    ck_assert_str_eq(find_root(test_arena, &files, &landmarks), projects[_i].root);
}

TEST(paths_are_made_plain_or_refused)
{
    ck_assert_str_eq(safe_path(test_arena, "./a\\b//c/..d"), "a/b/c/..d");
    const char *refused[] = {"/a", "\\a", "C:\\a", "..", "a/../b", "a\\..\\..\\b"};
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        ck_assert_ptr_null(safe_path(test_arena, refused[i]));
    }
}

TEST(a_name_may_hold_underscores_digits_and_a_legacy_encoding)
{
    HandinName name =
        parse_handin_name(test_arena, "Mu\xF1oz_2 B_77_assignsubmission_file_a_1.c", false);
    ck_assert_str_eq(name.student, "Muñoz_2 B");
    ck_assert_str_eq(name.id, "77");
    ck_assert_str_eq(name.file, "a_1.c");
    ck_assert_str_eq(parse_handin_name(test_arena, "team_1_2_final", true).student,
                     "team_1_2_final");
    ck_assert_str_eq(parse_handin_name(test_arena, "sample.a.TAR.GZ", false).student, "sample.a");
}

TEST(a_name_that_two_students_share_matches_neither)
{
    Student first = {"s1", "s1", "Twin", "t1@example.org", .login = "one"};
    Student second = {"s2", "s2", "Twin", "t2@example.org", .login = "other-twin"};
    StudentVec class = {(Student *[]){&first, &second}, 2, 2};
    ck_assert_ptr_null(class_find(&class, "Twin"));
    first.login = "twin";
    ck_assert_ptr_eq(class_find(&class, "hw-other-twin"), &second);
    ck_assert_ptr_eq(class_find(&class, "hw-twin"), &first);
    ck_assert_ptr_eq(class_find(&class, "T2"), &second);
    ck_assert_ptr_null(class_find(&class, "hwtwin"));
}

TEST(names_match_however_their_accents_are_written)
{
    Student student = {"s1", "s1", .name = "Muestra Ñandú"};
    StudentVec class = {(Student *[]){&student}, 1, 1};
    ck_assert_ptr_eq(class_find(&class, "Muestra N\u0303andu\u0301"), &student);
    ck_assert_ptr_eq(class_find(&class, "muestra\u00A0nandu"), &student);
    ck_assert_ptr_null(class_find(&class, "Muestra Ñandús"));
}

static const struct {
    const char *text;
    int64_t seconds; // 0: refused
} moments[] = {
    {"2018-07-01T14:22:32.365935-07:00", 1530480152},
    {"2018-07-01 21:22:32 UTC", 1530480152},
    {"2018-07-01 22:22 +0100", 1530480179},
    {"2018-07-01Z", 1530489599},
    {"2018/07/01 21:22 UTC", 1530480179},
    {"1 Jul 2018 21:22 UTC", 1530480179},
    {"2018-06-31Z", 0},
    {"01/07/2018", 0},
    {"18-07-01Z", 0},
    {"2018-07-01 25:00Z", 0},
    {"2018-07-01 11:00 PM", 0},
};

TEST_EACH(moments_are_read_or_refused, COUNT_OF(moments))
{
    int64_t seconds = 0;
    bool is_read = read_moment(moments[_i].text, &seconds);
    ck_assert_int_eq(is_read ? seconds : 0, moments[_i].seconds);
}

TEST(numbers_are_plain_decimals)
{
    double value;
    const char *refused[] = {"", "nan", "inf", "0x10", "1e3", "1,5", "2 points"};
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        ck_assert_msg(!read_number(refused[i], &value), "%s", refused[i]);
    }
    ck_assert(!read_percentage("10", &value));
    ck_assert(read_duration("1.5 h", &value) && value == 5400);
}
