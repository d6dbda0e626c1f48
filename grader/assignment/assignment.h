// An assignment, as read from its folder. docs/assignment-file.md describes each key.
#pragma once

#include "base/buffer.h"
#include "grader/sandbox/limits.h"
#include "grader/sandbox/pack.h"
#include "syntax/compilation.h"
#include "xml/dump.h"

typedef struct Check Check;
typedef struct Suite Suite;

typedef enum {
    COMPARE_LINES, // line endings, blanks at the ends of lines and empty last lines do not count
    COMPARE_EXACT,
    COMPARE_WORDS, // no blank counts, except to part two words
} Comparison;

// What the student's command is given: the test itself, or a stage that the reference made of it.
typedef enum {
    FEED_SOURCE,
    FEED_TOKENS,
    FEED_PARSE,
    FEED_AST,
    FEED_IR,
    FEED_LISP,
    FEED_UNTYPED_AST,
} Feed;

// What a dump must get right besides its structure.
typedef enum {
    REQUIRE_TYPES = 1,
    REQUIRE_LINES = 2,
    REQUIRE_COLUMNS = 4,
} Requirement;

enum {
    STATUS_UNSET = -1,
    STATUS_ANY = -2,
};

enum {
    NO_LEVEL = -1,
    MAX_LEVEL = 2,
};

// A count of instructions: `factor` times the reference's at `level`, or with NO_LEVEL the factor.
typedef struct {
    double factor;
    int level;
} Threshold;

// How a right answer's points depend on the instructions that it runs.
typedef struct {
    Threshold zero, full;
    double correct; // the share that any right answer gets
    bool is_logarithmic;
} Scale;

typedef struct {
    const Suite *suite;
    const char *name;
    const char *path; // on the host; a test that was made in memory only needs its extension
    double weight, max_points;

    File source;
    File input, output; // NAME.in and NAME.out; `data` is NULL for one that is absent
    int status;         // from NAME.status, or STATUS_UNSET
    FileVec imports;    // the files that the source imports, by their paths from its folder
    Scale scale;        // if the suite counts instructions
    bool is_generated;  // so `path` is no file

    const char *key; // a hash of all that can change this test's verdict
} Test;

struct Suite {
    const char *name;
    double points;
    const char *command;
    const Check *check;
    bool is_hidden, counts_instructions;
    Limits limits;
    Comparison comparison;
    int status; // or STATUS_UNSET, STATUS_ANY

    Options options; // of the reference
    Feed feed;
    DumpForm feed_form;
    DumpStage tree;
    unsigned required; // Requirement bits

    const char *judge;   // of a `script` check
    FileVec judge_files; // by their paths from the assignment's folder
    FileVec support;     // put beside each test

    VEC(Test *) tests;
};

typedef struct {
    bool has_deadline;
    int64_t deadline;
    double grace;       // seconds
    double period;      // seconds: each one begun costs `rate`
    double rate, limit; // fractions of the score
    double cutoff;      // seconds after which nothing counts, or 0
    bool counts_best;   // otherwise the last attempt counts
} Policy;

typedef struct {
    const char *folder;
    const char *path;        // of assignment.yaml
    const char *secret_path; // of the course's secret, which need not exist. Never for students
    bool has_sample_secret;  // a template's, which anyone can read
    const char *name;
    const char *definition; // the text of assignment.yaml
    const char *build;      // or NULL
    Limits build_limits;
    FileVec provided;    // laid over each submission
    FileVec starter;     // what every student began with
    StringVec landmarks; // patterns for the files that mark a project's root
    int64_t submission_limit;
    Policy policy;
    VEC(Suite *) suites;
    VEC(Test *) tests; // of all suites, in order
    double max_score;

    const char *build_key; // a hash of all that can change a build, the submission apart
    const char *revision;  // a hash of the whole
} Assignment;

// `path` is the folder, or its assignment.yaml. Reports what is wrong on stderr.
ExitCode assignment_load(Arena *arena, const char *path, Assignment *assignment);

// generate.c: writes a new random secret. Gives 0 or an errno value.
int secret_create(Arena *arena, const char *path);

// keys.c. Call these again after changing a test or an assignment in memory.
void test_set_key(Arena *arena, Test *test);
void assignment_set_keys(Arena *arena, Assignment *assignment);
