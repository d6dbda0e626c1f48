// Reads the IR's text. It trusts its input, which comes from the reference compiler.
#include "ir.h"

const char *const type_names[] = {"void", "i8", "i16", "i32", "i64", "f32", "f64", "ptr"};
const char *const operator_symbols[] = {"+", "-", "*", "/", "%", "==", "!=", "<", "<=", ">", ">="};

// The types of the runtime's parameters, which tell those of constant arguments.
static const struct {
    const char *names;
    Type parameters[4];
} runtime[] = {
    {"c3p_print_int c3p_int_to_string c3p_power_int c3p_allocate c3p_fail_index", {I64, I64}},
    {"c3p_print_float c3p_float_to_string c3p_power c3p_fmod c3p_floor c3p_ceil", {F64, F64}},
    {"c3p_print_char c3p_char_to_string", {I32}},
    {"c3p_print_bool", {I8}},
    {"c3p_print_string c3p_concat c3p_compare_strings c3p_string_length c3p_fail", {PTR, PTR}},
    {"c3p_string_at c3p_zero", {PTR, I64}},
    {"c3p_new_array", {I64, I64, I8}},
    {"c3p_copy_array", {PTR, I64, I64, I8}},
    {"c3p_copy", {PTR, PTR, I64}},
};

typedef struct {
    Program program;
    Function *function;
} Reader;

static int position_in(const char *const *names, int count, const char *name)
{
    while (count > 0 && !equal(names[count - 1], name)) {
        count--;
    }
    return count - 1;
}

static Type type_named(const char *name)
{
    int type = position_in(type_names, COUNT_OF(type_names), name);
    if (type < 0) {
        give_up("unknown type %s", name);
    }
    return (Type)type;
}

static int operator_named(const char *symbol)
{
    return position_in(operator_symbols, COUNT_OF(operator_symbols), symbol);
}

const Function *find_function(const Program *program, const char *name)
{
    for (int i = 0; i < program->functions.count; i++) {
        if (equal(program->functions.items[i].name, name)) {
            return &program->functions.items[i];
        }
    }
    return NULL;
}

static Type parameter_type(const Program *program, const char *callee, int index)
{
    const Function *function = find_function(program, callee);
    if (function) {
        return function->variables.items[index].type;
    }
    for (int i = 0; i < COUNT_OF(runtime); i++) {
        if (is_one_of(callee, runtime[i].names)) {
            return runtime[i].parameters[index];
        }
    }
    give_up("unknown function %s", callee);
}

// `type` is that of a constant that does not state its own.
static Operand read_operand(const Reader *reader, const char *word, Type type)
{
    const Function *function = reader->function;
    if (*word == '@') {
        return (Operand){.kind = GLOBAL, .type = PTR, .name = word + 1};
    }
    for (int i = 0; function && *word == '&' && i < function->slots.count; i++) {
        if (equal(function->slots.items[i].name, word + 1)) {
            return (Operand){.kind = SLOT, .type = PTR, .index = i};
        }
    }
    for (int i = 0; function && i < function->variables.count; i++) {
        if (equal(function->variables.items[i].name, word)) {
            return (Operand){
                .kind = VARIABLE, .type = function->variables.items[i].type, .index = i};
        }
    }
    const char *colon = strchr(word, ':');
    Operand constant = {.kind = CONSTANT, .type = colon ? type_named(colon + 1) : type};
    if (is_real(constant.type)) {
        constant.real = constant.type == F32 ? strtof(word, NULL) : strtod(word, NULL);
    } else {
        constant.integer = strtoll(word, NULL, 10);
    }
    return constant;
}

static void add_operand(const Reader *reader, Instruction *instruction, const char *word, Type type)
{
    APPEND(&instruction->operands, read_operand(reader, word, type));
}

