// Says what a line of RV64GC assembly does, in plain words. Each mnemonic has a sentence with holes
// for its operands.
#include "riscv/backend.h"

#include "base/text.h"

#include <ctype.h>
#include <string.h>

enum {
    MOST_OPERANDS = 5
};

typedef struct {
    const char *mnemonics; // with a space after each; in `fadd.*`, the star is s or d
    size_t operands;
    // $0 to $3 are operands, and @0 to @3 the same read as addresses.
    // $f and $g name the formats in the mnemonic's first and second suffix.
    const char *sentence;
} Meaning;

#define ON_32_BITS " Only 32 bits count, and the result is sign-extended."

static const Meaning meanings[] = {
    {"add addi ", 3, "Add $1 and $2, and put the sum in $0."},
    {"addw addiw ", 3, "Add $1 and $2, and put the sum in $0." ON_32_BITS},
    {"sub ", 3, "Subtract $2 from $1, and put the difference in $0."},
    {"subw ", 3, "Subtract $2 from $1, and put the difference in $0." ON_32_BITS},
    {"neg ", 2, "Put the negative of $1 in $0."},
    {"negw ", 2, "Put the negative of $1 in $0." ON_32_BITS},
    {"mul ", 3, "Multiply $1 by $2, and put the product in $0."},
    {"mulw ", 3, "Multiply $1 by $2, and put the product in $0." ON_32_BITS},
    {"mulh ", 3, "Multiply $1 by $2, and put the upper 64 bits of the product in $0."},
    {"mulhu ", 3,
     "Multiply $1 by $2, without sign, and put the upper 64 bits of the product in $0."},
    {"mulhsu ", 3,
     "Multiply $1 by the unsigned $2, and put the upper 64 bits of the product in $0."},
    {"div ", 3, "Divide $1 by $2, and put the quotient in $0."},
    {"divw ", 3, "Divide $1 by $2, and put the quotient in $0." ON_32_BITS},
    {"divu ", 3, "Divide $1 by $2, without sign, and put the quotient in $0."},
    {"divuw ", 3, "Divide $1 by $2, without sign, and put the quotient in $0." ON_32_BITS},
    {"rem ", 3, "Divide $1 by $2, and put the remainder in $0."},
    {"remw ", 3, "Divide $1 by $2, and put the remainder in $0." ON_32_BITS},
    {"remu ", 3, "Divide $1 by $2, without sign, and put the remainder in $0."},
    {"remuw ", 3, "Divide $1 by $2, without sign, and put the remainder in $0." ON_32_BITS},

    {"and andi ", 3, "Set $0 to the bits that are set in both $1 and $2."},
    {"or ori ", 3, "Set $0 to the bits that are set in $1 or in $2."},
    {"xor xori ", 3, "Set $0 to the bits in which $1 and $2 differ."},
    {"not ", 2, "Flip every bit of $1, and put the result in $0."},
    {"sll slli ", 3, "Shift $1 left by $2 bits, and put the result in $0."},
    {"sllw slliw ", 3, "Shift $1 left by $2 bits, and put the result in $0." ON_32_BITS},
    {"srl srli ", 3, "Shift $1 right by $2 bits, filling with zeros, and put the result in $0."},
    {"srlw srliw ", 3,
     "Shift $1 right by $2 bits, filling with zeros, and put the result in $0." ON_32_BITS},
    {"sra srai ", 3, "Shift $1 right by $2 bits, keeping its sign, and put the result in $0."},
    {"sraw sraiw ", 3,
     "Shift $1 right by $2 bits, keeping its sign, and put the result in $0." ON_32_BITS},
    {"sext.w ", 2, "Sign-extend the low 32 bits of $1 into $0."},
    {"sext.h ", 2, "Sign-extend the low 16 bits of $1 into $0."},
    {"sext.b ", 2, "Sign-extend the low 8 bits of $1 into $0."},
    {"zext.w ", 2, "Copy the low 32 bits of $1 into $0, and clear the rest."},
    {"zext.h ", 2, "Copy the low 16 bits of $1 into $0, and clear the rest."},
    {"zext.b ", 2, "Copy the low 8 bits of $1 into $0, and clear the rest."},

    {"slt slti flt.* ", 3, "Set $0 to 1 if $1 is less than $2, and otherwise to 0."},
    {"sltu sltiu ", 3, "Set $0 to 1 if $1 is less than $2, without sign, and otherwise to 0."},
    {"sgt fgt.* ", 3, "Set $0 to 1 if $1 is greater than $2, and otherwise to 0."},
    {"sgtu ", 3, "Set $0 to 1 if $1 is greater than $2, without sign, and otherwise to 0."},
    {"feq.* ", 3, "Set $0 to 1 if $1 equals $2, and otherwise to 0."},
    {"fle.* ", 3, "Set $0 to 1 if $1 is at most $2, and otherwise to 0."},
    {"fge.* ", 3, "Set $0 to 1 if $1 is at least $2, and otherwise to 0."},
    {"seqz ", 2, "Set $0 to 1 if $1 is zero, and otherwise to 0."},
    {"snez ", 2, "Set $0 to 1 if $1 is not zero, and otherwise to 0."},
    {"sltz ", 2, "Set $0 to 1 if $1 is negative, and otherwise to 0."},
    {"sgtz ", 2, "Set $0 to 1 if $1 is positive, and otherwise to 0."},

    {"li ", 2, "Put the constant $1 in $0."},
    {"lui ", 2, "Put $1 in the upper bits of $0, above 12 zero bits."},
    {"auipc ", 2, "Add $1, shifted up 12 bits, to this instruction's address, and put that in $0."},
    {"la lla ", 2, "Put the address of $1 in $0."},
    {"mv fmv.* ", 2, "Copy $1 into $0."},
    {"nop ", 0, "Do nothing."},

    {"ld ", 2, "Load the 8 bytes at @1 into $0."},
    {"lw ", 2, "Load the 4 bytes at @1 into $0, extending the sign."},
    {"lh ", 2, "Load the 2 bytes at @1 into $0, extending the sign."},
    {"lb ", 2, "Load the byte at @1 into $0, extending the sign."},
    {"lwu ", 2, "Load the 4 bytes at @1 into $0, filling with zeros."},
    {"lhu ", 2, "Load the 2 bytes at @1 into $0, filling with zeros."},
    {"lbu ", 2, "Load the byte at @1 into $0, filling with zeros."},
    {"fld ", 2, "Load the 64-bit float at @1 into $0."},
    {"flw ", 2, "Load the 32-bit float at @1 into $0."},
    {"sd ", 2, "Store the 8 bytes of $0 at @1."},
    {"sw ", 2, "Store the low 4 bytes of $0 at @1."},
    {"sh ", 2, "Store the low 2 bytes of $0 at @1."},
    {"sb ", 2, "Store the low byte of $0 at @1."},
    {"fsd ", 2, "Store the 64-bit float in $0 at @1."},
    {"fsw ", 2, "Store the 32-bit float in $0 at @1."},

    {"beq ", 3, "If $0 equals $1, continue at $2."},
    {"bne ", 3, "If $0 differs from $1, continue at $2."},
    {"blt ", 3, "If $0 is less than $1, continue at $2."},
    {"bge ", 3, "If $0 is at least $1, continue at $2."},
    {"bgt ", 3, "If $0 is greater than $1, continue at $2."},
    {"ble ", 3, "If $0 is at most $1, continue at $2."},
    {"bltu ", 3, "If $0 is less than $1, without sign, continue at $2."},
    {"bgeu ", 3, "If $0 is at least $1, without sign, continue at $2."},
    {"bgtu ", 3, "If $0 is greater than $1, without sign, continue at $2."},
    {"bleu ", 3, "If $0 is at most $1, without sign, continue at $2."},
    {"beqz ", 2, "If $0 is zero, continue at $1."},
    {"bnez ", 2, "If $0 is not zero, continue at $1."},
    {"bltz ", 2, "If $0 is negative, continue at $1."},
    {"bgez ", 2, "If $0 is not negative, continue at $1."},
    {"bgtz ", 2, "If $0 is positive, continue at $1."},
    {"blez ", 2, "If $0 is not positive, continue at $1."},
    {"j ", 1, "Continue at $0."},
    {"jump ", 2, "Continue at $0, which may be far away; $1 holds the address meanwhile."},
    {"jr ", 1, "Continue at the address in $0."},
    {"jal ", 2, "Continue at $1, and put the address to return to in $0."},
    {"jalr ", 3, "Continue at the address $1 + $2, and put the address to return to in $0."},
    {"jalr ", 2, "Continue at @1, and put the address to return to in $0."},
    {"jalr ", 1, "Call the function whose address is in $0; ra gets the address to return to."},
    {"call jal ", 1,
     "Call $0. Its arguments start in a0 and fa0, and ra gets the address to return to."},
    {"tail ", 1, "Jump to the function $0, which will return straight to this one's caller."},
    {"ret ", 0, "Return to the caller, at the address in ra. Any result is in a0 or fa0."},
    {"ecall ", 0, "Ask the operating system for the service numbered in a7."},
    {"ebreak ", 0, "Stop, and hand control to a debugger."},
    {"unimp ", 0, "Stop with an illegal instruction: control should never get here."},
    {"fence fence.i ", 0, "Wait until earlier memory accesses have taken effect."},

    {"fadd.* ", 3, "Add $1 and $2, and put the sum, $f, in $0."},
    {"fsub.* ", 3, "Subtract $2 from $1, and put the difference, $f, in $0."},
    {"fmul.* ", 3, "Multiply $1 by $2, and put the product, $f, in $0."},
    {"fdiv.* ", 3, "Divide $1 by $2, and put the quotient, $f, in $0."},
    {"fsqrt.* ", 2, "Put the square root of $1, $f, in $0."},
    {"fneg.* ", 2, "Put the negative of $1, $f, in $0."},
    {"fabs.* ", 2, "Put the absolute value of $1, $f, in $0."},
    {"fmin.* ", 3, "Put the lesser of $1 and $2 in $0."},
    {"fmax.* ", 3, "Put the greater of $1 and $2 in $0."},
    {"fmadd.* ", 4, "Put $1 × $2 + $3 in $0, rounding only once."},
    {"fmsub.* ", 4, "Put $1 × $2 − $3 in $0, rounding only once."},
    {"fnmadd.* ", 4, "Put −($1 × $2) − $3 in $0, rounding only once."},
    {"fnmsub.* ", 4, "Put −($1 × $2) + $3 in $0, rounding only once."},
    {"fsgnj.* ", 3, "Put $1, with the sign of $2, in $0."},
    {"fsgnjn.* ", 3, "Put $1, with the opposite of the sign of $2, in $0."},
    {"fsgnjx.* ", 3, "Put $1 in $0, flipping its sign if $2 is negative."},
    {"fclass.* ", 2,
     "Set one bit of $0 to say what $1 is: infinite, zero, not a number, and so on."},
    {"fmv.x.d fmv.x.w fmv.x.s ", 2,
     "Copy the bits of the float $1, unchanged, into the integer register $0."},
    {"fmv.d.x fmv.w.x fmv.s.x ", 2, "Copy the bits of $1, unchanged, into the float register $0."},
    {"fcvt.*.* fcvt.*.w fcvt.*.wu fcvt.*.l fcvt.*.lu fcvt.w.* fcvt.wu.* fcvt.l.* fcvt.lu.* ", 2,
     "Convert $1 from $g to $f, and put it in $0."},
};

