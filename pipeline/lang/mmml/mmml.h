// The μmML front end (docs/mmml.md): its tokens, its two trees and its phases.
#pragma once

#include "lang/language.h"

typedef enum {
    ML_NAME = FIRST_TOKEN_KIND,
    ML_INTEGER,
    ML_REAL,
    ML_CHARACTER,
    ML_STRING,
    ML_NIL,
    ML_TRUE,
    ML_FALSE,
    ML_BOOL,
    ML_CHAR,
    ML_FLOAT,
    ML_INT,
    ML_STR,
    ML_DEF,
    ML_ELSE,
    ML_IF,
    ML_IN,
    ML_LET,
    ML_THEN,
    ML_UNDERSCORE,
    ML_PLUS,
    ML_MINUS,
    ML_TIMES,
    ML_DIVIDE,
    ML_POWER,
    ML_CONCAT,
    ML_EQUAL,
    ML_NOT_EQUAL,
    ML_LESS,
    ML_LESS_EQUAL,
    ML_GREATER,
    ML_GREATER_EQUAL,
    ML_AND,
    ML_OR,
    ML_NOT,
    ML_DEFINE,
    ML_COLON,
    ML_COMMA,
    ML_LEFT_PAREN,
    ML_RIGHT_PAREN,
    ML_LEFT_BRACKET,
    ML_RIGHT_BRACKET,
    ML_TOKEN_KIND_COUNT,
} MlTokenKind;

extern const TokenType ml_token_types[ML_TOKEN_KIND_COUNT];

static inline bool ml_is_literal(int token_kind)
{
    return token_kind >= ML_INTEGER && token_kind <= ML_FALSE;
}

static inline bool ml_is_type_name(int token_kind)
{
    return token_kind >= ML_BOOL && token_kind <= ML_STR;
}

static inline bool ml_is_comparison(int token_kind)
{
    return token_kind >= ML_EQUAL && token_kind <= ML_GREATER_EQUAL;
}

// The kinds of parse tree node. parser.c has the rule for each.
typedef enum {
    ML_RULE_PROGRAM,
    ML_RULE_FUNCTION,
    ML_RULE_PARAMETER,
    ML_RULE_TYPE,
    ML_RULE_IF,
    ML_RULE_LET,
    ML_RULE_BINDING,
    ML_RULE_CALL,
    ML_RULE_CAST,
    ML_RULE_BINARY,
    ML_RULE_UNARY,
    ML_RULE_GROUP,
    ML_RULE_SEQUENCE,
} MlRule;

// The kinds of AST node, with their text and their children.
typedef enum {
    ML_AST_PROGRAM,   //           function...
    ML_AST_FUNCTION,  // name      parameter... body; its type is that of its result
    ML_AST_PARAMETER, // name
    ML_AST_LITERAL,   // as written, with its sign; its token tells its kind
    ML_AST_NAME,      // name
    ML_AST_CALL,      // name      argument...
    ML_AST_CAST,      // type      operand
    ML_AST_COERCE,    //           operand; the checker puts these in
    ML_AST_UNARY,     // sign      operand
    ML_AST_BINARY,    // operator  left right
    ML_AST_NOT,       //           operand
    ML_AST_AND,       //           left right
    ML_AST_OR,        //           left right
    ML_AST_SEQUENCE,  //           element...
    ML_AST_IF,        //           condition value [condition value]... value
    ML_AST_LET,       //           (binding | split)... body
    ML_AST_BINDING,   // name or _ value
    ML_AST_SPLIT,     //           variable variable... value
    ML_AST_VARIABLE,  // name or _
} MlAstKind;

// The flags of an AST node.
enum {
    ML_IN_ARGUMENT = 1 << 0, // it starts an argument, and has no parentheses around it
    ML_MAY_BE_NIL = 1 << 1,  // set by ml_find_nils
};

static inline Node *ml_last_child(const Node *node)
{
    return vec_last(&node->children);
}

static inline size_t ml_function_arity(const Node *function)
{
    return function->children.count - 1;
}

static inline bool ml_is_if_condition(const Node *conditional, size_t index)
{
    return index % 2 == 0 && index + 1 < conditional->children.count;
}

// What to write in place of a word from another language, or NULL.
const char *ml_advice_on_word(const char *word);

void ml_lex(Compilation *compilation);
void ml_parse(Compilation *compilation);
void ml_parse_expression(Compilation *compilation); // a file that is one expression

Node *ml_ast_new(Compilation *compilation, MlAstKind kind, Span span, const Token *token);
Node *ml_build_ast(Compilation *compilation, const Node *parse_tree); // of one without errors

// The checker is these two steps. Both take an AST that is a program or one expression.
void ml_resolve(Compilation *compilation);
void ml_infer(Compilation *compilation);

void ml_find_nils(Compilation *compilation);
void ml_lower(Compilation *compilation);

void ml_unparse(const Node *ast, Buffer *out);
void ml_generate(Buffer *out, uint64_t seed, size_t size);
const char *ml_describe_value(Arena *arena, const Symbol *variable, int64_t bits);
