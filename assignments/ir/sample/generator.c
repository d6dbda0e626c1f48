// The sample student's IR generator. Every value gets a temporary of its own. A function's code is
// kept as lines until its variables are all known.
#include "tree.h"

#include <inttypes.h>

typedef struct {
    const char *name;
    const char *place;  // an IR variable, or an address
    const char *length; // of an array
    bool is_in_memory;
} Variable;

typedef struct {
    LIST(Variable) visible; // the innermost last
    Strings declarations, code;
    const char *break_to, *continue_to;
    int next_number;
} Generator;

#define EMIT(generator, ...) APPEND(&(generator)->code, format("    " __VA_ARGS__))

static const char *ir_type(const char *type)
{
    const char *element = split(type, "[").items[0];
    return equal(element, "b") ? "i8" : equal(element, "c") ? "i32" : element;
}

static int size_of(const char *type)
{
    return (int)strtol(ir_type(type) + 1, NULL, 10) / 8;
}

static const char *new_name(Generator *generator, const char *stem)
{
    return format("%s.%d", stem, ++generator->next_number);
}

static const char *compute(Generator *generator, const char *type, const char *value)
{
    const char *name = new_name(generator, "t");
    APPEND(&generator->declarations, format("    var %s: %s", name, ir_type(type)));
    EMIT(generator, "%s = %s", name, value);
    return name;
}

static const char *convert(Generator *generator, const char *type, const char *value)
{
    return compute(generator, type, format("convert %s", value));
}

static void start_block(Generator *generator, const char *label)
{
    APPEND(&generator->code, format("%s:", label));
}

static void jump_then_start(Generator *generator, const char *target, const char *label)
{
    EMIT(generator, "goto %s", target);
    start_block(generator, label);
}

// Goes on in a new block if the comparison holds.
static void leave_unless(Generator *generator, const char *comparison, const char *otherwise)
{
    const char *label = new_name(generator, "then");
    EMIT(generator, "if %s goto %s else %s", comparison, label, otherwise);
    start_block(generator, label);
}

static Variable look_up(const Generator *generator, const char *name)
{
    for (int i = generator->visible.count - 1; i >= 0; i--) {
        if (equal(generator->visible.items[i].name, name)) {
            return generator->visible.items[i];
        }
    }
    give_up("no variable %s", name);
}

static const char *value_of(Generator *generator, const Node *node);

static const char *index_of(Generator *generator, const Node *node)
{
    return node_is(node, "index") ? value_of(generator, child(node, 1)) : NULL;
}

// What to write on either side of `=` for a name or an element.
static const char *place_of(Generator *generator, const Node *node, const char *index)
{
    if (!index) {
        Variable variable = look_up(generator, node->text);
        return format("%s%s", variable.is_in_memory ? "*" : "", variable.place);
    }
    Variable array = look_up(generator, child(node, 0)->text);
    EMIT(generator, "check %s < %s", index, array.length);
    const char *offset = convert(generator, "i64", index);
    EMIT(generator, "%s = %s * %d", offset, offset, size_of(node->type));
    return format("*%s", compute(generator, "ptr", format("%s + %s", array.place, offset)));
}

static const char *operate(Generator *generator, const char *type, const char *left,
                           const char *symbol, const char *right)
{
    if (!equal(symbol, "^")) {
        return compute(generator, type, format("%s %s %s", left, symbol, right));
    }
    left = convert(generator, "i64", left);
    right = convert(generator, "i64", right);
    const char *call = format("call c3p_power_int(%s, %s)", left, right);
    return convert(generator, type, compute(generator, "i64", call));
}

