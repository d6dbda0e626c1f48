#include "ir/verify.h"

#include "analysis/cfg.h"
#include "analysis/dominators.h"
#include "base/text.h"
#include "ir/text.h"
#include "runtime/table.h"

typedef struct {
    Arena *scratch;
    Diagnostics *diagnostics;
    Function *function;
} Verifier;

static void PRINTF_LIKE(4, 5)
    verify_error(Verifier *verifier, const char *code, const Instr *instr, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Span span = instr && span_exists(instr->span) ? instr->span : verifier->function->span;
    Diagnostic *error =
        report_with(verifier->diagnostics, SEVERITY_ERROR, code, span, format, arguments);
    va_end(arguments);
    if (instr) {
        Buffer text = buffer_new(verifier->scratch);
        ir_write_instr(&text, verifier->function, instr);
        if (!text_equal(text.data, span_text(text.arena, verifier->diagnostics->sources, span))) {
            diagnostic_label(error, "`%s` in `%s`", text.data, verifier->function->name);
        }
    }
}

static bool is_whole(IrType type)
{
    return ir_type_is_integer(type) || type == IR_PTR;
}

static bool can_convert(IrType from, IrType to)
{
    return from == IR_PTR ? to == IR_I64 || to == IR_PTR : to != IR_PTR || from == IR_I64;
}

// What is wrong with the types of an instruction that has a fixed number of operands, or NULL.
static const char *type_fault(const Instr *instr)
{
    IrType result = instr->result.type;
    IrType left = instr->arg_count > 0 ? instr->args[0].type : IR_VOID;
    IrType right = instr->arg_count > 1 ? instr->args[1].type : left;
    bool uniform = left == result && right == result;
    Opcode op = instr->op == OP_BRANCH ? instr->condition : instr->op;
    if (is_comparison(op)) {
        bool fits = left == right && (op < OP_ULT || is_whole(left)) &&
                    (instr->op == OP_BRANCH || ir_type_is_integer(result));
        return fits ? NULL : "a comparison needs two operands of one type, and gives an integer";
    }
    switch (op) {
    case OP_COPY:
        return uniform ? NULL : "a copy needs the same type on both sides; `convert` changes type";
    case OP_SQRT:
        return uniform && ir_type_is_real(result) ? NULL : "`sqrt` needs f32 or f64 throughout";
    case OP_CONVERT:
        return can_convert(left, result) ? NULL : "a ptr converts only to and from i64";
    case OP_BITCAST:
        return ir_type_size(left) == ir_type_size(result) && left != IR_PTR && result != IR_PTR &&
                       ir_type_is_real(left) != ir_type_is_real(result)
                   ? NULL
                   : "`bitcast` goes between f64 and i64, or f32 and i32";
    case OP_ADD:
    case OP_SUB:
    case OP_MUL:
    case OP_DIV:
    case OP_NEG:
        if (result == IR_PTR) {
            return (op == OP_ADD || op == OP_SUB) && left == IR_PTR && right == IR_I64
                       ? NULL
                       : "the only arithmetic on pointers is ptr + i64 and ptr - i64";
        }
        return uniform ? NULL : "the operands and the result must have one type";
    case OP_REM:
    case OP_AND:
    case OP_OR:
    case OP_XOR:
        return uniform && ir_type_is_integer(result) ? NULL
                                                     : "this needs one integer type throughout";
    case OP_SHL:
    case OP_SHR:
    case OP_USHR:
        return uniform && (result == IR_I32 || result == IR_I64)
                   ? NULL
                   : "a shift needs i32 or i64 throughout";
    case OP_LOAD:
    case OP_STORE:
        return left == IR_PTR ? NULL : "an address must be a ptr";
    case OP_CHECK:
        return ir_type_is_integer(left) && ir_type_is_integer(right) ? NULL
                                                                     : "`check` needs integers";
    default:
        return NULL;
    }
}

static void verify_call(Verifier *verifier, const Instr *call)
{
    const Function *callee = call->callee;
    const char *name = callee ? callee->name : call->runtime->name;
    size_t count = callee ? callee->parameters.count : runtime_parameter_count(call->runtime);
    if (call->arg_count != count) {
        verify_error(verifier, "ir-type", call, "`%s` takes %zu argument%s, not %u", name, count,
                     count == 1 ? "" : "s", call->arg_count);
        return;
    }
    size_t reals = 0;
    for (size_t i = 0; i < count; i++) {
        IrType type = callee ? callee->parameters.items[i].type : call->runtime->parameters[i];
        reals += ir_type_is_real(type);
        if (call->args[i].type != type) {
            verify_error(verifier, "ir-type", call, "argument %zu of `%s` must be %s, not %s",
                         i + 1, name, ir_type_name(type), ir_type_name(call->args[i].type));
        }
    }
    IrType given = callee ? callee->result : call->runtime->result;
    IrType wanted = call->op == OP_TAILCALL ? verifier->function->result : call->result.type;
    if (wanted != given && (wanted != IR_VOID || call->op == OP_TAILCALL)) {
        verify_error(verifier, "ir-type", call, "`%s` gives %s, not %s", name, ir_type_name(given),
                     ir_type_name(wanted));
    }
    if (call->op == OP_TAILCALL &&
        (!callee || MAX(reals, count - reals) > MAX_TAIL_CALL_ARGUMENTS)) {
        verify_error(verifier, "ir-structure", call,
                     "a tail call goes to one of the module's own functions, "
                     "with at most %d real and %d other arguments",
                     MAX_TAIL_CALL_ARGUMENTS, MAX_TAIL_CALL_ARGUMENTS);
    }
}

