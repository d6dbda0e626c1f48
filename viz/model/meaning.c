// Each operation has a sentence with holes, which are filled from the instruction.
#include "viz/model/meaning.h"

#include "ir/text.h"
#include "runtime/table.h"

// $r is the result and $t its type; $0 and $1 are operands and $* all of them; $m is the address;
// $c is the comparison; $f is the callee; $a and $b are the targets.
static const char *const sentences[OPCODE_COUNT] = {
    [OP_COPY] = "Set $r to $0.",
    [OP_NEG] = "Set $r to the negative of $0.",
    [OP_SQRT] = "Set $r to the square root of $0.",
    [OP_CONVERT] = "Convert $0 to the type $t, and put it in $r.",
    [OP_BITCAST] = "Read the bits of $0 as an $t, and put that in $r.",
    [OP_ADD] = "Add $0 and $1, and put the sum in $r.",
    [OP_SUB] = "Subtract $1 from $0, and put the difference in $r.",
    [OP_MUL] = "Multiply $0 by $1, and put the product in $r.",
    [OP_DIV] = "Divide $0 by $1, and put the quotient in $r.",
    [OP_REM] = "Divide $0 by $1, and put the remainder in $r.",
    [OP_AND] = "Set $r to the bits that are set in both $0 and $1.",
    [OP_OR] = "Set $r to the bits that are set in $0 or in $1.",
    [OP_XOR] = "Set $r to the bits in which $0 and $1 differ.",
    [OP_SHL] = "Shift $0 left by $1 bits, and put the result in $r.",
    [OP_SHR] = "Shift $0 right by $1 bits, keeping its sign, and put the result in $r.",
    [OP_USHR] = "Shift $0 right by $1 bits, filling with zeros, and put the result in $r.",
    [OP_LOAD] = "Read the $t at the address $m into $r.",
    [OP_STORE] = "Write $1 to memory at the address $m.",
    [OP_CHECK] = "Stop with a run-time error unless the index $0 is at least 0 and less than $1.",
    [OP_CALL] = "Call $f with $*, and put its result in $r.",
    [OP_PHI] = "Choose $r by the way control came here: $*.",
    [OP_JUMP] = "Continue at $a.",
    [OP_BRANCH] = "If $0 $c $1, continue at $a; otherwise at $b.",
    [OP_RETURN] = "Return $0 to the caller.",
    [OP_TAILCALL] = "Call $f with $* in place of this function, so that the stack does not grow.",
    [OP_UNREACHABLE] = "Control never gets here.",
};

static const char *const comparisons[OPCODE_COUNT] = {
    [OP_EQ] = "equals",
    [OP_NE] = "differs from",
    [OP_LT] = "is less than",
    [OP_GE] = "is at least",
    [OP_GT] = "is greater than",
    [OP_LE] = "is at most",
    [OP_ULT] = "is, without sign, less than",
    [OP_UGE] = "is, without sign, at least",
};

static const char *sentence_for(const Instr *instr)
{
    if (is_comparison(instr->op)) {
        return "Set $r to 1 if $0 $c $1, and otherwise to 0.";
    }
    if (instr->op == OP_CALL && !is_variable(instr->result)) {
        return "Call $f with $*.";
    }
    if (instr->op == OP_RETURN && instr->arg_count == 0) {
        return "Return to the caller.";
    }
    return sentences[instr->op] ? sentences[instr->op] : "";
}

static void write_operands(Buffer *out, const Function *function, const Instr *instr)
{
    buffer_puts(out, instr->arg_count == 0 ? "no arguments" : "");
    for (size_t i = 0; i < instr->arg_count; i++) {
        buffer_puts(out, i == 0                     ? ""
                         : i + 1 < instr->arg_count ? ", "
                         : instr->op == OP_PHI      ? ", or "
                                                    : " and ");
        ir_write_value(out, function, instr->args[i]);
        if (instr->op == OP_PHI) {
            buffer_printf(out, " if from %s", instr->sources[i]->name);
        }
    }
}

static void fill_hole(Buffer *out, const Function *function, const Instr *instr, char hole)
{
    switch (hole) {
    case 'r':
        ir_write_value(out, function, instr->result);
        break;
    case 't':
        buffer_puts(out, ir_type_name(instr->result.type));
        break;
    case '*':
        write_operands(out, function, instr);
        break;
    case 'm':
        ir_write_value(out, function, instr->args[0]);
        if (instr->offset != 0) {
            buffer_printf(out, " %s %lld bytes", instr->offset < 0 ? "minus" : "plus",
                          instr->offset < 0 ? -(long long)instr->offset : instr->offset);
        }
        break;
    case 'c':
        buffer_puts(out, comparisons[instr->op == OP_BRANCH ? instr->condition : instr->op]);
        break;
    case 'f':
        buffer_puts(out, instr->callee ? "" : "the runtime's ");
        buffer_puts(out, instr->callee ? instr->callee->name : instr->runtime->name);
        break;
    case 'a':
    case 'b':
        buffer_puts(out, instr->targets[hole - 'a']->name);
        break;
    default:
        ir_write_value(out, function, instr->args[hole - '0']);
    }
}

const char *instr_meaning(Arena *arena, const Function *function, const Instr *instr)
{
    Buffer out = buffer_new(arena);
    for (const char *at = sentence_for(instr); *at; at++) {
        if (*at == '$') {
            fill_hole(&out, function, instr, *++at);
        } else {
            buffer_putc(&out, *at);
        }
    }
    return out.data;
}
