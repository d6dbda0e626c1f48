// Reads one instruction of the IR's text form. Types are the verifier's business; here they only
// settle what type each constant has.
#include "base/text.h"
#include "ir/names.h"
#include "ir/scanner.h"
#include "runtime/table.h"

#include <string.h>

static Instr *make(Scanner *scanner, Opcode op, Value result, size_t count, const Value *args)
{
    return instr_new(scanner->module, op, result, count, args);
}

static Value read_value_of(Scanner *scanner, IrType type)
{
    return scan_settle(scanner, scan_value(scanner), type);
}

// In `a <u b` the u is part of the operator; in `a <u` it is a variable.
static bool operand_follows(Scanner scanner, size_t skipped)
{
    scanner.at += skipped;
    return !is_name_byte(*scanner.at) && !scan_at_line_end(&scanner) && *scanner.at != '[' &&
           !scan_keyword(&scanner, "goto");
}

// The longest operator that comes next, or OP_COPY if there is none.
static Opcode read_operator(Scanner *scanner)
{
    Opcode found = OP_COPY;
    size_t longest = 0;
    for (Opcode op = OP_ADD; op <= OP_UGE && !scan_at_line_end(scanner); op++) {
        const char *symbol = opcode_info[op].symbol;
        size_t length = strlen(symbol);
        if (length > longest && text_starts_with(scanner->at, symbol) &&
            (!is_name_byte(symbol[length - 1]) || operand_follows(*scanner, length))) {
            found = op;
            longest = length;
        }
    }
    scanner->at += longest;
    return found;
}

static Instr *make_comparison(Scanner *scanner, Opcode op, Value result, Value left, Value right)
{
    bool real_only_on_right = right.type == IR_VOID && right.kind == VALUE_REAL;
    left = scan_settle(scanner, left, real_only_on_right ? IR_F64 : right.type);
    return make(scanner, op, result, 2, (Value[]){left, scan_settle(scanner, right, left.type)});
}

// memory = "*" ( value | "(" value ( "+" | "-" ) count ")" ), after the star
static Value read_address(Scanner *scanner, int32_t *offset)
{
    bool bracketed = scan_sign(scanner, "(");
    Value address = read_value_of(scanner, IR_PTR);
    if (bracketed) {
        int sign = scan_sign(scanner, "+") - scan_sign(scanner, "-");
        *offset = sign ? sign * (int32_t)scan_count(scanner, INT32_MAX) : 0;
        scan_require_sign(scanner, ")");
    }
    return address;
}

static void report_unknown_function(Scanner *scanner, const char *name)
{
    NearMiss search = {.word = name};
    for (size_t i = 0; i < RUNTIME_FUNCTION_COUNT; i++) {
        near_miss_offer(&search, runtime_functions[i].name);
    }
    for (size_t i = 0; i < scanner->module->functions.count; i++) {
        near_miss_offer(&search, scanner->module->functions.items[i]->name);
    }
    Diagnostic *error = scan_error(scanner, "ir-undeclared", "there is no function `%s`", name);
    if (search.best) {
        diagnostic_help(error, "did you mean `%s`?", search.best);
    }
}

// call = NAME "(" [ value { "," value } ] ")"
static Instr *read_call(Scanner *scanner, Opcode op, Value result)
{
    const char *name = scan_name(scanner, "a function's name");
    Function *callee = map_get(&scanner->functions, name);
    const RuntimeFunction *runtime = callee ? NULL : runtime_function_named(name);
    if (!callee && !runtime) {
        report_unknown_function(scanner, name);
        return NULL;
    }
    ValueVec args = {0};
    scan_require_sign(scanner, "(");
    if (!scan_sign(scanner, ")")) {
        do {
            IrType type = IR_VOID;
            if (args.count < (callee ? callee->parameters.count : MAX_RUNTIME_PARAMETERS)) {
                type = callee ? callee->parameters.items[args.count].type
                              : runtime->parameters[args.count];
            }
            vec_push(scanner->module->arena, &args, read_value_of(scanner, type));
        } while (!scanner->failed && scan_sign(scanner, ","));
        scan_require_sign(scanner, ")");
    }
    Instr *call = make(scanner, op, result, args.count, args.items);
    call->callee = callee;
    call->runtime = runtime;
    return call;
}

