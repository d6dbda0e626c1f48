// The sample student's checker. It prints the symbols; given a second argument it prints the tree
// instead, with types and conversions, as the IR generator takes it.
#include "tree.h"

typedef struct Scope {
    Node *table; // its symbols and inner scopes, as they are printed
    const struct Scope *outer;
    const Node *routine;
    bool can_break, can_continue;
} Scope;

static const char numbers[] = "i8 i16 i32 i64 f64"; // from the narrowest

static bool is_number(const char *type)
{
    return is_one_of(type, numbers);
}

static bool is_integer(const char *type)
{
    return is_number(type) && *type == 'i';
}

static bool is_array(const char *type)
{
    return strchr(type, '[') != NULL;
}

static const char *element_of(const char *type)
{
    return split(type, "[").items[0];
}

static void require(bool condition, const Node *place, const char *complaint)
{
    if (!condition) {
        reject(place->line, "%s", complaint);
    }
}

static const Node *find_here(const Scope *scope, const char *name)
{
    for (int i = 0; i < scope->table->children.count; i++) {
        const Node *symbol = child(scope->table, i);
        if (!node_is(symbol, "scope") && equal(symbol->text, name)) {
            return symbol;
        }
    }
    return NULL;
}

static const Node *find(const Scope *scope, const Node *use)
{
    for (; scope; scope = scope->outer) {
        const Node *symbol = find_here(scope, use->text);
        if (symbol && (!node_is(use, "call") || !scope->outer)) {
            return symbol;
        }
    }
    reject(use->line, "%s is not declared", use->text);
}

static void declare(const Scope *scope, const char *kind, const Node *node)
{
    require(!find_here(scope, node->text), node, "this name is taken");
    Node *symbol = node_new(kind, node->text, node->line);
    symbol->type = node->type;
    node_add(scope->table, symbol);
}

static Scope open_scope(const Scope *outer, const char *title)
{
    Scope scope = *outer;
    scope.outer = outer;
    scope.table = node_new("scope", title, 0);
    node_add(outer->table, scope.table);
    return scope;
}

static const char *written_type(const Node *node)
{
    require(is_number(node->text) || is_one_of(node->text, "b c"), node, "there is no such type");
    if (node_is(node, "type")) {
        return node->text;
    }
    return format("%s[%s]", node->text, node->children.count ? child(node, 0)->text : "");
}

static void convert(Node *node, const char *type)
{
    if (is_array(type)) {
        require(is_array(node->type) && equal(element_of(node->type), element_of(type)), node,
                "this is not such an array");
    } else if (!equal(node->type, type)) {
        require(is_number(node->type) && is_number(type), node, "this does not convert");
        Node *value = node_new("", "", 0);
        *value = *node;
        *node = *node_add(node_new("convert", "", node->line), value);
        node->type = type;
    }
}

// Whether it is made of integer literals alone, and its value fits the type.
static bool is_fitting_literal(const Node *node, const char *type)
{
    bool is_negative = node_is(node, "unary");
    const Node *digits = is_negative ? child(node, 0) : node;
    int bits = (int)strtol(type + 1, NULL, 10);
    return node_is(digits, "integer") && is_integer(type) &&
           strtoull(digits->text, NULL, 10) < (1ULL << (bits - 1)) + is_negative;
}

static const char *common_type(const Node *left, const Node *right)
{
    if (!is_number(left->type) || !is_number(right->type) ||
        is_fitting_literal(right, left->type)) {
        return is_fitting_literal(left, "i64") ? right->type : left->type;
    }
    bool is_wider = strstr(numbers, left->type) > strstr(numbers, right->type);
    return is_wider && !is_fitting_literal(left, right->type) ? left->type : right->type;
}

static const char *check_expression(const Scope *scope, Node *node);

static const char *check_binary(const Scope *scope, Node *node)
{
    check_expression(scope, child(node, 0));
    check_expression(scope, child(node, 1));
    const char *type = common_type(child(node, 0), child(node, 1));
    convert(child(node, 0), type);
    convert(child(node, 1), type);
    if (is_one_of(node->text, "+ - * / % ^")) {
        require(is_number(type), node, "arithmetic needs numbers");
        return type;
    }
    bool is_ordered = is_number(type) || equal(type, "c");
    require(is_one_of(node->text, "and or")  ? equal(type, "b")
            : is_one_of(node->text, "== !=") ? is_ordered || equal(type, "b")
                                             : is_ordered,
            node, "the operands do not suit the operator");
    return "b";
}

