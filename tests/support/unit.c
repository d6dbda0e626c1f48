// The `main` of every Check program.
#include "tests/support/unit.h"

#include <stdio.h>

Arena *test_arena;
static TCase *all_tests;

static void set_up(void)
{
    test_arena = arena_new();
}

static void tear_down(void)
{
    arena_free(test_arena);
}

void unit_register(const TTest *test, int repeats)
{
    if (!all_tests) {
        all_tests = tcase_create("unit");
        tcase_add_checked_fixture(all_tests, set_up, tear_down);
        tcase_set_timeout(all_tests, 300); // only to end a hang; speed belongs to `make bench`
    }
    tcase_add_loop_test(all_tests, test, 0, repeats);
}

int main(int argc, char **argv)
{
    Suite *suite = suite_create(argc > 0 ? argv[0] : "unit");
    suite_add_tcase(suite, all_tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    printf("%d passed, %d failed\n", srunner_ntests_run(runner) - failed, failed);
    srunner_free(runner);
    return failed > 0;
}
