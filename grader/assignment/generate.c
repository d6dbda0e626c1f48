// Generated tests. Each program's seed is a hash of the course's secret, so nobody without the
// secret can know the tests in advance, and whoever has it gets the same tests at every regrade.
#include "base/decode.h"
#include "base/file.h"
#include "base/text.h"
#include "grader/assignment/loader.h"
#include "grader/checks/check.h"
#include "grader/checks/reference.h"
#include "grader/support/digest.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MIN_SECRET_LENGTH = 16,
    MAX_SECRET_BYTES = 4096,
    DEFAULT_LINES = 60,
    SEED_DIGITS = 16,
    TRIES = 20, // for one program that the reference can feed as the suite asks
};

int secret_create(Arena *arena, const char *path)
{
    int file = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    if (file < 0) {
        return errno;
    }
    const char *secret = arena_printf(arena, "%s\n", random_identity(arena));
    int error = descriptor_write(file, secret, strlen(secret));
    return close(file) != 0 && !error ? errno : error;
}

// No message quotes the file.
static const char *read_secret(Loader *loader, const yaml_node_t *place)
{
    Assignment *assignment = loader->assignment;
    const char *path = assignment->secret_path;
    Text text = text_read_file(loader->arena, path, MAX_SECRET_BYTES);
    const char *secret =
        text.status == TEXT_OK ? text_trim(loader->arena, text.data, text.length) : "";
    if (strlen(secret) >= MIN_SECRET_LENGTH) {
        assignment->has_sample_secret = text_starts_with(secret, "sample");
        return secret;
    }
    Diagnostic *error = yaml_error(
        &loader->yaml, place, "generated tests need the course's secret, but %s: %s", path,
        text.status == TEXT_OK ? "it has fewer than 16 characters, so it could be guessed"
                               : text.problem);
    diagnostic_help(error, "write one with `head -c 24 /dev/urandom | base64`, and keep it from "
                           "students; or add `seed: 1` for tests that anyone may see");
    return NULL;
}

static const char *generate_test(Arena *arena, Test *test, const Language *language,
                                 const char *stem, size_t lines)
{
    const char *problem = NULL;
    for (int attempt = 0; attempt < TRIES; attempt++) {
        Arena *scratch = arena_new();
        const char *hash = DIGEST_OF(scratch, stem, arena_printf(scratch, "%d", attempt));
        Buffer program = buffer_new(arena);
        language->generate(&program, strtoull(arena_strndup(scratch, hash, SEED_DIGITS), NULL, 16),
                           lines);
        test->source = (File){test->path, FILE_PLAIN, program.data, program.length};
        File given;
        problem = reference_feed(scratch, test, &given);
        problem = problem ? arena_strdup(arena, problem) : NULL;
        arena_free(scratch);
        if (!problem) {
            break;
        }
    }
    return problem;
}

static const Language *language_to_generate(Loader *loader, const Suite *suite,
                                            const yaml_node_t *node)
{
    const Language *language = suite->options.language;
    if (!language && suite->tests.count > 0) {
        language = language_of_path(suite->tests.items[0]->path);
    }
    language = language ? language : languages[0];
    if (suite->check == &reject_check) {
        yaml_error(&loader->yaml, node,
                   "generated programs are valid, so `reject` cannot use them");
        return NULL;
    }
    if (!language->generate) {
        diagnostic_help(yaml_error(&loader->yaml, node, "%s has no generator", language->title),
                        "for programs in Lisp, use `language: %s` and `feed: lisp`",
                        language_of_path("any.c")->name);
        return NULL;
    }
    return language;
}

static void hide_suite(Loader *loader, Suite *suite, const yaml_node_t *visibility)
{
    if (visibility && !suite->is_hidden) {
        diagnostic_help(yaml_error(&loader->yaml, visibility,
                                   "tests made from the secret cannot be visible, since feedback "
                                   "would give their answers away"),
                        "for visible tests, add a public `seed` to `generate`");
    }
    suite->is_hidden = true;
}

void generate_tests(Loader *loader, Suite *suite, yaml_node_t *node, const yaml_node_t *visibility)
{
    Arena *arena = loader->arena;
    size_t earlier_errors = loader->yaml.diagnostics.error_count;
    int64_t count = 0;
    int64_t lines = DEFAULT_LINES;
    const char *seed = NULL;
    const Field fields[] = {{"count", .count = &count, .is_required = true},
                            {"lines", .count = &lines},
                            {"seed", .text = &seed}};
    yaml_read_fields(&loader->yaml, node, "`generate`", fields, COUNT_OF(fields));
    if (!node || loader->yaml.diagnostics.error_count > earlier_errors) {
        return;
    }
    if (!seed) {
        hide_suite(loader, suite, visibility);
        seed = read_secret(loader, node);
    }
    const Language *language = language_to_generate(loader, suite, node);
    Map written = {0};
    for (size_t i = 0; i < suite->tests.count; i++) {
        map_put(arena, &written, suite->tests.items[i]->name, suite);
    }
    for (int i = 1; seed && language && i <= count; i++) {
        const char *name = arena_printf(arena, "generated-%02d", i);
        const char *file = arena_printf(arena, "%s%s", name, language->extensions[0]);
        Test *test = NEW(arena, Test);
        *test = (Test){suite,
                       name,
                       path_join(arena, loader->assignment->folder, file),
                       .weight = 1,
                       .status = STATUS_UNSET,
                       .is_generated = true};
        const char *stem = DIGEST_OF(arena, seed, loader->assignment->name, suite->name, name);
        const char *problem = map_get(&written, name)
                                  ? "a test of the suite has that name already"
                                  : generate_test(arena, test, language, stem, (size_t)lines);
        if (problem) {
            yaml_error(&loader->yaml, node, "cannot generate `%s`: %s", name, problem);
            return;
        }
        vec_push(arena, &suite->tests, test);
    }
}
