// The runtime's %f against the C library's.
#include "base/random.h"
#include "runtime/runtime.h"
#include "tests/support/unit.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

static void compare(double value)
{
    char ours[FIXED_TEXT_SIZE];
    char theirs[FIXED_TEXT_SIZE];
    snprintf(theirs, sizeof theirs, "%f", isnan(value) ? NAN : value);
    const char *text = rt_format_fixed(value, ours);
    if (strcmp(text, theirs) != 0) {
        ck_abort_msg("%a gave %s, not %s", value, text, theirs);
    }
}

TEST(edge_values_print_as_the_c_library_prints_them)
{
    const double edges[] = {0,           5e-324, DBL_MIN, 4.9e-7, 5e-7,    0.9999995, 1,
                            999.9999999, 1e3,    1e9,     1e22,   DBL_MAX, INFINITY,  NAN};
    for (size_t i = 0; i < COUNT_OF(edges); i++) {
        compare(edges[i]);
        compare(-edges[i]);
    }
    for (int halves = 0; halves < 4096; halves++) { // exact ties
        compare(halves / 128.0);
    }
}

TEST_EACH(random_values_print_as_the_c_library_prints_them, 4)
{
    Random random = {(uint64_t)_i};
    for (int trial = 0; trial < 20000; trial++) {
        int exponent = (int)(trial % 8 == 0 ? random_between(&random, -1130, 960)
                                            : random_between(&random, -90, 10));
        compare(ldexp((double)(int64_t)random_next(&random), exponent));
    }
}