typedef struct {
    const char *word, *meaning;
} Gloss;

static const Gloss formats[] = {
    {"s", "a 32-bit float"},   {"d", "a 64-bit float"},
    {"w", "a 32-bit integer"}, {"wu", "an unsigned 32-bit integer"},
    {"l", "a 64-bit integer"}, {"lu", "an unsigned 64-bit integer"},
};

static const Gloss roundings[] = {
    {"rtz", " Round towards zero."}, {"rne", " Round to the nearest, and ties to even."},
    {"rdn", " Round down."},         {"rmm", " Round to the nearest, and ties away from zero."},
    {"rup", " Round up."},           {"dyn", ""},
};

static const char *look_up(const Gloss *glosses, size_t count, const char *word, size_t length)
{
    for (size_t i = 0; i < count; i++) {
        if (strlen(glosses[i].word) == length && strncmp(glosses[i].word, word, length) == 0) {
            return glosses[i].meaning;
        }
    }
    return NULL;
}

typedef struct {
    char *mnemonic;
    const char *operands[MOST_OPERANDS];
    size_t count;
} Line;

static Line split_line(Arena *arena, const char *text)
{
    text += strspn(text, " \t");
    size_t length = strcspn(text, " \t#:");
    if (text[length] == ':') { // a label
        text += length + 1 + strspn(text + length + 1, " \t");
        length = strcspn(text, " \t#");
    }
    Line line = {.mnemonic = arena_strndup(arena, text, length)};
    for (char *at = line.mnemonic; *at; at++) {
        *at = (char)tolower((unsigned char)*at);
    }
    for (text += length; line.count < MOST_OPERANDS; text += length + 1) {
        length = strcspn(text, ",#");
        line.operands[line.count] = text_trim(arena, text, length);
        line.count += *line.operands[line.count] != '\0';
        if (text[length] != ',') {
            break;
        }
    }
    return line;
}

