// The subcommands of c3p-grade. To add one, write its function, give it a row in main.c and a
// section in help.txt; any new flag goes in Arguments and in arguments.c.
#pragma once

#include "grader/checks/judge.h"
#include "grader/store/gradebook.h"

// As typed. Each subcommand accepts only the flags that its row names.
typedef struct {
    StringVec operands;
    const char *database, *assignment, *student, *output;
    StringVec classes, exposed;
    const char *jobs, *sandbox, *roster, *submitted;
    const char *test, *from, *budget;
    bool all;
    const char *format, *sheet, *column;
    const char *points, *set, *until, *by, *reason;
    bool afresh, history, students, help, version;
    const char *shard, *shards, *metadata;
    StringVec sbatch_options, packages;
    bool slurm;
    StringVec words; // the whole command line, without the program's name
    double deadline; // set by `host`: when its time runs out, by monotonic_seconds; or 0
} Arguments;

// `allowed` lists long flags, each between spaces. Returns NULL, or what is wrong.
const char *arguments_parse(Arena *arena, const char *allowed, int argc, char **argv,
                            Arguments *arguments);

// `store` is not open yet. main.c reports its error, if it has one, and closes it.
typedef ExitCode CommandFunction(Arena *arena, const Arguments *arguments, Store *store);

CommandFunction run_command, regrade_command, show_command, export_command, report_command,
    adjust_command, extend_command, explain_command, merge_command, package_command, host_command;

// common.c

// Prints "c3p-grade: error: ..." or "c3p-grade: warning: ..." on stderr, safe for a terminal.
ExitCode command_error(ExitCode status, const char *format, ...) PRINTF_LIKE(2, 3);
void command_warning(const char *format, ...) PRINTF_LIKE(1, 2);
void print_warnings(const StringVec *warnings);

// These report why, and give nothing, where the database has no such thing.
GradebookVec open_gradebooks(Arena *arena, const Arguments *arguments, Store *store);
Gradebook *only_gradebook(const GradebookVec *books);
const Grade *find_grade(const Gradebook *book, const char *student);

// Warns of grades that are unfinished or outdated, and gives the number of the unfinished.
size_t warn_of_doubtful_grades(const Gradebook *book);

// run.c: makes and tries a sandbox that hides the assignment, the submissions and the database.
ExitCode prepare_sandbox(Arena *arena, const Arguments *arguments, const Assignment *assignment,
                         Sandbox *sandbox);

// show.c: the table of scores, of all the book's students or of some.
void print_grades(Arena *arena, const Gradebook *book, const StudentVec *only);
