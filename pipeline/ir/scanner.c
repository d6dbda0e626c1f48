#include "ir/scanner.h"

#include "base/decode.h"
#include "base/text.h"
#include "base/utf8.h"
#include "ir/names.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

Span scan_span(const Scanner *scanner, const char *start)
{
    const SourceFile *file = scanner->file;
    const char *end = MAX(scanner->at, start);
    while (end > start && end[-1] == ' ') {
        end--;
    }
    return (Span){file->base + (uint32_t)(start - file->text),
                  file->base + (uint32_t)(end - file->text)};
}

Diagnostic *scan_error(Scanner *scanner, const char *code, const char *format, ...)
{
    if (scanner->failed) {
        return report_nothing(scanner->diagnostics);
    }
    scanner->failed = true;
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *error = report_with(scanner->diagnostics, SEVERITY_ERROR, code,
                                    scan_span(scanner, scanner->word), format, arguments);
    va_end(arguments);
    return error;
}

static size_t blank_size(const char *text)
{
    uint32_t character;
    size_t size = utf8_decode(text, UTF8_MAX_BYTES, &character);
    return character == ' ' || character == '\t' || is_unicode_space(character) ? size : 0;
}

static void skip_blanks(Scanner *scanner)
{
    for (size_t size; (size = blank_size(scanner->at)) > 0;) {
        scanner->at += size;
    }
}

static size_t name_length(const char *text)
{
    size_t length = 0;
    while (is_name_byte(text[length]) &&
           (utf8_is_continuation(text[length]) || !blank_size(text + length))) {
        length++;
    }
    return length;
}

bool scan_at_line_end(Scanner *scanner)
{
    skip_blanks(scanner);
    return *scanner->at == '\0' || *scanner->at == '\n' || *scanner->at == '#';
}

bool scan_next_line(Scanner *scanner)
{
    scanner->at += strcspn(scanner->at, "\n");
    scanner->at += *scanner->at == '\n';
    scanner->failed = false;
    return *scanner->at != '\0' && !diagnostics_are_full(scanner->diagnostics);
}

void scan_expected(Scanner *scanner, const char *what)
{
    bool at_end = scan_at_line_end(scanner);
    scanner->word = scanner->at;
    if (at_end) {
        scan_error(scanner, "ir-syntax", "expected %s, found the end of the line", what);
        return;
    }
    size_t length = MAX(name_length(scanner->at), 1);
    scanner->at += length;
    scan_error(scanner, "ir-syntax", "expected %s, found `%.*s`", what, (int)length, scanner->word);
}

bool scan_sign(Scanner *scanner, const char *sign)
{
    skip_blanks(scanner);
    if (!text_starts_with(scanner->at, sign)) {
        return false;
    }
    scanner->word = scanner->at;
    scanner->at += strlen(sign);
    return true;
}

void scan_require_sign(Scanner *scanner, const char *sign)
{
    if (!scan_sign(scanner, sign)) {
        scan_expected(scanner, arena_printf(scanner->module->arena, "`%s`", sign));
    }
}

bool scan_keyword(Scanner *scanner, const char *keyword)
{
    skip_blanks(scanner);
    return text_starts_with(scanner->at, keyword) && name_length(scanner->at) == strlen(keyword) &&
           scan_sign(scanner, keyword);
}

static bool starts_number(const char *text)
{
    return *text >= '0' && *text <= '9';
}

const char *scan_name(Scanner *scanner, const char *what)
{
    skip_blanks(scanner);
    size_t length = name_length(scanner->at);
    if (length == 0 || starts_number(scanner->at)) {
        scan_expected(scanner, what);
        return "";
    }
    scanner->word = scanner->at;
    scanner->at += length;
    return arena_strndup(scanner->module->arena, scanner->word, length);
}

IrType scan_type(Scanner *scanner)
{
    for (IrType type = IR_I8; type < IR_TYPE_COUNT; type++) {
        if (scan_keyword(scanner, ir_type_name(type))) {
            return type;
        }
    }
    scan_expected(scanner, "a type (i8, i16, i32, i64, f32, f64 or ptr)");
    return IR_I64;
}