static bool is_listed(const char *patterns, const char *mnemonic)
{
    for (; *patterns; patterns = strchr(patterns, ' ') + 1) {
        size_t i = 0;
        while (mnemonic[i] && (patterns[i] == '*' ? strchr("sd", mnemonic[i]) != NULL
                                                  : patterns[i] == mnemonic[i])) {
            i++;
        }
        if (!mnemonic[i] && patterns[i] == ' ') {
            return true;
        }
    }
    return false;
}

static void put_operand(Buffer *out, const char *operand)
{
    const char *open = strchr(operand, '(');
    if (operand[0] == '%' && open) {
        buffer_printf(out, "the %s part of the address of %.*s",
                      open[-1] == 'i' ? "upper" : "lower", (int)strcspn(open + 1, ")"), open + 1);
    } else {
        buffer_puts(out, text_equal(operand, "zero") || text_equal(operand, "x0") ? "0" : operand);
    }
}

// OFFSET(BASE), or a symbol.
static void put_address(Buffer *out, const char *operand)
{
    const char *base = strrchr(operand, '(');
    if (!base) {
        buffer_puts(out, operand);
        return;
    }
    const char *offset = arena_strndup(out->arena, operand, (size_t)(base - operand));
    buffer_printf(out, "the address %.*s", (int)strcspn(base + 1, ")"), base + 1);
    if (*offset && !text_equal(offset, "0")) {
        buffer_puts(out, *offset == '-' ? " − " : " + ");
        put_operand(out, offset + (*offset == '-'));
    }
}