static const char *check_assignment(const Scope *scope, Node *node)
{
    Node *target = child(node, 0);
    const char *type = check_expression(scope, target);
    const Node *name = node_is(target, "index") ? child(target, 0) : target;
    require(node_is(name, "name"), node, "this cannot be assigned");
    require(!node_is(find(scope, name), "constant"), node, "this is readonly");
    require(equal(node->text, "=") || is_number(type), node, "arithmetic needs numbers");
    if (node_is(node, "assign")) {
        Node *value = child(node, 1);
        check_expression(scope, value);
        convert(value, equal(node->text, "=") ? type : common_type(target, value));
    }
    return type;
}

static const char *check_call(const Scope *scope, Node *node)
{
    int count = node->children.count;
    for (int i = 0; i < count; i++) {
        check_expression(scope, child(node, i));
    }
    if (equal(node->text, "input")) {
        require(count == 2, node, "input takes a prompt and a format");
        return "i64";
    }
    if (is_one_of(node->text, "show showln")) {
        require(count == 1 || (count == 0 && equal(node->text, "showln")), node, "show one value");
        require(count == 0 || !is_array(child(node, 0)->type), node, "an array cannot be shown");
        return "void";
    }
    const Node *routine = find(scope, node);
    require(is_one_of(routine->kind, "function procedure"), node, "this is not a routine");
    Strings types = split(routine->type, "(), ->");
    bool has_result = node_is(routine, "function");
    require(count == types.count - has_result, node, "wrong number of arguments");
    for (int i = 0; i < count && i < types.count; i++) {
        convert(child(node, i), types.items[i]);
    }
    return has_result ? types.items[types.count - 1] : "void";
}

static const char *find_type(const Scope *scope, Node *node)
{
    static const char *const literals[][2] = {{"integer", "i64"},
                                              {"real", "f64"},
                                              {"boolean", "b"},
                                              {"character", "c"},
                                              {"string", "str"}};
    for (int i = 0; i < COUNT_OF(literals); i++) {
        if (node_is(node, literals[i][0])) {
            return literals[i][1];
        }
    }
    if (node_is(node, "name")) {
        const Node *symbol = find(scope, node);
        require(*symbol->type != '(', node, "a routine is not a value");
        return symbol->type;
    }
    if (is_one_of(node->kind, "binary call assign increment")) {
        return (node_is(node, "binary") ? check_binary
                : node_is(node, "call") ? check_call
                                        : check_assignment)(scope, node);
    }
    const char *type = check_expression(scope, child(node, 0));
    if (node_is(node, "unary")) {
        require(equal(node->text, "not") ? equal(type, "b") : is_number(type), node, "bad operand");
        return type;
    }
    require(is_array(type), node, "this is not an array");
    if (node_is(node, "length")) {
        return "i64";
    }
    require(is_integer(check_expression(scope, child(node, 1))), node, "an index is an integer");
    return element_of(type);
}

static const char *check_expression(const Scope *scope, Node *node)
{
    node->type = find_type(scope, node);
    require(!equal(node->type, "void"), node, "a procedure has no result");
    return node->type;
}

static void check_value(const Scope *scope, Node *node, const char *type)
{
    check_expression(scope, node);
    convert(node, type);
}

static void check_condition(const Scope *scope, Node *node)
{
    require(equal(check_expression(scope, node), "b"), node, "a condition is a boolean");
}

static void check_declaration(const Scope *scope, Node *node)
{
    bool is_readonly = node_is(child(node, 0), "modifier");
    node->type = written_type(child(node, is_readonly));
    Node *value = child(node, -1);
    if (node_is(value, "list")) {
        require(is_array(node->type) &&
                    value->children.count <= strtol(strchr(node->type, '[') + 1, NULL, 10),
                node, "the list does not fit");
        for (int i = 0; i < value->children.count; i++) {
            check_value(scope, child(value, i), element_of(node->type));
        }
    } else if (value != child(node, is_readonly)) {
        check_value(scope, value, node->type);
    }
    declare(scope, is_readonly ? "constant" : "variable", node);
}

static bool check_statement(const Scope *scope, Node *node);

// These two say whether every way through ends in `ret`.
static bool check_statements(const Scope *scope, const Node *block)
{
    bool returns = false;
    for (int i = 0; i < block->children.count; i++) {
        returns |= check_statement(scope, child(block, i));
    }
    return returns;
}

