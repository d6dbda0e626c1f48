// Writing history, and reading back what grading needs of it.
#include "grader/store/record.h"

#include "base/file.h"
#include "base/text.h"
#include "grader/support/digest.h"

#include <inttypes.h>
#include <string.h>

enum {
    KEPT_OF_A_PASS = 4 << 10,
    KEPT_OF_A_FAILURE = 32 << 10,
};

static const char *hash_submission(Arena *arena, const Submission *submission, StringVec *blobs)
{
    Digest digest;
    digest_start(&digest);
    digest_text(&digest, submission->refusal);
    for (size_t i = 0; i < submission->files.count; i++) {
        const File *file = &submission->files.items[i];
        vec_push(arena, blobs, digest_of_bytes(arena, file->data, file->size));
        digest_text(&digest, file->path);
        digest_number(&digest, file->kind);
        digest_text(&digest, vec_last(blobs));
    }
    return digest_finish(arena, &digest);
}

static void add_files(Store *store, const char *hash, const FileVec *files, const StringVec *blobs)
{
    for (size_t i = 0; i < blobs->count; i++) {
        const File *file = &files->items[i];
        store_run(store, "add-blob", "tb", blobs->items[i], file->data, file->size);
        store_run(store, "add-file", "tbit", hash, file->path, strlen(file->path),
                  (int64_t)file->kind, blobs->items[i]);
    }
}

// The starter's files and the provided ones may share paths, so each group gets a folder.
static void record_source(Store *store, const Assignment *assignment)
{
    Arena *arena = arena_new();
    Submission given = {0};
    const FileVec *groups[] = {&assignment->starter, &assignment->provided};
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        for (size_t j = 0; j < groups[i]->count; j++) {
            File file = groups[i]->items[j];
            file.path = path_join(arena, i == 0 ? "starter" : "provided", file.path);
            vec_push(arena, &given.files, file);
        }
    }
    StringVec blobs = {0};
    const char *hash = hash_submission(arena, &given, &blobs);
    add_files(store, hash, &given.files, &blobs);
    const char *path = path_resolve(arena, assignment->path);
    path = path ? path : assignment->path;
    store_run(store, "add-source", "tbt", assignment->name, path, strlen(path), hash);
    arena_free(arena);
}

void record_assignment(Store *store, const Assignment *assignment)
{
    const Policy *policy = &assignment->policy;
    store_run(store, "add-revision", "tttdiiiiiddi", assignment->revision, assignment->name,
              assignment->definition, assignment->max_score, (int64_t)policy->counts_best,
              (int64_t)policy->has_deadline, policy->deadline, (int64_t)policy->grace,
              (int64_t)policy->period, policy->rate, policy->limit, (int64_t)policy->cutoff);
    for (size_t i = 0; i < assignment->tests.count; i++) {
        const Test *test = assignment->tests.items[i];
        store_run(store, "add-revision-test", "titttdi", assignment->revision, (int64_t)i,
                  test->suite->name, test->name, test->key, test->max_points,
                  (int64_t)test->suite->is_hidden);
    }
    store_run(store, "use-revision", "tt", assignment->name, assignment->revision);
    record_source(store, assignment);
}

void record_student(Store *store, const char *assignment, const Student *student)
{
    const char *content =
        DIGEST_OF(store->arena, student->identifier, student->name, student->email, student->login,
                  student->platform, student->platform_id, student->alias);
    store_run(store, "add-student", "tttttttttt", assignment, student->student, content,
              student->identifier, student->name, student->email, student->login, student->platform,
              student->platform_id, student->alias);
}

