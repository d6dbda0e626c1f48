// Each test runs a program, and notes what its own language says of every value given to a
// variable.
#include "driver/compile.h"
#include "ir/interpreter.h"
#include "tests/support/unit.h"

typedef struct {
    const Language *language;
    const Scope *scope;
    Buffer seen;
} Watcher;

static const Symbol *find_symbol(const Scope *scope, uint32_t id)
{
    for (size_t i = 0; i < scope->symbols.count; i++) {
        if (scope->symbols.items[i]->id == id) {
            return scope->symbols.items[i];
        }
    }
    const Symbol *found = NULL;
    for (size_t i = 0; !found && i < scope->children.count; i++) {
        found = find_symbol(scope->children.items[i], id);
    }
    return found;
}

static bool on_step(void *context, const Step *step)
{
    Watcher *watcher = context;
    if (step->instr && is_variable(step->instr->result)) {
        size_t index = step->instr->result.index;
        const Symbol *symbol =
            find_symbol(watcher->scope, step->function->variables.items[index].symbol);
        if (symbol) {
            buffer_printf(
                &watcher->seen, "%s ",
                watcher->language->describe_value(test_arena, symbol, step->variables[index]));
        }
    }
    return true;
}

static const char *values_of(const char *path, const char *source)
{
    Compilation *compilation = compilation_new(test_arena, &(Options){0});
    ck_assert_int_eq(compilation_load_text(compilation, path, source, strlen(source)), EXIT_DONE);
    ck_assert(compilation_run(compilation, PHASE_LOWER));
    Watcher watcher = {compilation->language, compilation->scope, buffer_new(test_arena)};
    RunOptions options = {.input = "", .on_step = on_step, .context = &watcher};
    ck_assert_int_eq(ir_interpret(test_arena, compilation->module, &options).end, RUN_FINISHED);
    return watcher.seen.data;
}

TEST(nanomorpho_values_lose_their_tags)
{
    const char *source = "main() { var x; x = -10; x = x / 4.0; x = null; x = !x; x = 'þ';"
                         "x = x ++ \"\\n\"; }";
    ck_assert_str_eq(values_of("a.nm", source), "-10 -2.5 null true 'þ' \"þ\\n\" ");
}

TEST(mmml_values_follow_their_types)
{
    const char *source = "def main = let a = read_int _, b = if a then nil else 0.5, c = 1 < 2,"
                         "d = [[1] :: [2] :: [a], nil], e = \"aç\" :: (str 'b') :: \"ã\", f::g = e,"
                         "h = ([1, 2] :: []) :: [3] in 0";
    ck_assert_str_eq(values_of("a.mmm", source),
                     "nil 0.5 true [[1, 2, nil], []] \"açbã\" 'a' \"çbã\" [1, 2, 3] ");
}

TEST(long_sequences_are_cut_short)
{
    const char *source =
        "def main = let a = [1000000, 2000000], b = a :: a, c = b :: b, d = c :: c "
        "in 0";
    ck_assert_contains(values_of("a.mmm", source), "1000000, …] ");
}
