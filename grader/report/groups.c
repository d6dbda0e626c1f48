// Groups of students who fail exactly the same tests, and so probably need the same help.
#include "base/text.h"
#include "grader/report/pages.h"
#include "grader/support/units.h"

enum {
    GROUPS_SHOWN = 30,
    TESTS_NAMED = 10,
};

typedef struct {
    VEC(const Grade *) members;
    const char *tests; // the first few, for people
    size_t failed;
} Group;

typedef VEC(Group *) GroupVec;

// The key names every failed test. It is "" unless all tests ran.
static const char *describe_failures(Arena *arena, const Feedback *feedback, Group *group)
{
    Buffer key = buffer_new(arena);
    Buffer tests = buffer_new(arena);
    const char *suite = NULL;
    for (size_t i = 0; i < feedback->results.count; i++) {
        const Result *result = &feedback->results.items[i];
        if (result->verdict == VERDICT_BUILD_ERROR || result->verdict == VERDICT_GRADER_ERROR) {
            return "";
        }
        if (result->verdict == VERDICT_PASS) {
            continue;
        }
        buffer_printf(&key, "%s\n%s\n", result->suite, result->test);
        if (group->failed++ < TESTS_NAMED) {
            bool is_new_suite = !text_equal(suite, result->suite);
            PART(&tests, is_new_suite ? "first-of-suite" : "next-of-suite", "suite", result->suite,
                 "test", result->test);
            suite = result->suite;
        }
    }
    group->tests = tests.data;
    return key.data;
}

static GroupVec find_groups(Arena *arena, const Gradebook *book)
{
    GroupVec groups = {0};
    Map by_key = {0};
    for (size_t i = 0; i < book->grades.count; i++) {
        Arena *scratch = arena_new();
        Feedback feedback = feedback_load(scratch, book, &book->grades.items[i]);
        Group own = {0};
        const char *key = describe_failures(scratch, &feedback, &own);
        Group *group = map_get(&by_key, key);
        if (*key && !group) {
            own.tests = arena_strdup(arena, own.tests);
            group = arena_copy(arena, &own, sizeof own);
            map_put(arena, &by_key, key, group);
        }
        if (group) {
            vec_push(arena, &group->members, &book->grades.items[i]);
        }
        if (group && group->members.count == 2) {
            vec_push(arena, &groups, group);
        }
        arena_free(scratch);
    }
    return groups;
}

static int compare_groups(const void *left, const void *right)
{
    const Group *first = *(Group *const *)left;
    const Group *second = *(Group *const *)right;
    if (first->members.count != second->members.count) {
        return first->members.count > second->members.count ? -1 : 1;
    }
    return (first->members.items[0] > second->members.items[0]) -
           (first->members.items[0] < second->members.items[0]);
}

const char *groups_section(Arena *arena, const Report *report)
{
    GroupVec groups = find_groups(arena, report->book);
    vec_sort(&groups, compare_groups);
    Buffer rows = buffer_new(arena);
    for (size_t i = 0; i < MIN(groups.count, GROUPS_SHOWN); i++) {
        const Group *group = groups.items[i];
        Buffer links = buffer_new(arena);
        for (size_t j = 0; j < group->members.count; j++) {
            buffer_puts(&links, student_link(arena, report, group->members.items[j]));
        }
        PART(&rows, "group", "count", whole(arena, group->members.count), "students", links.data,
             "tests", group->tests, "more",
             group->failed > TESTS_NAMED
                 ? arena_printf(arena, "and %zu more", group->failed - TESTS_NAMED)
                 : "");
    }
    Buffer section = buffer_new(arena);
    PART(&section, groups.count ? "groups" : "no-groups", "rows", rows.data, "more",
         groups.count > GROUPS_SHOWN
             ? arena_printf(arena, "These are the largest %d of %zu groups.", GROUPS_SHOWN,
                            groups.count)
             : "");
    return section.data;
}