static bool operands_exist(const Function *function, const Instr *instr)
{
    for (size_t i = 0; i <= instr->arg_count; i++) {
        Value value = i < instr->arg_count ? instr->args[i] : instr->result;
        if ((i < instr->arg_count && value.type == IR_VOID) ||
            (value.kind == VALUE_INTEGER && ir_type_is_real(value.type)) ||
            (value.kind == VALUE_SLOT && value.index >= function->slots.count) ||
            (is_variable(value) && (value.index >= function->variables.count ||
                                    function->variables.items[value.index].type != value.type))) {
            return false;
        }
    }
    return true;
}

static void verify_types(Verifier *verifier, const Instr *instr)
{
    const Function *function = verifier->function;
    if (!operands_exist(function, instr)) {
        verify_error(verifier, "ir-type", NULL, "a `%s` in `%s` has a malformed operand",
                     opcode_info[instr->op].name, function->name);
        return;
    }
    const char *fault = type_fault(instr);
    for (size_t i = 0; instr->op == OP_PHI && i < instr->arg_count; i++) {
        fault =
            instr->args[i].type == instr->result.type ? fault : "a phi needs one type throughout";
    }
    if (fault) {
        Buffer found = buffer_new(verifier->scratch);
        for (size_t i = 0; i < MIN(instr->arg_count, 2); i++) {
            buffer_printf(&found, "%s%s", i > 0 ? " and " : "", ir_type_name(instr->args[i].type));
        }
        if (is_variable(instr->result)) {
            buffer_printf(&found, " giving %s", ir_type_name(instr->result.type));
        }
        verify_error(verifier, "ir-type", instr, "%s; found %s", fault, found.data);
    } else if (is_call(instr)) {
        verify_call(verifier, instr);
    } else if (instr->op == OP_RETURN &&
               (instr->arg_count ? instr->args[0].type : IR_VOID) != function->result) {
        verify_error(verifier, "ir-type", instr, "`%s` must return %s", function->name,
                     function->result == IR_VOID ? "nothing" : ir_type_name(function->result));
    }
}

static bool is_in_function(const Function *function, const Block *block)
{
    return block->index < function->blocks.count && function->blocks.items[block->index] == block;
}

static void verify_block_shape(Verifier *verifier, const Block *block)
{
    const Function *function = verifier->function;
    if (!block->last || !is_terminator(block->last->op)) {
        verify_error(verifier, "ir-structure", block->last,
                     "the block `%s` must end with `goto`, `if` or `return`", block->name);
        return;
    }
    FOR_EACH_INSTR (instr, block) {
        bool misplaced_phi =
            instr->op == OP_PHI && instr->previous && instr->previous->op != OP_PHI;
        if (instr->block != block || misplaced_phi || (is_terminator(instr->op) && instr->next)) {
            verify_error(verifier, "ir-structure", instr,
                         "a block has its phis first and one jump, last");
        } else if (instr->op == OP_PHI && !function->is_ssa) {
            verify_error(verifier, "ir-ssa", instr, "a phi belongs in an `ssa function`");
        }
    }
    for (size_t i = 0; i < successor_count(block); i++) {
        const Block *target = successor(block, i);
        if (!is_in_function(function, target) || target->index == 0 ||
            (i == 1 && target == successor(block, 0))) {
            verify_error(verifier, "ir-structure", block->last, "cannot jump to `%s`",
                         target->name);
        }
    }
}

static void verify_phi_sources(Verifier *verifier, const Instr *phi, uint32_t *expected_by)
{
    const BlockVec *predecessors = &phi->block->predecessors;
    for (size_t i = 0; i < predecessors->count; i++) {
        expected_by[predecessors->items[i]->index] = phi->id;
    }
    bool matches = phi->arg_count == predecessors->count;
    for (size_t i = 0; matches && i < phi->arg_count; i++) {
        const Block *source = phi->sources[i];
        matches =
            is_in_function(verifier->function, source) && expected_by[source->index] == phi->id;
        if (matches) {
            expected_by[source->index] = 0;
        }
    }
    if (!matches) {
        verify_error(verifier, "ir-ssa", phi, "a phi needs one argument for each predecessor");
    }
}