static Value scan_number(Scanner *scanner)
{
    const char *start = scanner->at;
    const char *after_digits = start + (*start == '-');
    while (starts_number(after_digits)) {
        after_digits++;
    }
    char *end;
    Value number = {VALUE_INTEGER, IR_VOID, {0}};
    errno = 0;
    if (*after_digits == '.' || (*after_digits | 0x20) == 'e') {
        number = (Value){VALUE_REAL, IR_VOID, .real = strtod(start, &end)};
    } else {
        number.integer = strtoll(start, &end, 10);
    }
    scanner->word = start;
    scanner->at = end;
    if (errno && number.kind == VALUE_INTEGER) {
        scan_error(scanner, "ir-constant", "this number does not fit in 64 bits");
    }
    return number;
}

int64_t scan_count(Scanner *scanner, int64_t largest)
{
    skip_blanks(scanner);
    if (!starts_number(scanner->at)) {
        scan_expected(scanner, "a whole number");
        return 0;
    }
    Value number = scan_number(scanner);
    if (number.kind != VALUE_INTEGER || number.integer > largest) {
        scan_error(scanner, "ir-constant", "this must be a whole number of at most %lld",
                   (long long)largest);
        return 0;
    }
    return number.integer;
}

Buffer scan_string(Scanner *scanner)
{
    Buffer text = buffer_new(scanner->module->arena);
    skip_blanks(scanner);
    const char *end = *scanner->at == '"' ? text_unquote(&text, scanner->at) : NULL;
    if (!end) {
        scan_expected(scanner,
                      "a closed string, whose escapes are \\\" \\\\ \\n \\t \\r and \\xNN");
        return text;
    }
    scanner->word = scanner->at;
    scanner->at = end;
    return text;
}

static Value look_up(Scanner *scanner, const Map *map, const char *what, const char *declaration)
{
    const char *name = scan_name(scanner, "an operand");
    const Value *value = map_get(map, name);
    if (value) {
        return *value;
    }
    Diagnostic *error = scan_error(scanner, "ir-undeclared", "there is no %s `%s`", what, name);
    diagnostic_help(error, "declare it first, as in `%s %s: i32`", declaration, name);
    return ir_zero(IR_I64);
}

Value scan_value(Scanner *scanner)
{
    if (scan_sign(scanner, "@")) {
        return look_up(scanner, &scanner->globals, "global", "global");
    }
    if (scan_sign(scanner, "&")) {
        return look_up(scanner, &scanner->slots, "slot", "slot");
    }
    Value number = {VALUE_REAL, IR_VOID, {0}};
    if (starts_number(scanner->at + (*scanner->at == '-'))) {
        number = scan_number(scanner);
    } else if (scan_keyword(scanner, "nan")) {
        number.real = NAN;
    } else if (scan_keyword(scanner, "inf") || scan_sign(scanner, "-inf")) {
        number.real = *scanner->word == '-' ? -INFINITY : INFINITY;
    } else {
        return look_up(scanner, &scanner->variables, "variable", "var");
    }
    return scan_sign(scanner, ":") ? scan_settle(scanner, number, scan_type(scanner)) : number;
}

Value scan_settle(Scanner *scanner, Value value, IrType type)
{
    if (!is_number(value) || value.type != IR_VOID) {
        return value;
    }
    if (value.kind == VALUE_REAL) {
        return ir_real(type == IR_F32 ? IR_F32 : IR_F64, value.real);
    }
    if (ir_type_is_real(type)) {
        return ir_real(type, (double)value.integer);
    }
    Value settled = ir_integer(type == IR_VOID ? IR_I64 : type, value.integer);
    if (settled.integer != value.integer) {
        scan_error(scanner, "ir-constant", "%lld does not fit in %s", (long long)value.integer,
                   ir_type_name(type));
    }
    return settled;
}

Label *scan_label(Scanner *scanner)
{
    Arena *arena = scanner->module->arena;
    const char *name = scan_name(scanner, "a label");
    Label *label = map_get(&scanner->labels, name);
    if (!label) {
        label = NEW(arena, Label);
        *label = (Label){block_new(scanner->function, name), scan_span(scanner, scanner->word),
                         .is_defined = scanner->failed};
        map_put(arena, &scanner->labels, name, label);
        vec_push(arena, &scanner->label_list, label);
    }
    return label;
}
