#include "base/buffer.h"
#include "base/flags.h"
#include "base/map.h"
#include "tests/support/unit.h"

TEST(vectors_and_maps_keep_everything_as_they_grow)
{
    StringVec keys = {0};
    Map map = {0};
    for (int i = 0; i < 5000; i++) {
        vec_push(test_arena, &keys, arena_printf(test_arena, "key%d", i));
        map_put(test_arena, &map, vec_last(&keys), vec_last(&keys));
    }
    size_t found = 0;
    for (size_t i = 0; i < keys.count; i++) {
        found += map_get(&map, arena_printf(test_arena, "key%zu", i)) == keys.items[i];
    }
    ck_assert_uint_eq(found, 5000);
    ck_assert_ptr_null(map_get(&map, "key5000"));
}

TEST(buffers_take_long_text_and_extreme_integers)
{
    Buffer buffer = buffer_new(test_arena);
    buffer_printf(&buffer, "%20000s", "");
    buffer_put_integer(&buffer, INT64_MIN);
    ck_assert_str_eq(buffer.data + 20000, "-9223372036854775808");
}

TEST(flags_go_anywhere_in_either_spelling)
{
    const char *output = NULL;
    bool count = false;
    StringVec folders = {0};
    StringVec operands = {0};
    const Flag flags[] = {{"--output", 'o', .value = &output},
                          {"--count", .given = &count},
                          {NULL, 'I', .values = &folders}};
    char *good[] = {"-Ia", "file", "--output=x", "-I", "b", "--count", "--", "-o"};
    ck_assert_ptr_null(flags_parse(test_arena, flags, 3, COUNT_OF(good), good, &operands));
    ck_assert(count && folders.count == 2 && operands.count == 2);
    ck_assert_str_eq(output, "x");
    ck_assert_str_eq(flags_parse(test_arena, flags, 3, 1, (char *[]){"--cuont"}, &operands),
                     "unknown flag --cuont; did you mean --count?");
}
