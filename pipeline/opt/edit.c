#include "opt/edit.h"

#include "analysis/cfg.h"
#include "analysis/definitions.h"
#include "ir/evaluate.h"
#include "ir/names.h"

Substitution substitution_new(Arena *arena, const Function *function)
{
    return (Substitution){NEW_ARRAY(arena, Value, function->variables.count),
                          function->variables.count};
}

static Value *replacement_for(const Substitution *substitution, Value value)
{
    bool has_one = is_variable(value) && value.index < substitution->count &&
                   substitution->by_variable[value.index].kind != VALUE_NONE;
    return has_one ? &substitution->by_variable[value.index] : NULL;
}

static Value substitution_resolve(Substitution *substitution, Value value)
{
    Value end = value;
    for (const Value *next; (next = replacement_for(substitution, end));) {
        end = *next;
    }
    for (Value *next; (next = replacement_for(substitution, value));) {
        value = *next;
        *next = end;
    }
    return end;
}

void substitution_apply_to(Substitution *substitution, Instr *instr)
{
    for (size_t i = 0; i < instr->arg_count; i++) {
        if (replacement_for(substitution, instr->args[i])) {
            instr->args[i] = substitution_resolve(substitution, instr->args[i]);
        }
    }
}

void substitution_apply(Substitution *substitution, Function *function)
{
    for (size_t i = 0; i < function->blocks.count; i++) {
        FOR_EACH_INSTR (instr, function->blocks.items[i]) {
            substitution_apply_to(substitution, instr);
        }
    }
}

void replace_instr(Substitution *substitution, Function *function, Instr *instr, Value value)
{
    Variable *replaced = &function->variables.items[instr->result.index];
    Variable *kept = is_variable(value) ? &function->variables.items[value.index] : NULL;
    if (kept && replaced->symbol && !kept->symbol && temporary_number(kept->name)) {
        Variable temporary = *kept;
        *kept = *replaced;
        *replaced = temporary;
    }
    substitution->by_variable[instr->result.index] = value;
    instr_remove(instr);
}

void become(Instr *instr, Opcode op, Value left, Value right)
{
    instr->op = op;
    instr->arg_count = right.kind == VALUE_NONE ? 1 : 2;
    instr->args[0] = left;
    instr->args[1] = right;
    instr->facts = 0;
}

void become_copy(Instr *instr, Value value)
{
    if (instr->op == OP_PHI) {
        Block *block = instr->block;
        instr_remove(instr);
        instr_insert_before(first_after_phis(block), instr);
    }
    become(instr, OP_COPY, value, NO_VALUE);
}

void become_jump(Instr *instr, Block *target)
{
    instr->op = OP_JUMP;
    instr->arg_count = 0;
    instr->targets[0] = target;
}

void replace_access(Instr *access, Value variable)
{
    Value source = access->op == OP_LOAD ? variable : access->args[1];
    access->result = access->op == OP_LOAD ? access->result : variable;
    become_copy(access, source);
}

Instr *instr_like(Module *module, const Instr *model, Opcode op, Value result, Value left,
                  Value right)
{
    size_t count = left.kind == VALUE_NONE ? 0 : right.kind == VALUE_NONE ? 1 : 2;
    Instr *instr = instr_new(module, op, result, count, (Value[]){left, right});
    if (model) {
        instr->span = model->span;
        instr->site = model->site;
    }
    return instr;
}

Instr *instr_clone(Module *module, const Instr *original)
{
    Instr *clone =
        instr_new(module, original->op, original->result, original->arg_count, original->args);
    Instr fresh = *clone;
    *clone = *original;
    clone->id = fresh.id;
    clone->args = fresh.args;
    if (original->op == OP_PHI) {
        clone->sources =
            arena_copy(module->arena, original->sources, original->arg_count * sizeof(Block *));
    }
    return clone;
}

