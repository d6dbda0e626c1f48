// The hashes that decide when a stored result may be used again. Whatever can change a verdict
// must be in a test's key; names and points must not, so that changing them reruns nothing.
#include "base/file.h"
#include "grader/assignment/assignment.h"
#include "grader/checks/check.h"
#include "grader/support/digest.h"
#include "lang/language.h"

static void digest_limits(Digest *digest, const Limits *limits)
{
    const double values[] = {limits->cpu,    limits->wall, limits->memory,
                             limits->output, limits->disk, limits->processes};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        digest_number(digest, values[i]);
    }
}

static void digest_files(Digest *digest, const FileVec *files)
{
    digest_number(digest, (double)files->count);
    for (size_t i = 0; i < files->count; i++) {
        digest_text(digest, files->items[i].path);
        digest_number(digest, files->items[i].kind);
        digest_bytes(digest, files->items[i].data, files->items[i].size);
    }
}

static void digest_scale(Digest *digest, const Scale *scale)
{
    const double values[] = {scale->zero.factor, scale->zero.level, scale->full.factor,
                             scale->full.level,  scale->correct,    scale->is_logarithmic};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        digest_number(digest, values[i]);
    }
}

void test_set_key(Arena *arena, Test *test)
{
    const Suite *suite = test->suite;
    const Options *options = &suite->options;
    const char *texts[] = {C3P_VERSION,
                           suite->check->name,
                           suite->command,
                           suite->judge,
                           options->standard,
                           options->language ? options->language->name : NULL,
                           path_extension(test->path)};
    const double numbers[] = {suite->comparison,     suite->status,  suite->feed,
                              suite->feed_form,      suite->tree,    test->status,
                              options->course_style, suite->required};
    const File *files[] = {&test->source, &test->input, &test->output};
    Digest digest;
    digest_start(&digest);
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        digest_text(&digest, texts[i]);
    }
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        digest_number(&digest, numbers[i]);
    }
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        digest_bytes(&digest, files[i]->data, files[i]->size);
    }
    digest_limits(&digest, &suite->limits);
    digest_files(&digest, &test->imports);
    digest_files(&digest, &suite->support);
    digest_files(&digest, &suite->judge_files);
    if (suite->counts_instructions) {
        digest_scale(&digest, &test->scale);
    }
    test->key = digest_finish(arena, &digest);
}

void assignment_set_keys(Arena *arena, Assignment *assignment)
{
    Digest digest;
    digest_start(&digest);
    digest_text(&digest, C3P_VERSION);
    digest_text(&digest, assignment->build);
    digest_limits(&digest, &assignment->build_limits);
    digest_files(&digest, &assignment->provided);
    for (size_t i = 0; i < assignment->landmarks.count; i++) {
        digest_text(&digest, assignment->landmarks.items[i]);
    }
    assignment->build_key = digest_finish(arena, &digest);

    digest_start(&digest);
    digest_text(&digest, assignment->name);
    digest_text(&digest, assignment->definition);
    digest_text(&digest, assignment->build_key);
    digest_number(&digest, (double)assignment->policy.deadline); // it depends on the time zone
    for (size_t i = 0; i < assignment->tests.count; i++) {
        Test *test = assignment->tests.items[i];
        test_set_key(arena, test);
        digest_text(&digest, test->suite->name);
        digest_text(&digest, test->name);
        digest_text(&digest, test->key);
    }
    assignment->revision = digest_finish(arena, &digest);
}
