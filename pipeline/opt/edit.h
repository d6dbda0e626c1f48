// Changes to IR that several passes make. Those that add blocks or edges leave `cfg_update` undone:
// finish with edit_finish.
#pragma once

#include "ir/ir.h"

// Renames many variables in one sweep. Chains such as a to b and b to c are followed.
typedef struct {
    Value *by_variable;
    size_t count;
} Substitution;

Substitution substitution_new(Arena *arena, const Function *function);
void substitution_apply_to(Substitution *substitution, Instr *instr);
void substitution_apply(Substitution *substitution, Function *function);

// Removes an instruction whose result is `value`. If that is only a temporary, it takes over the
// result's name, so that the source variable can still be found.
void replace_instr(Substitution *substitution, Function *function, Instr *instr, Value value);

// These change an instruction in place. A phi that becomes a copy moves below the other phis.
void become(Instr *instr, Opcode op, Value left, Value right);
void become_copy(Instr *instr, Value value);
void become_jump(Instr *instr, Block *target);

// Makes a load read, or a store assign, a variable in place of memory. ssa_repair must follow.
void replace_access(Instr *access, Value variable);

// A new instruction with the source position of `model`, which may be NULL. It is in no block yet.
Instr *instr_like(Module *module, const Instr *model, Opcode op, Value result, Value left,
                  Value right);
Instr *instr_clone(Module *module, const Instr *original);

// Computes a value just before `place`, unless it is a constant or an operand as it stands.
Value insert_operation(Function *function, Instr *place, Opcode op, IrType type, Value left,
                       Value right);

// A phi at the top of `block`, with room for `capacity` arguments and none yet.
Instr *phi_new(Module *module, Block *block, Value result, size_t capacity);
void phi_push(Instr *phi, Block *source, Value value);

Instr *first_after_phis(const Block *block);
void rename_phi_source(const Block *block, const Block *old_source, Block *new_source);
void redirect_edge(const Block *from, const Block *old_target, Block *new_target);

// A new block of the function that only jumps to `target`.
Block *add_jump_block(Function *function, const char *name, Block *target, const Instr *model);

// Puts a new block on an edge.
Block *split_edge(Function *function, const char *name, Block *from, Block *to);

// Sends `from` to its own copy of `block`. The copy assigns the same variables, so ssa_repair must
// follow.
Block *duplicate_for_edge(Function *function, Block *from, Block *block);

// Drops unreachable blocks, and puts the others in reverse postorder, which reads much as the
// source.
void edit_finish(Arena *scratch, Function *function);