static const char *value_of_binary(Generator *generator, const Node *node)
{
    const char *left = value_of(generator, child(node, 0));
    if (!is_one_of(node->text, "and or")) {
        return operate(generator, node->type, left, node->text,
                       value_of(generator, child(node, 1)));
    }
    const char *end = new_name(generator, "decided");
    leave_unless(generator, format("%s == %d", left, equal(node->text, "and")), end);
    const char *right = value_of(generator, child(node, 1));
    EMIT(generator, "%s = %s", left, right);
    jump_then_start(generator, end, end);
    return left;
}

static const char *value_of_assignment(Generator *generator, const Node *node)
{
    const Node *target = child(node, 0);
    bool is_increment = node_is(node, "increment");
    const char *index = index_of(generator, target);
    const char *value = is_increment ? "1" : value_of(generator, child(node, 1));
    const char *place = place_of(generator, target, index);
    const char *old = NULL;
    if (!equal(node->text, "=")) {
        const char *type = child(node, -1)->type;
        old = compute(generator, node->type, place);
        value = operate(generator, type, convert(generator, type, old), format("%c", *node->text),
                        value);
        value = convert(generator, node->type, value);
    }
    EMIT(generator, "%s = %s", place, value);
    return is_increment ? old : value;
}

static void show(Generator *generator, const Node *node)
{
    const char *value = value_of(generator, node);
    const char *kind = equal(node->type, "str")   ? "string"
                       : equal(node->type, "f64") ? "float"
                       : equal(node->type, "b")   ? "bool"
                       : equal(node->type, "c")   ? "char"
                                                  : "int";
    value = equal(kind, "int") ? convert(generator, "i64", value) : value;
    EMIT(generator, "call c3p_print_%s(%s)", kind, value);
}

static const char *value_of_call(Generator *generator, const Node *node)
{
    const char *call = equal(node->text, "input")    ? "call c3p_input_int()"
                       : equal(node->text, "showln") ? "call c3p_print_newline()"
                                                     : NULL;
    if (is_one_of(node->text, "show showln input")) {
        if (node->children.count > 0) {
            show(generator, child(node, 0));
        }
    } else {
        const char *arguments = "";
        for (int i = 0; i < node->children.count; i++) {
            arguments =
                format("%s%s%s", arguments, i ? ", " : "", value_of(generator, child(node, i)));
        }
        call = format("call routine.%s(%s)", node->text, arguments);
    }
    if (!equal(node->type, "void")) {
        return compute(generator, node->type, call);
    }
    if (call) {
        EMIT(generator, "%s", call);
    }
    return "";
}

static const char *literal_text(const Node *node)
{
    if (node_is(node, "integer")) {
        int unused_bits = 64 - 8 * size_of(node->type);
        return format("%" PRId64,
                      (int64_t)(strtoull(node->text, NULL, 10) << unused_bits) >> unused_bits);
    }
    if (node_is(node, "character")) {
        char last = node->text[strlen(node->text) - 2];
        bool is_escape = node->text[1] == '\\';
        return format("%d", is_escape && last == 'n'   ? '\n'
                            : is_escape && last == 't' ? '\t'
                                                       : last);
    }
    return node_is(node, "boolean") ? format("%d", equal(node->text, "T")) : node->text;
}

static const char *value_of_string(Generator *generator, const Node *node)
{
    const char *name = new_name(generator, "text");
    printf("string %s = ", name);
    for (const char *at = node->text; *at; at++) {
        if (*at == '\\' && *++at != '\'') { // the IR has no escape for a single quote
            putchar('\\');
        }
        putchar(*at);
    }
    putchar('\n');
    return format("@%s", name);
}

