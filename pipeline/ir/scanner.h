// The words of the IR's text form, read straight from a line. For read.c and read_instr.c.
// After the first error on a line, `failed` is set and no other is reported.
#pragma once

#include "ir/ir.h"
#include "source/diagnostic.h"

typedef struct {
    Module *module;
    const SourceFile *file;
    Diagnostics *diagnostics;
    const char *at;
    const char *word; // where the last thing read began
    bool failed;

    Map globals, functions, files;
    Function *function; // being read, or NULL
    Map variables, slots, labels;
    VEC(struct Label *) label_list;
} Scanner;

typedef struct Label {
    Block *block;
    Span first_use;
    bool is_defined;
} Label;

Span scan_span(const Scanner *scanner, const char *start); // from there to what has been read
Diagnostic *scan_error(Scanner *scanner, const char *code, const char *format, ...)
    PRINTF_LIKE(3, 4); // at the last thing read
void scan_expected(Scanner *scanner, const char *what);

bool scan_at_line_end(Scanner *scanner); // a comment counts as the end
bool scan_next_line(Scanner *scanner);   // false at the end of the file

bool scan_sign(Scanner *scanner, const char *sign);
void scan_require_sign(Scanner *scanner, const char *sign);
bool scan_keyword(Scanner *scanner, const char *keyword);
const char *scan_name(Scanner *scanner, const char *what);
IrType scan_type(Scanner *scanner);
int64_t scan_count(Scanner *scanner, int64_t largest);
Buffer scan_string(Scanner *scanner);

// An operand. A constant without a `:type` has the type IR_VOID until scan_settle gives it one;
// settling to IR_VOID gives the default, i64 or f64.
Value scan_value(Scanner *scanner);
Value scan_settle(Scanner *scanner, Value value, IrType type);

Label *scan_label(Scanner *scanner);

// read_instr.c. Gives NULL after an error.
Instr *scan_instruction(Scanner *scanner);