static void put_format(Buffer *out, const char *mnemonic, bool is_second)
{
    const char *suffix = (is_second ? strrchr(mnemonic, '.') : strchr(mnemonic, '.')) + 1;
    buffer_puts(out, look_up(formats, COUNT_OF(formats), suffix, strcspn(suffix, ".")));
}

static Buffer fill_in(Arena *arena, const char *sentence, const Line *line)
{
    Buffer out = buffer_new(arena);
    for (const char *at = sentence; *at; at++) {
        if (*at == '@') {
            put_address(&out, line->operands[*++at - '0']);
        } else if (*at != '$') {
            buffer_putc(&out, *at);
        } else if (*++at == 'f' || *at == 'g') {
            put_format(&out, line->mnemonic, *at == 'g');
        } else {
            put_operand(&out, line->operands[*at - '0']);
        }
    }
    return out;
}

static const char *explain_frame_change(Arena *arena, const Line *line)
{
    int64_t bytes;
    if (line->count != 3 || !is_listed("addi add ", line->mnemonic) ||
        !text_equal(line->operands[0], "sp") || !text_equal(line->operands[1], "sp") ||
        !text_to_integer(line->operands[2], INT32_MIN, INT32_MAX, &bytes)) {
        return NULL;
    }
    return bytes < 0
               ? arena_printf(arena, "Make room for %lld bytes on the stack, by moving sp down.",
                              -(long long)bytes)
               : arena_printf(arena, "Give back %lld bytes of the stack, by moving sp up.",
                              (long long)bytes);
}

const char *riscv_explain(Arena *arena, const char *line)
{
    Line parts = split_line(arena, line);
    const char *frame_change = explain_frame_change(arena, &parts);
    if (frame_change) {
        return frame_change;
    }
    const char *last = parts.count > 0 ? parts.operands[parts.count - 1] : "";
    const char *rounding =
        *parts.mnemonic == 'f' ? look_up(roundings, COUNT_OF(roundings), last, strlen(last)) : NULL;
    parts.count -= rounding != NULL;
    for (const Meaning *meaning = meanings; meaning < meanings + COUNT_OF(meanings); meaning++) {
        // A load or store at a symbol names one more register, to build the address in.
        bool has_scratch =
            parts.count == 3 && meaning->operands == 2 && strchr(meaning->sentence, '@');
        if ((meaning->operands == parts.count || has_scratch) &&
            is_listed(meaning->mnemonics, parts.mnemonic)) {
            Buffer out = fill_in(arena, meaning->sentence, &parts);
            buffer_puts(&out, rounding ? rounding : "");
            return out.data;
        }
    }
    return NULL;
}
