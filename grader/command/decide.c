// `c3p-grade adjust` and `c3p-grade extend`: an instructor's decisions about one student.
#include "base/text.h"
#include "grader/command/command.h"
#include "grader/store/record.h"
#include "grader/support/units.h"

#include <pwd.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static ExitCode decide(Arena *arena, const Arguments *arguments, Store *store, const char *kind,
                       double value)
{
    GradebookVec books = open_gradebooks(arena, arguments, store);
    const Gradebook *book = only_gradebook(&books);
    const Grade *grade = book ? find_grade(book, arguments->operands.items[0]) : NULL;
    if (!grade) {
        return EXIT_USAGE;
    }
    if (text_starts_with(kind, "extend") && !book->has_deadline) {
        return command_error(EXIT_USAGE, "`%s` has no deadline to extend", book->assignment);
    }
    const struct passwd *user = getpwuid(getuid());
    store_begin(store);
    record_decision(store, book->assignment, grade->student->student, kind, value,
                    arguments->reason ? arguments->reason : "", user ? user->pw_name : "unknown");
    store_commit(store);
    GradebookVec after = gradebooks_load(store, arena, book->assignment);
    if (after.count > 0) {
        printf("%s.\n", describe_decision(arena, kind, value));
        Student *student = (Student *)grade->student;
        print_grades(arena, &after.items[0], &(StudentVec){&student, 1, 1});
    }
    return store->status;
}

ExitCode adjust_command(Arena *arena, const Arguments *arguments, Store *store)
{
    double value;
    if (!arguments->points == !arguments->set) {
        return command_error(EXIT_USAGE, "give either --points N, to add to the score, or --set N");
    }
    const char *text = arguments->set ? arguments->set : arguments->points;
    if (!read_number(text, &value) || (arguments->set && value < 0)) {
        return command_error(EXIT_USAGE, "`%s` is not a number of points, such as 2.5", text);
    }
    if (!arguments->reason || !*text_trim(arena, arguments->reason, strlen(arguments->reason))) {
        return command_error(EXIT_USAGE,
                             "an adjustment needs a --reason, which the student will see");
    }
    return decide(arena, arguments, store, arguments->set ? "set" : "add", value);
}

ExitCode extend_command(Arena *arena, const Arguments *arguments, Store *store)
{
    if (!arguments->by == !arguments->until) {
        return command_error(EXIT_USAGE, "give either --by, such as 3d, or --until '%s'",
                             MOMENT_EXAMPLE);
    }
    double seconds;
    int64_t moment;
    if (arguments->until) {
        return read_moment(arguments->until, &moment)
                   ? decide(arena, arguments, store, "extend-until", (double)moment)
                   : command_error(EXIT_USAGE, "--until takes a time such as '%s'", MOMENT_EXAMPLE);
    }
    // A bare number would be seconds, which nobody means.
    bool is_bare = read_number(arguments->by, &seconds) && seconds != 0;
    return !is_bare && read_duration(arguments->by, &seconds)
               ? decide(arena, arguments, store, "extend-by", seconds)
               : command_error(EXIT_USAGE, "--by takes a time with its unit, such as 3d or 12h");
}
