// Asks the reference pipeline for a test's stages and behaviour.
#include "grader/checks/reference.h"

#include "base/decode.h"
#include "base/file.h"
#include "base/text.h"
#include "grader/checks/check.h"
#include "grader/support/units.h"
#include "ir/interpreter.h"
#include "ir/text.h"
#include "xml/ir_xml.h"

#include <string.h>

// A minute or two of interpreting, which no test within a usual time limit comes near.
static const uint64_t step_limit = 20000000000;

Compilation *reference_compile(Arena *arena, const Test *test, Phase last)
{
    Options options = test->suite->options;
    if (!options.language && strcasecmp(path_extension(test->path), ".ir") == 0) {
        options.language = &ir_language;
    }
    options.language = options.language ? options.language : language_of_path(test->path);
    Text text = text_decode(arena, test->source.data, test->source.size);
    if (!options.language || text.status != TEXT_OK) {
        return NULL;
    }
    Compilation *compilation = compilation_new(arena, &options);
    if (compilation_load_text(compilation, test->path, text.data, text.length) == EXIT_DONE) {
        compilation_run(compilation, last);
    }
    return compilation;
}

void reference_find_imports(Arena *arena, Test *test)
{
    Arena *scratch = arena_new();
    const Compilation *compilation = reference_compile(scratch, test, PHASE_CHECK);
    const char *folder = path_join(scratch, path_folder(scratch, test->path), "");
    for (size_t i = 1; compilation && i < compilation->sources.files.count; i++) {
        const SourceFile *file = compilation->sources.files.items[i];
        if (!file->is_library && text_starts_with(file->path, folder)) {
            vec_push(arena, &test->imports,
                     (File){arena_strdup(arena, file->path + strlen(folder)), FILE_PLAIN,
                            arena_strndup(arena, file->text, file->length), file->length});
        }
    }
    arena_free(scratch);
}

static const char *explain_refusal(Arena *arena, const Test *test, Compilation *compilation)
{
    if (!compilation) {
        return arena_printf(arena,
                            "the reference cannot read this file; write %s.out, or give the suite "
                            "a `language`",
                            path_stem(arena, test->path));
    }
    Buffer message = buffer_new(arena);
    buffer_puts(&message, "the reference compiler does not accept this test\n");
    diagnostics_render(&compilation->diagnostics, &message, false);
    return text_trim(arena, message.data, message.length);
}

// A dump names no file, since the name of a test can give its answer away.
static void forget_file_name(Compilation *compilation)
{
    SourceFile *file = compilation->sources.files.items[0];
    const char *neutral = arena_printf(compilation->arena, "input%s", path_extension(file->path));
    for (size_t i = 0; compilation->module && i < compilation->module->files.count; i++) {
        const char **name = &compilation->module->files.items[i];
        *name = text_equal(*name, file->path) ? neutral : path_name(*name);
    }
    file->path = neutral;
}

static const char *write_stage(const Test *test, Phase last, DumpStage stage, DumpForm form,
                               Buffer *out)
{
    Arena *scratch = arena_new();
    Compilation *compilation = reference_compile(scratch, test, last);
    bool accepted = compilation && !compilation_has_errors(compilation);
    const DumpNode *root = accepted ? dump_of(scratch, compilation, stage) : NULL;
    if (root) {
        forget_file_name(compilation);
        dump_write(out, compilation, root, form);
    }
    const char *problem = root ? NULL : explain_refusal(out->arena, test, compilation);
    arena_free(scratch);
    return problem;
}

const char *reference_unchecked_tree(const Test *test, DumpForm form, Buffer *out)
{
    return write_stage(test, PHASE_PARSE, DUMP_AST, form, out);
}

const char *reference_stage(const Test *test, DumpStage stage, DumpForm form, Buffer *out)
{
    static const Phase needed[] = {[DUMP_TOKENS] = PHASE_LEX,
                                   [DUMP_PARSE] = PHASE_PARSE,
                                   [DUMP_AST] = PHASE_CHECK,
                                   [DUMP_SYMBOLS] = PHASE_CHECK};
    const char *problem = write_stage(test, needed[stage], stage, form, out);
    // A parser's own tests need not be well typed.
    bool may_be_unchecked = stage == DUMP_AST && !(test->suite->required & REQUIRE_TYPES);
    return problem && may_be_unchecked ? reference_unchecked_tree(test, form, out) : problem;
}

static const char *write_lowered(const Test *test, Buffer *out)
{
    const Suite *suite = test->suite;
    Compilation *compilation = reference_compile(out->arena, test, PHASE_LOWER);
    if (!compilation || compilation_has_errors(compilation)) {
        return explain_refusal(out->arena, test, compilation);
    }
    forget_file_name(compilation);
    const Translation *lisp = language_translation(compilation->language, "lisp");
    if (suite->feed == FEED_LISP ? !lisp : !compilation->module) {
        return arena_printf(out->arena, "%s has no such stage to feed",
                            compilation->language->title);
    }
    if (suite->feed == FEED_LISP) {
        Listing listing = {0};
        lisp->translate(compilation, &listing);
        listing_write(&listing, out);
    } else if (suite->feed_form == DUMP_XML) {
        ir_xml_write(out, "ir", compilation, compilation->module);
    } else {
        ir_write_module(out, compilation->module);
    }
    return NULL;
}