// phi = "(" LABEL ":" value { "," LABEL ":" value } ")"
static Instr *read_phi(Scanner *scanner, Value result)
{
    ValueVec args = {0};
    BlockVec sources = {0};
    scan_require_sign(scanner, "(");
    do {
        vec_push(scanner->module->arena, &sources, scan_label(scanner)->block);
        scan_require_sign(scanner, ":");
        vec_push(scanner->module->arena, &args, read_value_of(scanner, result.type));
    } while (!scanner->failed && scan_sign(scanner, ","));
    scan_require_sign(scanner, ")");
    Instr *phi = make(scanner, OP_PHI, result, args.count, args.items);
    phi->sources = sources.items;
    return phi;
}

static Opcode read_unary_operator(Scanner *scanner)
{
    for (Opcode op = OP_NEG; op <= OP_BITCAST; op++) {
        if (scan_keyword(scanner, opcode_info[op].name)) {
            return op;
        }
    }
    Scanner ahead = *scanner;
    if (!scan_sign(&ahead, "-") || (*ahead.at >= '0' && *ahead.at <= '9') ||
        scan_keyword(&ahead, "inf")) {
        return OP_COPY;
    }
    scan_sign(scanner, "-");
    return OP_NEG;
}

// right side = "call" call | "phi" phi | memory | unary value | value [ operator value ]
static Instr *read_right_side(Scanner *scanner, Value result)
{
    if (scan_keyword(scanner, "call")) {
        return read_call(scanner, OP_CALL, result);
    }
    if (scan_keyword(scanner, "phi")) {
        return read_phi(scanner, result);
    }
    if (scan_sign(scanner, "*")) {
        Instr *load = make(scanner, OP_LOAD, result, 1, NULL);
        load->args[0] = read_address(scanner, &load->offset);
        return load;
    }
    Opcode op = read_unary_operator(scanner);
    Value left = scan_value(scanner);
    op = op == OP_COPY ? read_operator(scanner) : op;
    if (opcode_info[op].operands == 1) {
        left = scan_settle(scanner, left, op >= OP_CONVERT ? IR_VOID : result.type);
        return make(scanner, op, result, 1, &left);
    }
    if (is_comparison(op)) {
        return make_comparison(scanner, op, result, left, scan_value(scanner));
    }
    left = scan_settle(scanner, left, result.type);
    Value right = read_value_of(scanner, result.type == IR_PTR ? IR_I64 : result.type);
    return make(scanner, op, result, 2, (Value[]){left, right});
}

// branch = value [ comparison value ] "goto" LABEL "else" LABEL
static Instr *read_branch(Scanner *scanner)
{
    Value left = scan_value(scanner);
    Opcode condition = read_operator(scanner);
    if (condition != OP_COPY && !is_comparison(condition)) {
        scan_error(scanner, "ir-syntax", "a branch takes a comparison, and this is arithmetic");
    }
    Value right = condition == OP_COPY ? (Value){VALUE_INTEGER, IR_VOID, {0}} : scan_value(scanner);
    Instr *branch = make_comparison(scanner, OP_BRANCH, NO_VALUE, left, right);
    branch->condition = condition == OP_COPY ? OP_NE : condition;
    for (size_t i = 0; i < 2; i++) {
        if (!scan_keyword(scanner, i == 0 ? "goto" : "else")) {
            scan_expected(scanner,
                          i == 0 ? "`goto`" : "`else` and the label for a false condition");
        }
        branch->targets[i] = scan_label(scanner)->block;
    }
    if (branch->targets[0] == branch->targets[1]) {
        branch->op = OP_JUMP;
        branch->arg_count = 0;
    }
    return branch;
}

