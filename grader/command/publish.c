// `c3p-grade export` and `c3p-grade report`.
#include "base/file.h"
#include "base/flags.h"
#include "base/text.h"
#include "grader/command/command.h"
#include "grader/export/export.h"
#include "grader/report/report.h"
#include "grader/support/units.h"

#include <stdio.h>
#include <string.h>

static const ExportFormat formats[] = {
    {"csv", SCOPE_ANY, export_csv},
    {"json", SCOPE_ANY, export_json},
    {"junit", SCOPE_ANY, export_junit},
    {"moodle", SCOPE_ONE_ASSIGNMENT, export_moodle},
    {"canvas", SCOPE_ONE_ASSIGNMENT, export_canvas},
    {"gradescope", SCOPE_ONE_STUDENT, export_gradescope},
    {"vpl", SCOPE_ONE_STUDENT, export_vpl},
    {"autolab", SCOPE_ONE_STUDENT, export_autolab},
};

static const ExportFormat *choose_format(Arena *arena, const Arguments *arguments)
{
    const char *names[COUNT_OF(formats)];
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        names[i] = formats[i].name;
    }
    const char *message = NULL;
    int chosen = flags_choose(arena, "format", arguments->format ? arguments->format : "csv", names,
                              COUNT_OF(names), &message);
    if (chosen >= 0 && formats[chosen].scope != SCOPE_ONE_ASSIGNMENT &&
        (arguments->sheet || arguments->column)) {
        message = "--sheet and --column go with --format moodle or --format canvas";
    }
    if (message) {
        command_error(EXIT_USAGE, "%s", message);
    }
    return message ? NULL : &formats[chosen];
}

static ExitCode narrow(Export *export, const ExportFormat *format, const char *student)
{
    if (format->scope == SCOPE_ANY && !student) {
        return export->books.count ? EXIT_DONE : EXIT_USAGE;
    }
    const Gradebook *book = only_gradebook(&export->books);
    if (!book || (student && !(export->grade = find_grade(book, student)))) {
        return EXIT_USAGE;
    }
    if (format->scope != SCOPE_ONE_STUDENT) {
        return EXIT_DONE;
    }
    if (!student && book->grades.count != 1) {
        return command_error(EXIT_USAGE,
                             "the %s format holds one student's result; choose with --student",
                             format->name);
    }
    export->grade = student ? export->grade : &book->grades.items[0];
    if (!export->grade->has_score) {
        return command_error(EXIT_GRADER_FAULT, "%s has no grade yet, since grading is unfinished",
                             export->grade->student->student);
    }
    return EXIT_DONE;
}

static ExitCode deliver(const Export *export, const Arguments *arguments)
{
    if (!arguments->output || text_equal(arguments->output, "-")) {
        fwrite(export->out.data, 1, export->out.length, stdout);
        return EXIT_DONE;
    }
    if (is_same_file(arguments->output, arguments->database)) {
        return command_error(EXIT_USAGE, "-o %s would overwrite the database", arguments->output);
    }
    int error = file_write(arguments->output, export->out.data, export->out.length);
    return error ? command_error(EXIT_USAGE, "cannot write %s: %s", arguments->output,
                                 strerror(error))
                 : EXIT_DONE;
}

ExitCode export_command(Arena *arena, const Arguments *arguments, Store *store)
{
    const ExportFormat *format = choose_format(arena, arguments);
    if (!format) {
        return EXIT_USAGE;
    }
    Export export = {arena, buffer_new(arena), open_gradebooks(arena, arguments, store),
                     .sheet = arguments->sheet, .column = arguments->column};
    ExitCode status =
        narrow(&export, format,
               arguments->operands.count ? arguments->operands.items[0] : arguments->student);
    if (status) {
        return status;
    }
    const char *problem = format->write(&export);
    if (problem || store->error) {
        return problem ? command_error(EXIT_USAGE, "%s", problem) : store->status;
    }
    print_warnings(&export.warnings);
    for (size_t i = 0; i < export.books.count; i++) {
        warn_of_doubtful_grades(&export.books.items[i]);
    }
    return deliver(&export, arguments);
}

ExitCode report_command(Arena *arena, const Arguments *arguments, Store *store)
{
    if (!arguments->output) {
        return command_error(EXIT_USAGE, "name the report's folder with -o");
    }
    GradebookVec books = open_gradebooks(arena, arguments, store);
    const Gradebook *book = only_gradebook(&books);
    const char *problem = book ? report_write(arena, book, arguments->output) : NULL;
    if (!book || problem) {
        return problem && !store->error ? command_error(EXIT_USAGE, "%s", problem) : EXIT_USAGE;
    }
    warn_of_doubtful_grades(book);
    printf("Wrote %s for staff, and %s in %s.\n", path_join(arena, arguments->output, "index.html"),
           format_count(arena, book->grades.count, "page"),
           path_join(arena, arguments->output, "students"));
    return EXIT_DONE;
}