// `words` is LEFT OPERATOR RIGHT.
static Operation read_binary(const Reader *reader, Instruction *instruction, char **words)
{
    Operation operation = (Operation)operator_named(words[1]);
    Type left = instruction->result.type;
    Type right = left == PTR ? I64 : left;
    if (is_comparison(operation)) {
        left = right =
            read_operand(reader, words[0], read_operand(reader, words[2], I64).type).type;
    }
    add_operand(reader, instruction, words[0], left);
    add_operand(reader, instruction, words[2], right);
    return operation;
}

// `*p`, or `* p + 8` once the parentheses are gone.
static void read_address(const Reader *reader, Instruction *instruction, char **words)
{
    bool has_offset = equal(words[0], "*");
    add_operand(reader, instruction, has_offset ? words[1] : words[0] + 1, PTR);
    if (has_offset) {
        instruction->offset = (int)strtol(words[3], NULL, 10) * (*words[2] == '-' ? -1 : 1);
    }
}

// `words` is `call NAME ARGUMENT...`.
static void read_call(const Reader *reader, Instruction *call, char **words, int count)
{
    call->operation = CALL;
    call->callee = words[1];
    for (int i = 2; i < count; i++) {
        add_operand(reader, call, words[i], parameter_type(&reader->program, words[1], i - 2));
    }
}

// `words` is what follows `RESULT =`.
static void read_value(const Reader *reader, Instruction *instruction, char **words, int count)
{
    Type type = instruction->result.type;
    if (*words[0] == '*') {
        instruction->operation = LOAD;
        read_address(reader, instruction, words);
    } else if (count == 3 && operator_named(words[1]) >= 0) {
        instruction->operation = read_binary(reader, instruction, words);
    } else if (count == 1) {
        bool negates =
            *words[0] == '-' && read_operand(reader, words[0] + 1, type).kind == VARIABLE;
        instruction->operation = negates ? NEGATE : COPY;
        add_operand(reader, instruction, words[0] + negates, type);
    } else if (equal(words[0], "call")) {
        read_call(reader, instruction, words, count);
    } else if (is_one_of(words[0], "neg sqrt convert")) {
        instruction->operation = *words[0] == 'n' ? NEGATE : *words[0] == 's' ? SQRT : CONVERT;
        add_operand(reader, instruction, words[1], type);
    } else {
        give_up("unknown instruction %s", words[0]);
    }
}

static int block_named(const Function *function, const char *name)
{
    for (int i = 0; i < function->blocks.count; i++) {
        if (equal(function->blocks.items[i].name, name)) {
            return i;
        }
    }
    give_up("unknown block %s", name);
}

static Instruction read_instruction(const Reader *reader, char **words, int count)
{
    Instruction instruction = {.operation = UNREACHABLE};
    if (*words[0] == '*') {
        instruction.operation = STORE;
        read_address(reader, &instruction, words);
        add_operand(reader, &instruction, words[count - 1], I64);
    } else if (count > 2 && equal(words[1], "=")) {
        instruction.result = read_operand(reader, words[0], VOID);
        read_value(reader, &instruction, words + 2, count - 2);
    } else if (equal(words[0], "call")) {
        read_call(reader, &instruction, words, count);
    } else if (equal(words[0], "check")) {
        instruction.operation = CHECK;
        add_operand(reader, &instruction, words[1], I64);
        add_operand(reader, &instruction, words[3], I64);
    } else if (equal(words[0], "goto")) {
        instruction.operation = GOTO;
        instruction.targets[0] = block_named(reader->function, words[1]);
    } else if (equal(words[0], "if")) {
        instruction.operation = IF;
        instruction.condition = read_binary(reader, &instruction, words + 1);
        instruction.targets[0] = block_named(reader->function, words[5]);
        instruction.targets[1] = block_named(reader->function, words[7]);
    } else if (equal(words[0], "return")) {
        instruction.operation = RETURN;
        if (count > 1) {
            add_operand(reader, &instruction, words[1], reader->function->result);
        }
    } else if (!equal(words[0], "unreachable")) {
        give_up("unknown instruction %s", words[0]);
    }
    return instruction;
}