Value insert_operation(Function *function, Instr *place, Opcode op, IrType type, Value left,
                       Value right)
{
    Value folded = ir_fold(op, type, (Value[]){left, right});
    if (is_number(folded)) {
        return folded;
    }
    if ((op == OP_CONVERT && left.type == type) || (op == OP_MUL && is_integer_equal(right, 1)) ||
        ((op == OP_ADD || op == OP_SUB) && is_integer_equal(right, 0))) {
        return left;
    }
    Instr *instr = instr_like(function->module, place, op, function_add_temporary(function, type),
                              left, right);
    instr_insert_before(place, instr);
    return instr->result;
}

Instr *phi_new(Module *module, Block *block, Value result, size_t capacity)
{
    Instr *phi = instr_new(module, OP_PHI, result, capacity, NULL);
    phi->sources = NEW_ARRAY(module->arena, Block *, capacity);
    phi->arg_count = 0;
    phi->span = block->first->span;
    phi->site = block->first->site;
    instr_insert_before(block->first, phi);
    return phi;
}

void phi_push(Instr *phi, Block *source, Value value)
{
    phi->sources[phi->arg_count] = source;
    phi->args[phi->arg_count++] = value;
}

// Makes room first.
static void phi_add(Module *module, Instr *phi, Block *source, Value value)
{
    Instr old = *phi;
    phi->args = NEW_ARRAY(module->arena, Value, old.arg_count + 2);
    phi->sources = NEW_ARRAY(module->arena, Block *, old.arg_count + 1);
    phi->arg_count = 0;
    for (size_t i = 0; i < old.arg_count; i++) {
        phi_push(phi, old.sources[i], old.args[i]);
    }
    phi_push(phi, source, value);
}

Instr *first_after_phis(const Block *block)
{
    Instr *instr = block->first;
    while (instr->op == OP_PHI) {
        instr = instr->next;
    }
    return instr;
}

void rename_phi_source(const Block *block, const Block *old_source, Block *new_source)
{
    FOR_EACH_PHI (phi, block) {
        for (size_t i = 0; i < phi->arg_count; i++) {
            phi->sources[i] = phi->sources[i] == old_source ? new_source : phi->sources[i];
        }
    }
}

void redirect_edge(const Block *from, const Block *old_target, Block *new_target)
{
    from->last->targets[successor(from, 0) != old_target] = new_target;
}

Block *add_jump_block(Function *function, const char *name, Block *target, const Instr *model)
{
    Block *block = block_new(function, name);
    instr_append(block, instr_like(function->module, model, OP_JUMP, NO_VALUE, NO_VALUE, NO_VALUE));
    block->last->targets[0] = target;
    vec_push(function->module->arena, &function->blocks, block);
    return block;
}

Block *split_edge(Function *function, const char *name, Block *from, Block *to)
{
    Block *between = add_jump_block(function, name, to, from->last);
    redirect_edge(from, to, between);
    rename_phi_source(to, from, between);
    return between;
}

Block *duplicate_for_edge(Function *function, Block *from, Block *block)
{
    Module *module = function->module;
    Block *copy = block_new(function, block->name);
    vec_push(module->arena, &function->blocks, copy);
    FOR_EACH_INSTR (instr, block) {
        if (instr->op != OP_PHI) {
            instr_append(copy, instr_clone(module, instr));
            continue;
        }
        Instr *phi =
            instr_like(module, instr, OP_PHI, instr->result, *phi_argument(instr, from), NO_VALUE);
        phi->sources = arena_copy(module->arena, &from, sizeof(Block *));
        instr_append(copy, phi);
    }
    for (size_t i = 0; i < successor_count(block); i++) {
        FOR_EACH_PHI (phi, successor(block, i)) {
            phi_add(module, phi, copy, *phi_argument(phi, block));
        }
    }
    redirect_edge(from, block, copy);
    return copy;
}

void edit_finish(Arena *scratch, Function *function)
{
    cfg_remove_unreachable(function);
    BlockVec order = cfg_reverse_postorder(scratch, function);
    for (size_t i = 0; i < order.count; i++) {
        function->blocks.items[i] = order.items[i];
    }
    cfg_update(function);
}