static bool check_block(const Scope *outer, const Node *block)
{
    Scope scope = open_scope(outer, "block");
    return check_statements(&scope, block);
}

static bool check_if(const Scope *scope, const Node *node)
{
    bool returns = node->children.count % 2 == 1;
    for (int i = 0; i < node->children.count; i++) {
        if (node_is(child(node, i), "block")) {
            returns &= check_block(scope, child(node, i));
        } else {
            check_condition(scope, child(node, i));
        }
    }
    return returns;
}

static void check_loop(const Scope *outer, const Node *node)
{
    Scope scope = node_is(node, "for") ? open_scope(outer, "for") : *outer;
    int condition = 0;
    if (node_is(node, "for")) {
        condition = is_one_of(child(node, 1)->kind, "assign increment") ? 2 : 1;
        check_statement(&scope, child(node, 0));
        check_statement(&scope, child(node, 3 - condition));
    }
    check_condition(&scope, child(node, condition));
    scope.can_break = scope.can_continue = true;
    check_block(&scope, child(node, -1));
}

static void check_switch(Scope scope, const Node *node)
{
    const char *type = check_expression(&scope, child(node, 0));
    const char *seen = "";
    scope.can_break = true;
    for (int i = 1; i < node->children.count; i++) {
        const Node *arm = child(node, i);
        Node *label = child(arm, 0);
        const char *text = node_is(arm, "default")   ? "def"
                           : node_is(label, "unary") ? format("-%s", child(label, 0)->text)
                                                     : label->text;
        require(!is_one_of(text, seen), arm, "this label is taken");
        seen = format("%s %s", text, seen);
        if (node_is(arm, "case")) {
            check_value(&scope, label, type);
        }
        check_block(&scope, child(arm, -1));
    }
}

static bool check_statement(const Scope *scope, Node *node)
{
    if (node_is(node, "if")) {
        return check_if(scope, node);
    }
    if (node_is(node, "declaration")) {
        check_declaration(scope, node);
    } else if (is_one_of(node->kind, "while for")) {
        check_loop(scope, node);
    } else if (node_is(node, "switch")) {
        check_switch(*scope, node);
    } else if (is_one_of(node->kind, "break continue")) {
        require(node_is(node, "break") ? scope->can_break : scope->can_continue, node, "no loop");
    } else if (node_is(node, "return")) {
        require(node_is(scope->routine, "function") && node->children.count == 1, node, "bad ret");
        check_value(scope, child(node, 0), child(scope->routine, 0)->text);
    } else {
        require(is_one_of(node->kind, "assign increment call"), node, "this value is not used");
        node->type = find_type(scope, node);
    }
    return node_is(node, "return");
}

static void declare_routine(const Scope *file, Node *routine)
{
    bool has_result = node_is(routine, "function");
    const char *types = "";
    for (int i = has_result; i + 1 < routine->children.count; i++) {
        Node *parameter = child(routine, i);
        parameter->type = written_type(child(parameter, 0));
        types = format("%s%s%s", types, *types ? ", " : "", parameter->type);
    }
    routine->type = format("(%s)", types);
    if (has_result) {
        routine->type = format("%s -> %s", routine->type, written_type(child(routine, 0)));
    }
    declare(file, routine->kind, routine);
}

static void check_routine(const Scope *file, const Node *routine)
{
    Scope scope = open_scope(file, format("%s %s", routine->kind, routine->text));
    scope.routine = routine;
    for (int i = node_is(routine, "function"); i + 1 < routine->children.count; i++) {
        declare(&scope, "parameter", child(routine, i));
    }
    bool returns = check_statements(&scope, child(routine, -1));
    require(returns || node_is(routine, "procedure"), routine, "this function can end without ret");
}

int main(int argc, char **argv)
{
    const Node *program = tree_read(read_input(argc, argv));
    Scope file = {.table = node_new("scope", "file", 0), .routine = program};
    for (int i = 0; i < program->children.count; i++) {
        Node *item = child(program, i);
        (node_is(item, "declaration") ? check_declaration : declare_routine)(&file, item);
    }
    for (int i = 0; i < program->children.count; i++) {
        if (!node_is(child(program, i), "declaration")) {
            check_routine(&file, child(program, i));
        }
    }
    tree_write(argc > 2 ? program : file.table);
    return 0;
}