// `slot NAME: TYPE[COUNT]` or `global NAME: TYPE[COUNT] = VALUE, ...`
static Storage read_storage(const Reader *reader, const char *line)
{
    Strings words = split(line, " :[],");
    Storage storage = {.name = words.items[1], .type = type_named(words.items[2]), .count = 1};
    int next = 3;
    if (strchr(line, '[')) {
        storage.count = (int)strtol(words.items[next++], NULL, 10);
    }
    for (next++; next < words.count; next++) {
        APPEND(&storage.initial, read_operand(reader, words.items[next], storage.type));
    }
    return storage;
}

static String read_string(const char *line)
{
    char *bytes = allocate(strlen(line));
    int size = 0;
    for (const char *at = strchr(line, '"') + 1; *at != '"'; at++) {
        char byte = *at;
        if (byte == '\\' && *++at == 'x') {
            byte = (char)strtol(format("%.2s", at + 1), NULL, 16);
            at += 2;
        } else if (byte == '\\') {
            byte = *at == 'n' ? '\n' : *at == 't' ? '\t' : *at == 'r' ? '\r' : *at;
        }
        bytes[size++] = byte;
    }
    return (String){split(line, " ").items[1], bytes, size};
}

static Function read_heading(const char *line)
{
    Strings words = split(line, " (),:{");
    Function function = {.name = words.items[1], .parameter_count = words.count / 2 - 1};
    for (int i = 2; i + 1 < words.count; i += 2) {
        APPEND(&function.variables,
               (Storage){.name = words.items[i], .type = type_named(words.items[i + 1])});
    }
    function.result = words.count % 2 ? type_named(words.items[words.count - 1]) : VOID;
    return function;
}

static bool starts(const char *line, const char *prefix)
{
    return strncmp(line, prefix, strlen(prefix)) == 0;
}

static bool is_label(const char *line)
{
    return line[strlen(line) - 1] == ':';
}

// Everything but instructions, which may name a block or a function from further down.
static void read_declaration(Reader *reader, const char *line)
{
    Program *program = &reader->program;
    Function *function = reader->function;
    if (!function) {
        if (starts(line, "global ")) {
            APPEND(&program->globals, read_storage(reader, line));
        } else if (starts(line, "string ")) {
            APPEND(&program->strings, read_string(line));
        } else if (starts(line, "function ")) {
            APPEND(&program->functions, read_heading(line));
            reader->function = &program->functions.items[program->functions.count - 1];
        }
    } else if (equal(line, "}")) {
        reader->function = NULL;
    } else if (is_label(line)) {
        APPEND(&function->blocks, (Block){.name = split(line, ":").items[0]});
    } else if (function->blocks.count == 0 && starts(line, "    slot ")) {
        APPEND(&function->slots, read_storage(reader, line));
    } else if (function->blocks.count == 0) {
        Strings words = split(line, " ,:");
        Type type = type_named(words.items[words.count - 1]);
        for (int i = 1; i + 1 < words.count; i++) {
            APPEND(&function->variables, (Storage){.name = words.items[i], .type = type});
        }
    }
}

Program ir_read(const char *text)
{
    Reader reader = {0};
    Strings lines = split(text, "\n");
    for (int i = 0; i < lines.count; i++) {
        read_declaration(&reader, lines.items[i]);
    }
    int next = 0;
    for (int i = 0; i < reader.program.functions.count; i++) {
        reader.function = &reader.program.functions.items[i];
        for (int j = 0; j < reader.function->blocks.count; j++) {
            while (!is_label(lines.items[next])) {
                next++;
            }
            for (next++; *lines.items[next] == ' '; next++) {
                Strings words = split(split(lines.items[next], "[").items[0], " (),");
                APPEND(&reader.function->blocks.items[j].code,
                       read_instruction(&reader, words.items, words.count));
            }
        }
    }
    return reader.program;
}
