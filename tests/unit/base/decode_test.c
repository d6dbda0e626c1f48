#include "base/decode.h"
#include "tests/support/unit.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static const struct {
    const char *bytes;
    size_t length;
    const char *encoding;
} spellings[] = {
    {BYTES("a\xC3\xB1o\nx\n"), "UTF-8"},
    {BYTES("\xEF\xBB\xBF"
           "a\xC3\xB1o\r\nx\r\n"),
     "UTF-8"},
    {BYTES("a\xC3\xB1o\rx\r"), "UTF-8"},
    {BYTES("a\xC3\xB1o\r\r\nx\n\x1A"), "UTF-8"},
    {BYTES("a\xF1o\r\nx\r\n"), "CP1252"},
    {BYTES("\xFF\xFE"
           "a\0\xF1\0o\0\r\0\n\0x\0\n\0"),
     "UTF-16LE"},
    {BYTES("\xFE\xFF\0a\0\xF1\0o\0\n\0x\0\n"), "UTF-16BE"},
    {BYTES("a\0\xF1\0o\0\n\0x\0\n\0"), "UTF-16LE"},
    {BYTES("\0a\0\xF1\0o\0\n\0x\0\n"), "UTF-16BE"},
};

TEST_EACH(every_spelling_gives_the_same_text, COUNT_OF(spellings))
{
    Text text = text_decode(test_arena, spellings[_i].bytes, spellings[_i].length);
    ck_assert_int_eq(text.status, TEXT_OK);
    ck_assert_str_eq(text.data, "año\nx\n");
    ck_assert_uint_eq(text.length, 7);
    ck_assert_str_eq(text.encoding, spellings[_i].encoding);
}

TEST(a_file_edited_in_two_encodings_keeps_both_halves)
{
    ck_assert_str_eq(text_decode(test_arena, BYTES("\xC3\xB1 \x93x\x94")).data, "ñ “x”");
}

TEST(another_alphabets_code_page_is_refused_and_not_misread)
{
    ck_assert_int_eq(text_decode(test_arena, BYTES("name\n\xC8\xE2\xE0\xED\n")).status,
                     TEXT_UNKNOWN_ENCODING);
    ck_assert_int_eq(text_decode(test_arena, BYTES("1,\xD5\xC5\xC8\xFD\n")).status,
                     TEXT_UNKNOWN_ENCODING);
    ck_assert_str_eq(text_decode(test_arena, BYTES("\x97\x97\x97\x97\x97 \xFE\xFA\xF0")).data,
                     "————— þúð");
}

TEST(binary_files_are_named)
{
    ck_assert_contains(text_decode(test_arena, BYTES("%PDF-1.7\n")).problem, "PDF");
    ck_assert_contains(text_decode(test_arena, BYTES("abc\0defgh")).problem, "binary");
    ck_assert_contains(text_decode(test_arena, BYTES("\xFF\xFEx\0y")).problem, "cut short");
}

TEST(folders_and_endless_files_are_refused)
{
    ck_assert_int_eq(text_read_file(test_arena, ".", 100).status, TEXT_IS_FOLDER);
    ck_assert_int_eq(text_read_file(test_arena, "/dev/zero", 100).status, TEXT_TOO_LARGE);
    ck_assert_int_eq(text_read_file(test_arena, "no/such/file", 100).status, TEXT_UNREADABLE);
}