Attempt record_attempt(Store *store, Arena *arena, const char *assignment, const char *student,
                       const char *origin, const Submission *submission)
{
    StringVec blobs = {0};
    const char *hash = hash_submission(arena, submission, &blobs);
    AttemptVec earlier = load_attempts(store, arena, assignment, student);
    if (earlier.count > 0 && text_equal(vec_last(&earlier).submission, hash)) {
        return vec_last(&earlier);
    }
    add_files(store, hash, &submission->files, &blobs);
    int64_t number = earlier.count ? vec_last(&earlier).number + 1 : 1;
    const char *id =
        DIGEST_OF(arena, assignment, student, arena_printf(arena, "%" PRId64, number), hash);
    store_run(store, "add-attempt", "tttitttt", id, assignment, student, number, hash,
              text_sanitise(arena, origin, strlen(origin)), submission->refusal,
              submission->refusal ? verdict_name(submission->verdict) : NULL);
    return (Attempt){id, student, number, hash, submission->refusal, submission->verdict};
}

void record_time(Store *store, const Attempt *attempt, const char *source, int64_t seconds,
                 bool is_guess)
{
    store_run(store, "add-time", "ttii", attempt->id, source, seconds, (int64_t)!is_guess);
}

// Both ends, since a build's first error is near the start and its last word at the end.
static Buffer keep_ends(Arena *arena, const Buffer *bytes, size_t limit)
{
    Buffer kept = buffer_new(arena);
    if (bytes->length <= limit) {
        buffer_append(&kept, bytes->data, bytes->length);
        return kept;
    }
    size_t tail = limit / 4;
    buffer_append(&kept, bytes->data, limit - tail);
    buffer_printf(&kept, "\n[%zu bytes left out]\n", bytes->length - limit);
    buffer_append(&kept, bytes->data + bytes->length - tail, tail);
    return kept;
}

Outcome outcome_for_keeping(Arena *arena, const Outcome *outcome, bool is_build)
{
    size_t limit =
        outcome->verdict == VERDICT_PASS && !is_build ? KEPT_OF_A_PASS : KEPT_OF_A_FAILURE;
    Outcome kept = *outcome;
    kept.summary = text_sanitise(arena, outcome->summary, strlen(outcome->summary));
    kept.detail = text_sanitise(arena, outcome->detail, strlen(outcome->detail));
    kept.output = keep_ends(arena, &outcome->output, limit);
    kept.errors = keep_ends(arena, &outcome->errors, limit);
    kept.program_output = keep_ends(arena, &outcome->program_output, limit);
    return kept;
}

void record_outcome(Store *store, const char *build_key, const char *test_key,
                    const Outcome *outcome)
{
    bool is_reusable = outcome->verdict != VERDICT_GRADER_ERROR && !outcome->depends_on_machine;
    store_run(store, "add-outcome", "ttttdidittbbbi", random_identity(outcome->output.arena),
              build_key, test_key, verdict_name(outcome->verdict), outcome->fraction,
              (int64_t)is_reusable, outcome->cpu, outcome->memory, outcome->summary,
              outcome->detail, outcome->output.data, outcome->output.length, outcome->errors.data,
              outcome->errors.length, outcome->program_output.data, outcome->program_output.length,
              outcome->is_counted ? (int64_t)outcome->instructions : (int64_t)-1);
}

typedef struct {
    const StoredOutcome *build;
    StringVec outcomes; // by position
    double points;
    bool is_complete;
} Grading;

static void add_grading(Store *store, Arena *arena, const Assignment *assignment,
                        const Attempt *attempt, const Grading *grading)
{
    const char *content =
        DIGEST_OF(arena, assignment->revision,
                  digest_of_texts(arena, grading->outcomes.items, grading->outcomes.count));
    int64_t number = 1;
    bool is_new = true;
    for (Query last = store_query(store, arena, "last-grading", "t", attempt->id);
         query_next(&last);) {
        number = query_integer(&last) + 1;
        is_new = !text_equal(query_text(&last), content);
    }
    if (!is_new) {
        return;
    }
    const char *id =
        DIGEST_OF(arena, attempt->id, arena_printf(arena, "%" PRId64, number), content);
    store_run(store, "add-grading", "ttitttid", id, attempt->id, number, content,
              assignment->revision, grading->build->id, (int64_t)grading->is_complete,
              grading->points);
    for (size_t i = 0; i < grading->outcomes.count; i++) {
        store_run(store, "add-grading-result", "tit", id, (int64_t)i, grading->outcomes.items[i]);
    }
}