// Each feed has one phase for all tests: a tree that had types only when the program is valid
// would tell a checker its answer.
const char *reference_feed(Arena *arena, const Test *test, File *given)
{
    static const struct {
        const char *text_name;
        Phase phase;
        DumpStage stage; // before PHASE_LOWER
    } feeds[] = {[FEED_TOKENS] = {"input.tokens", PHASE_LEX, DUMP_TOKENS},
                 [FEED_PARSE] = {"input.parse", PHASE_PARSE, DUMP_PARSE},
                 [FEED_UNTYPED_AST] = {"input.ast", PHASE_PARSE, DUMP_AST},
                 [FEED_AST] = {"input.ast", PHASE_CHECK, DUMP_AST},
                 [FEED_IR] = {"input.ir", .phase = PHASE_LOWER},
                 [FEED_LISP] = {"input.lisp", .phase = PHASE_LOWER}};
    const Suite *suite = test->suite;
    if (suite->feed == FEED_SOURCE) {
        *given = test->source;
        given->path = arena_printf(arena, "input%s", path_extension(test->path));
        return NULL;
    }
    Buffer text = buffer_new(arena);
    Phase phase = feeds[suite->feed].phase;
    const char *problem = phase == PHASE_LOWER ? write_lowered(test, &text)
                                               : write_stage(test, phase, feeds[suite->feed].stage,
                                                             suite->feed_form, &text);
    bool is_xml = suite->feed_form == DUMP_XML && suite->feed != FEED_LISP;
    *given = (File){is_xml ? "input.xml" : feeds[suite->feed].text_name, FILE_PLAIN, text.data,
                    text.length};
    return problem;
}

// Where IR is fed, the reference starts from that very text, as the student does.
const char *reference_product(const PreparedTest *prepared, int level, Buffer *out)
{
    Test test = *prepared->test;
    Suite suite = *test.suite;
    test.suite = &suite;
    if (suite.feed == FEED_IR && suite.feed_form == DUMP_TEXT) {
        suite.options = (Options){.language = &ir_language};
        test.source = prepared->given;
        test.path = prepared->given.path;
    }
    suite.options.level = level;
    Compilation *compilation = reference_compile(out->arena, &test, PHASE_LOWER);
    if (!compilation || compilation_has_errors(compilation) ||
        !compilation_require_program(compilation)) {
        return explain_refusal(out->arena, &test, compilation);
    }
    forget_file_name(compilation);
    compilation_optimise(compilation, NULL);
    suite.check->write_reference(compilation, out);
    return NULL;
}

typedef struct {
    Arena *arena;
    const Buffer *output;
    IndexVec *ends;
} PrintWatch;

static bool note_print(void *context, const Step *step)
{
    (void)step;
    PrintWatch *watch = context;
    if (watch->output->length > (watch->ends->count ? vec_last(watch->ends) : 0)) {
        vec_push(watch->arena, watch->ends, (uint32_t)watch->output->length);
    }
    return true;
}

// Sets `expected` and `status` to the reference's own.
static const char *interpret(Arena *arena, Arena *scratch, PreparedTest *prepared, bool note_prints)
{
    const Test *test = prepared->test;
    Compilation *compilation = reference_compile(scratch, test, PHASE_LOWER);
    if (!compilation || compilation_has_errors(compilation) ||
        !compilation_require_program(compilation)) {
        return explain_refusal(arena, test, compilation);
    }
    Buffer output = buffer_new(arena);
    PrintWatch watch = {arena, &output, &prepared->print_ends};
    RunOptions options = {.input = test->input.data ? test->input.data : "",
                          .input_length = test->input.size,
                          .output = &output,
                          .output_limit = (size_t)test->suite->limits.output,
                          .step_limit = step_limit,
                          .on_step = note_prints ? note_print : NULL,
                          .context = &watch};
    RunResult result = ir_interpret(scratch, compilation->module, &options);
    if (result.end == RUN_STOPPED) {
        return "the test runs too long for the reference; does it ever end?";
    }
    if (result.end == RUN_TOO_MUCH_OUTPUT) {
        return arena_printf(arena, "the test prints more than the suite's `output` limit of %s",
                            format_size(arena, test->suite->limits.output));
    }
    prepared->expected = (File){.data = output.data, .size = output.length};
    prepared->status = result.exit_code & 0xFF;
    return NULL;
}

// The instructor's files win over the reference. With only NAME.out, the reference still supplies
// the exit status, as long as it agrees about the output.
static const char *expect(Arena *arena, PreparedTest *prepared, bool note_prints)
{
    const Test *test = prepared->test;
    const File *written = &test->output;
    const char *problem = NULL;
    if (!written->data || test->status == STATUS_UNSET || note_prints) {
        Arena *scratch = arena_new();
        problem = interpret(arena, scratch, prepared, note_prints);
        arena_free(scratch);
    }
    if (written->data) {
        const File *found = &prepared->expected;
        if (!found->data || !text_equal(text_trim(arena, found->data, found->size),
                                        text_trim(arena, written->data, written->size))) {
            prepared->status = 0;
            prepared->print_ends.count = 0;
        }
        prepared->expected = *written;
        problem = NULL;
    }
    int chosen = test->suite->status;
    if (test->status != STATUS_UNSET) {
        prepared->status = test->status;
    } else if (chosen != STATUS_UNSET && prepared->status != EXIT_RUNTIME_ERROR) {
        prepared->status = chosen;
    }
    return problem;
}

const char *expect_run(Arena *arena, const Tools *tools, PreparedTest *prepared)
{
    (void)tools;
    return expect(arena, prepared, false);
}

const char *expect_run_and_prints(Arena *arena, PreparedTest *prepared)
{
    return expect(arena, prepared, true);
}