// The instructions that assign no variable.
static Instr *read_statement(Scanner *scanner)
{
    if (scan_sign(scanner, "*")) {
        Instr *store = make(scanner, OP_STORE, NO_VALUE, 2, NULL);
        store->args[0] = read_address(scanner, &store->offset);
        scan_require_sign(scanner, "=");
        store->args[1] = scan_value(scanner);
        if (store->args[1].type == IR_VOID) {
            scan_error(scanner, "ir-constant", "a stored constant needs its type, as in `0:i32`");
        }
        return store;
    }
    if (scan_keyword(scanner, "call") || scan_keyword(scanner, "tailcall")) {
        return read_call(scanner, *scanner->word == 'c' ? OP_CALL : OP_TAILCALL, NO_VALUE);
    }
    if (scan_keyword(scanner, "check")) {
        Value index = read_value_of(scanner, IR_I64);
        scan_require_sign(scanner, "<");
        return make(scanner, OP_CHECK, NO_VALUE, 2,
                    (Value[]){index, read_value_of(scanner, IR_I64)});
    }
    if (scan_keyword(scanner, "if")) {
        return read_branch(scanner);
    }
    if (scan_keyword(scanner, "goto")) {
        Instr *jump = make(scanner, OP_JUMP, NO_VALUE, 0, NULL);
        jump->targets[0] = scan_label(scanner)->block;
        return jump;
    }
    if (scan_keyword(scanner, "return")) {
        bool has_value = !scan_at_line_end(scanner) && *scanner->at != '[';
        Value value = has_value ? read_value_of(scanner, scanner->function->result) : NO_VALUE;
        return make(scanner, OP_RETURN, NO_VALUE, has_value, &value);
    }
    if (scan_keyword(scanner, "unreachable")) {
        return make(scanner, OP_UNREACHABLE, NO_VALUE, 0, NULL);
    }
    scan_expected(scanner, "an instruction");
    return NULL;
}

static uint32_t file_index(Scanner *scanner, const char *path)
{
    Module *module = scanner->module;
    uint32_t *index = map_get(&scanner->files, path);
    if (!index) {
        index = NEW(module->arena, uint32_t);
        *index = (uint32_t)module->files.count;
        vec_push(module->arena, &module->files, path);
        map_put(module->arena, &scanner->files, path, index);
    }
    return *index;
}

// site = "[" "line" count [ "in" STRING ] "]"
// Without one, a run-time error names the instruction's own line of the IR file.
static Site read_site(Scanner *scanner, Span span)
{
    Module *module = scanner->module;
    if (!scan_sign(scanner, "[")) {
        bool is_first = text_equal(module->files.items[0], scanner->file->path);
        return (Site){is_first ? 0 : file_index(scanner, scanner->file->path),
                      module_site(module, span).line};
    }
    if (!scan_keyword(scanner, "line")) {
        scan_expected(scanner, "`line`");
    }
    Site site = {0, (uint32_t)scan_count(scanner, INT32_MAX)};
    if (scan_keyword(scanner, "in")) {
        site.file = file_index(scanner, scan_string(scanner).data);
    }
    scan_require_sign(scanner, "]");
    return site;
}

// instruction = ( NAME "=" right side | statement ) [ site ]
Instr *scan_instruction(Scanner *scanner)
{
    const char *start = scanner->at;
    Scanner ahead = *scanner;
    ahead.failed = true; // only looking
    bool assigns = is_name_byte(*start) && *scan_name(&ahead, "") && scan_sign(&ahead, "=");
    Instr *instr;
    if (assigns) {
        Value result = scan_value(scanner);
        if (!is_variable(result)) {
            scan_error(scanner, "ir-syntax", "only a variable can be assigned");
        }
        scan_require_sign(scanner, "=");
        instr = read_right_side(scanner, result);
    } else {
        instr = read_statement(scanner);
    }
    if (instr) {
        instr->span = scan_span(scanner, start);
        instr->site = read_site(scanner, instr->span);
    }
    return scanner->failed ? NULL : instr;
}