bool record_grading(Store *store, const Assignment *assignment, const Attempt *attempt,
                    const KnownOutcomes *known)
{
    Arena *arena = arena_new();
    Grading grading = {map_get(&known->by_test_key, BUILD_STEP), .is_complete = true};
    for (size_t i = 0; grading.build && i < assignment->tests.count; i++) {
        const Test *test = assignment->tests.items[i];
        const StoredOutcome *outcome = grading.build->verdict == VERDICT_PASS
                                           ? map_get(&known->by_test_key, test->key)
                                           : grading.build;
        if (outcome) {
            vec_push(arena, &grading.outcomes, outcome->id);
            grading.points += outcome->fraction * test->max_points;
            grading.is_complete &= outcome->verdict != VERDICT_GRADER_ERROR;
        }
    }
    bool is_whole = grading.build && grading.outcomes.count == assignment->tests.count;
    if (is_whole) {
        add_grading(store, arena, assignment, attempt, &grading);
    }
    arena_free(arena);
    return is_whole && grading.is_complete;
}

void record_decision(Store *store, const char *assignment, const char *student, const char *kind,
                     double value, const char *reason, const char *author)
{
    store_run(store, "add-decision", "ttttdtt", random_identity(store->arena), assignment, student,
              kind, value, reason, author);
}

StudentVec load_students(Store *store, Arena *arena, const char *assignment)
{
    StudentVec students = {0};
    for (Query row = store_query(store, arena, "students", "t", assignment); query_next(&row);) {
        Student *student = NEW(arena, Student);
        const char **fields[] = {&student->student,     &student->identifier, &student->name,
                                 &student->email,       &student->login,      &student->platform,
                                 &student->platform_id, &student->alias};
        for (size_t i = 0; i < COUNT_OF(fields); i++) {
            *fields[i] = query_text(&row);
        }
        vec_push(arena, &students, student);
    }
    return students;
}

AttemptVec load_attempts(Store *store, Arena *arena, const char *assignment, const char *student)
{
    AttemptVec attempts = {0};
    for (Query row = store_query(store, arena, "attempts", "tt", assignment, student);
         query_next(&row);) {
        Attempt attempt = {.id = query_text(&row), .student = student};
        attempt.number = query_integer(&row);
        attempt.submission = query_text(&row);
        attempt.refusal = query_text(&row);
        attempt.refusal_verdict = verdict_named(query_text(&row));
        vec_push(arena, &attempts, attempt);
    }
    return attempts;
}

FileVec load_files_of(Store *store, Arena *arena, const char *submission)
{
    FileVec files = {0};
    for (Query row = store_query(store, arena, "files", "t", submission); query_next(&row);) {
        const char *path = query_bytes(&row).data;
        FileKind kind = (FileKind)query_integer(&row);
        Buffer bytes = query_bytes(&row);
        vec_push(arena, &files, (File){path, kind, bytes.data, bytes.length});
    }
    return files;
}

KnownOutcomes load_outcomes(Store *store, Arena *arena, const char *build_key)
{
    KnownOutcomes known = {0};
    for (Query row = store_query(store, arena, "outcomes", "t", build_key); query_next(&row);) {
        const char *test_key = query_text(&row);
        StoredOutcome *outcome = NEW(arena, StoredOutcome);
        outcome->id = query_text(&row);
        outcome->verdict = verdict_named(query_text(&row));
        outcome->fraction = query_real(&row);
        outcome->is_reusable = query_integer(&row);
        map_put(arena, &known.by_test_key, test_key, outcome);
        known.has_ever_built |=
            text_equal(test_key, BUILD_STEP) && outcome->verdict == VERDICT_PASS;
    }
    return known;
}