typedef struct {
    const Block *block;
    size_t position;
} Definition;

static Definition *find_definitions(Verifier *verifier)
{
    const Function *function = verifier->function;
    Definition *definitions = NEW_ARRAY(verifier->scratch, Definition, function->variables.count);
    uint32_t *expected_by = NEW_ARRAY(verifier->scratch, uint32_t, function->blocks.count);
    for (size_t i = 0; i < function->parameters.count; i++) {
        definitions[function->parameters.items[i].index].block = function->blocks.items[0];
    }
    for (size_t i = 0; i < function->blocks.count; i++) {
        size_t position = 0;
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            position++;
            if (instr->op == OP_PHI) {
                verify_phi_sources(verifier, instr, expected_by);
            }
            if (!is_variable(instr->result)) {
                continue;
            }
            if (definitions[instr->result.index].block) {
                verify_error(verifier, "ir-ssa", instr,
                             "in SSA form, `%s` can be assigned only once",
                             function->variables.items[instr->result.index].name);
            }
            definitions[instr->result.index] = (Definition){instr->block, position};
        }
    }
    return definitions;
}

static void verify_dominance(Verifier *verifier, const Definition *definitions)
{
    const Function *function = verifier->function;
    Dominators dominators = dominators_find(verifier->scratch, function);
    for (size_t i = 0; i < dominators.order.count; i++) {
        size_t position = 0;
        FOR_EACH_INSTR (instr, dominators.order.items[i]) {
            position++;
            for (size_t j = 0; j < instr->arg_count; j++) {
                const Block *reader = instr->op == OP_PHI ? instr->sources[j] : instr->block;
                if (!is_variable(instr->args[j]) || !dominators.entered[reader->index]) {
                    continue;
                }
                Definition definition = definitions[instr->args[j].index];
                if (!definition.block || !dominates(&dominators, definition.block, reader) ||
                    (instr->op != OP_PHI && definition.block == reader &&
                     definition.position >= position)) {
                    verify_error(verifier, "ir-ssa", instr,
                                 "`%s` is not assigned on every path to here",
                                 function->variables.items[instr->args[j].index].name);
                }
            }
        }
    }
}

static void verify_function(Verifier *verifier)
{
    Function *function = verifier->function;
    size_t earlier_errors = verifier->diagnostics->error_count;
    if (function_slot_bytes(function) > MAX_FRAME_BYTES) {
        verify_error(verifier, "ir-limit", NULL, "the slots of `%s` take more than %d MiB",
                     function->name, MAX_FRAME_BYTES >> 20);
    }
    if (function->blocks.count == 0) {
        verify_error(verifier, "ir-structure", NULL, "`%s` has no instructions", function->name);
    }
    if (text_equal(function->name, "main") &&
        (function->parameters.count > 0 ||
         (function->result != IR_VOID && function->result != IR_I32))) {
        verify_error(verifier, "ir-type", NULL,
                     "`main` takes nothing, and returns nothing or an i32");
    }
    for (size_t i = 0; i < function->blocks.count; i++) {
        function->blocks.items[i]->index = (uint32_t)i;
    }
    for (size_t i = 0; i < function->blocks.count; i++) {
        verify_block_shape(verifier, function->blocks.items[i]);
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            verify_types(verifier, instr);
        }
    }
    if (verifier->diagnostics->error_count > earlier_errors) {
        return;
    }
    cfg_update(function);
    if (function->is_ssa) {
        const Definition *definitions = find_definitions(verifier);
        if (verifier->diagnostics->error_count == earlier_errors) {
            verify_dominance(verifier, definitions);
        }
    }
}

bool ir_verify(Module *module, Diagnostics *diagnostics)
{
    size_t earlier_errors = diagnostics->error_count;
    size_t data = 0;
    for (size_t i = 0; i < module->globals.count; i++) {
        data += global_size(module->globals.items[i]);
    }
    if (data > MAX_GLOBAL_BYTES) {
        report_error(diagnostics, "ir-limit", (Span){0}, "the globals take more than %d MiB",
                     MAX_GLOBAL_BYTES >> 20);
    }
    for (size_t i = 0; i < module->functions.count && !diagnostics_are_full(diagnostics); i++) {
        Verifier verifier = {arena_new(), diagnostics, module->functions.items[i]};
        verify_function(&verifier);
        arena_free(verifier.scratch);
    }
    return diagnostics->error_count == earlier_errors;
}

void ir_require_valid(Module *module, const char *maker)
{
    Diagnostics diagnostics = {.arena = module->arena, .sources = module->sources};
    if (!ir_verify(module, &diagnostics)) {
        diagnostics_print(&diagnostics);
        internal_error("%s made IR that is not valid", maker);
    }
}