// An array's value is its address and its length, with a comma between.
static const char *value_of(Generator *generator, const Node *node)
{
    if (strchr(node->type, '[')) {
        Variable array = look_up(generator, node->text);
        return format("%s, %s", array.place, array.length);
    }
    if (is_one_of(node->kind, "name index")) {
        return compute(generator, node->type, place_of(generator, node, index_of(generator, node)));
    }
    if (is_one_of(node->kind, "assign increment")) {
        return value_of_assignment(generator, node);
    }
    if (is_one_of(node->kind, "binary call")) {
        return (node_is(node, "call") ? value_of_call : value_of_binary)(generator, node);
    }
    if (node_is(node, "length")) {
        return compute(generator, "i64", look_up(generator, child(node, 0)->text).length);
    }
    if (node_is(node, "convert")) {
        return convert(generator, node->type, value_of(generator, child(node, 0)));
    }
    if (node_is(node, "unary")) {
        const char *operand = value_of(generator, child(node, 0));
        return compute(generator, node->type,
                       format(equal(node->text, "not") ? "%s == 0" : "neg %s", operand));
    }
    return node_is(node, "string") ? value_of_string(generator, node)
                                   : compute(generator, node->type, literal_text(node));
}

static void fill_array(Generator *generator, const Node *node, Variable array)
{
    const Node *list = child(node, -1);
    int size = size_of(node->type);
    EMIT(generator, "call c3p_zero(%s, %ld)", array.place, size * strtol(array.length, NULL, 10));
    for (int i = 0; node_is(list, "list") && i < list->children.count; i++) {
        const char *value = value_of(generator, child(list, i));
        EMIT(generator, "*(%s + %d) = %s", array.place, i * size, value);
    }
}

static void declare(Generator *generator, const Node *node, bool is_global)
{
    const char *name = new_name(generator, node->text);
    const char *type = ir_type(node->type);
    Strings parts = split(node->type, "[]");
    Variable variable = {node->text, format("%c%s", is_global ? '@' : '&', name),
                         parts.count > 1 ? parts.items[1] : NULL, is_global};
    if (is_global) {
        printf("global %s: %s[%s]\n", name, type, variable.length ? variable.length : "1");
    } else if (variable.length) {
        APPEND(&generator->declarations,
               format("    slot %s: %s[%s]", name, type, variable.length));
    }
    if (variable.length) {
        fill_array(generator, node, variable);
    } else {
        const Node *last = child(node, -1);
        const char *value =
            compute(generator, type, node_is(last, "type") ? "0" : value_of(generator, last));
        if (is_global) {
            EMIT(generator, "*%s = %s", variable.place, value);
        } else {
            variable.place = value;
        }
    }
    APPEND(&generator->visible, variable);
}

static void generate(Generator *generator, const Node *node);

static void test(Generator *generator, const Node *condition, const char *otherwise)
{
    leave_unless(generator, format("%s != 0", value_of(generator, condition)), otherwise);
}

static void generate_if(Generator *generator, const Node *node)
{
    const char *end = new_name(generator, "endif");
    for (int i = 0; i + 1 < node->children.count; i += 2) {
        const char *next = new_name(generator, "else");
        test(generator, child(node, i), next);
        generate(generator, child(node, i + 1));
        jump_then_start(generator, end, next);
    }
    if (node->children.count % 2 == 1) {
        generate(generator, child(node, -1));
    }
    jump_then_start(generator, end, end);
}

static void generate_loop(Generator *generator, const Node *node)
{
    const char *top = new_name(generator, "loop");
    const char *step = new_name(generator, "step");
    int condition = 0;
    if (node_is(node, "for")) {
        condition = is_one_of(child(node, 1)->kind, "assign increment") ? 2 : 1;
        generate(generator, child(node, 0));
    }
    generator->break_to = new_name(generator, "done");
    generator->continue_to = step;
    jump_then_start(generator, top, top);
    test(generator, child(node, condition), generator->break_to);
    generate(generator, child(node, -1));
    jump_then_start(generator, step, step);
    if (node_is(node, "for")) {
        generate(generator, child(node, 3 - condition));
    }
    jump_then_start(generator, top, generator->break_to);
}

