#include "base/random.h"
#include "base/text.h"
#include "base/utf8.h"
#include "tests/support/unit.h"

#include <stdlib.h>

TEST(sanitising_keeps_text_and_shows_the_rest)
{
    const char bytes[] = "ñ\t\x01\xFF\xED\xA0\x80\n";
    ck_assert_str_eq(text_sanitise(test_arena, bytes, sizeof bytes - 1),
                     "ñ\t\\x01\\xFF\\xED\\xA0\\x80\n");
}

TEST_EACH(any_bytes_survive_quoting, 20)
{
    Random random = {(uint64_t)_i};
    char bytes[200];
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (char)random_next(&random);
    }
    Buffer quoted = buffer_new(test_arena);
    Buffer back = buffer_new(test_arena);
    text_quote(&quoted, bytes, sizeof bytes);
    ck_assert_ptr_eq(text_unquote(&back, quoted.data), quoted.data + quoted.length);
    ck_assert_uint_eq(back.length, sizeof bytes);
    ck_assert_mem_eq(back.data, bytes, sizeof bytes);
}

TEST(code_points_survive_encoding)
{
    const uint32_t edges[] = {0, 0x7F, 0x80, 0x7FF, 0x800, 0xFFFF, 0x10000, 0x10FFFF};
    for (size_t i = 0; i < COUNT_OF(edges); i++) {
        char bytes[UTF8_MAX_BYTES];
        uint32_t back;
        size_t size = utf8_encode(edges[i], bytes);
        ck_assert_uint_eq(utf8_decode(bytes, size, &back), size);
        ck_assert_uint_eq(back, edges[i]);
    }
}

TEST(reals_are_written_shortest)
{
    ck_assert_str_eq(text_from_real(test_arena, 100, false), "100.0");
    ck_assert_str_eq(text_from_real(test_arena, 0.1 + 0.2, false), "0.30000000000000004");
    ck_assert_str_eq(text_from_real(test_arena, 0.1F, true), "0.1");
    ck_assert_str_eq(text_from_real(test_arena, -0.0, false), "-0.0");
    ck_assert_str_eq(text_from_real(test_arena, 1e300, false), "1e+300");
}

TEST(shortening_counts_characters)
{
    ck_assert_str_eq(text_shorten(test_arena, "ñandú", 5), "ñandú");
    ck_assert_str_eq(text_shorten(test_arena, "ñandús", 5), "ñand…");
}

TEST(only_close_words_are_suggested)
{
    NearMiss search = {.word = "cuont"};
    near_miss_offer(&search, "total");
    ck_assert_ptr_null(search.best);
    near_miss_offer(&search, "count");
    ck_assert_str_eq(search.best, "count");
}
