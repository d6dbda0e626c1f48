// What every unit test shares. A test is written once and needs no registering:
//
//     TEST(empty_map_has_no_keys)
//     {
//         ck_assert_ptr_null(map_get(&(Map){0}, "key"));
//     }
//
// Check runs each in a process of its own, with a fresh `test_arena`.
#pragma once

#include "base/arena.h"

#include <check.h>

extern Arena *test_arena;

void unit_register(const TTest *test, int repeats);

// A test that runs `repeats` times, with `_i` counting from 0: for tables and for seeds.
#define TEST_EACH(name, repeats)                                                                   \
    static void name##_body(int _i);                                                               \
    __attribute__((constructor)) static void name##_register(void)                                 \
    {                                                                                              \
        static const TTest test = {#name, name##_body, __FILE__, __LINE__};                        \
        unit_register(&test, (int)(repeats));                                                      \
    }                                                                                              \
    static void name##_body(int _i __attribute__((unused)))

#define TEST(name) TEST_EACH(name, 1)

#define ck_assert_contains(text, part)                                                             \
    ck_assert_msg(strstr(text, part), "`%s` is not in: %.1500s", part, text)
