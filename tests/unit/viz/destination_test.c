// A function's name becomes a file's name.
#include "tests/support/unit.h"
#include "viz/destination.h"

#include <string.h>

TEST(names_stay_inside_the_folder_and_apart)
{
    ck_assert_str_eq(safe_file_name(test_arena, "is_prime.1"), "is_prime.1");
    ck_assert_str_eq(safe_file_name(test_arena, "año"), "año");
    const char *escape = safe_file_name(test_arena, "../a/b");
    ck_assert(escape[0] != '.' && !strchr(escape, '/'));
    ck_assert_str_ne(safe_file_name(test_arena, "a?"), safe_file_name(test_arena, "a!"));
}