static void generate_switch(Generator *generator, const Node *node)
{
    const char *value = value_of(generator, child(node, 0));
    const char *stem = new_name(generator, "case");
    generator->break_to = format("%s.%d", stem, node->children.count);
    const char *otherwise = generator->break_to;
    for (int i = 1; i < node->children.count; i++) {
        const Node *arm = child(node, i);
        if (node_is(arm, "default")) {
            otherwise = format("%s.%d", stem, i);
        } else {
            leave_unless(generator, format("%s != %s", value, value_of(generator, child(arm, 0))),
                         format("%s.%d", stem, i));
        }
    }
    jump_then_start(generator, otherwise, format("%s.1", stem));
    for (int i = 1; i < node->children.count; i++) {
        const char *next = format("%s.%d", stem, i + 1);
        generate(generator, child(child(node, i), -1));
        jump_then_start(generator, next, next);
    }
}

static void generate(Generator *generator, const Node *node)
{
    Generator outside = *generator;
    if (node_is(node, "declaration")) {
        declare(generator, node, false);
        return;
    }
    if (node_is(node, "block")) {
        for (int i = 0; i < node->children.count; i++) {
            generate(generator, child(node, i));
        }
    } else if (node_is(node, "if")) {
        generate_if(generator, node);
    } else if (is_one_of(node->kind, "while for")) {
        generate_loop(generator, node);
    } else if (node_is(node, "switch")) {
        generate_switch(generator, node);
    } else if (is_one_of(node->kind, "break continue")) {
        const char *target = node_is(node, "break") ? generator->break_to : generator->continue_to;
        jump_then_start(generator, target, new_name(generator, "dead"));
    } else if (node_is(node, "return")) {
        const char *value = value_of(generator, child(node, 0));
        EMIT(generator, "return %s", value);
        start_block(generator, new_name(generator, "dead"));
    } else {
        value_of(generator, node);
    }
    generator->visible.count = outside.visible.count;
    generator->break_to = outside.break_to;
    generator->continue_to = outside.continue_to;
}

static void print_function(Generator *generator, const char *heading, const char *last)
{
    printf("function %s {\n", heading);
    for (int i = 0; i < generator->declarations.count; i++) {
        puts(generator->declarations.items[i]);
    }
    puts("entry:");
    for (int i = 0; i < generator->code.count; i++) {
        puts(generator->code.items[i]);
    }
    printf("    %s\n}\n", last);
    generator->declarations = generator->code = (Strings){0};
}

static void generate_routine(Generator *generator, const Node *routine)
{
    int globals = generator->visible.count;
    bool has_result = node_is(routine, "function");
    const char *parameters = "";
    for (int i = has_result; i + 1 < routine->children.count; i++) {
        const Node *node = child(routine, i);
        Variable variable = {.name = node->text, .place = new_name(generator, node->text)};
        const char *type = ir_type(node->type);
        if (strchr(node->type, '[')) {
            variable.length = new_name(generator, "length");
            type = format("ptr, %s: i64", variable.length);
        }
        parameters =
            format("%s%s%s: %s", parameters, *parameters ? ", " : "", variable.place, type);
        APPEND(&generator->visible, variable);
    }
    generate(generator, child(routine, -1));
    const char *result = has_result ? format(": %s", ir_type(child(routine, 0)->text)) : "";
    print_function(generator, format("routine.%s(%s)%s", routine->text, parameters, result),
                   has_result ? "unreachable" : "return");
    generator->visible.count = globals;
}

int main(int argc, char **argv)
{
    const Node *program = tree_read(read_input(argc, argv));
    Generator generator = {0};
    for (int i = 0; i < program->children.count; i++) {
        if (node_is(child(program, i), "declaration")) {
            declare(&generator, child(program, i), true);
        }
    }
    EMIT(&generator, "call routine.main()");
    print_function(&generator, "main()", "return");
    for (int i = 0; i < program->children.count; i++) {
        if (!node_is(child(program, i), "declaration")) {
            generate_routine(&generator, child(program, i));
        }
    }
    return 0;
}
