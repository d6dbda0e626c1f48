// The NanoMorpho front end (docs/nanomorpho.md): its tokens, its two trees and its phases.
#pragma once

#include "lang/language.h"

typedef enum {
    NM_NAME = FIRST_TOKEN_KIND,
    NM_INTEGER,
    NM_REAL,
    NM_CHARACTER,
    NM_STRING,
    NM_NULL,
    NM_TRUE,
    NM_FALSE,
    NM_ELSE,
    NM_ELSIF,
    NM_IF,
    NM_PRINTLN,
    NM_RETURN,
    NM_VAR,
    NM_WHILE,
    NM_OPERATOR, // any other run of operator characters, whether it has a meaning or not
    NM_ASSIGN,
    NM_AND,
    NM_OR,
    NM_NOT,
    NM_LEFT_PAREN,
    NM_RIGHT_PAREN,
    NM_LEFT_BRACE,
    NM_RIGHT_BRACE,
    NM_LEFT_BRACKET,
    NM_RIGHT_BRACKET,
    NM_COMMA,
    NM_SEMICOLON,
    NM_TOKEN_KIND_COUNT,
} NmTokenKind;

extern const TokenType nm_token_types[NM_TOKEN_KIND_COUNT];

// The kinds of parse tree node. parser.c has the rule for each.
typedef enum {
    NM_RULE_PROGRAM,
    NM_RULE_FUNCTION,
    NM_RULE_PARAMETERS,
    NM_RULE_VARIABLES,
    NM_RULE_BODY,
    NM_RULE_RETURN,
    NM_RULE_ASSIGNMENT,
    NM_RULE_BINARY,
    NM_RULE_UNARY,
    NM_RULE_GROUP,
    NM_RULE_CALL,
    NM_RULE_PRINTLN,
    NM_RULE_IF,
    NM_RULE_WHILE,
} NmRule;

// The kinds of AST node, with their text and their children.
typedef enum {
    NM_AST_PROGRAM,   //           function...
    NM_AST_FUNCTION,  // name      parameter... variable... body
    NM_AST_PARAMETER, // name
    NM_AST_VARIABLE,  // name
    NM_AST_BODY,      //           expression...
    NM_AST_LITERAL,   // as written; its token tells its kind
    NM_AST_NAME,      // name
    NM_AST_ASSIGN,    // name      value
    NM_AST_CALL,      // name      argument...
    NM_AST_PRINTLN,   //           value
    NM_AST_RETURN,    //           value
    NM_AST_UNARY,     // operator  operand
    NM_AST_BINARY,    // operator  left right
    NM_AST_NOT,       //           operand
    NM_AST_AND,       //           left right
    NM_AST_OR,        //           left right
    NM_AST_IF,        //           condition body [condition body]... [body]
    NM_AST_WHILE,     //           condition body
} NmAstKind;

// The flags that the checker sets on an expression.
enum {
    NM_ASSIGNS = 1 << 0, // it holds an assignment
    NM_RETURNS = 1 << 1, // it always leaves the function
};

static inline bool nm_is_literal(int token_kind)
{
    return token_kind >= NM_INTEGER && token_kind <= NM_FALSE;
}

static inline Node *nm_function_body(const Node *function)
{
    return vec_last(&function->children);
}

static inline size_t nm_function_arity(const Node *function)
{
    return (size_t)function->integer;
}

bool nm_is_strict(const Compilation *compilation);

// What a string or character literal holds, with its escapes replaced.
Buffer nm_unquote(Arena *arena, const Token *token);

void nm_lex(Compilation *compilation);
void nm_parse(Compilation *compilation);
Node *nm_build_ast(Compilation *compilation, const Node *parse_tree); // of one without errors
void nm_check(Compilation *compilation);
void nm_check_strict(Compilation *compilation, const Node *node);
void nm_lower(Compilation *compilation);

void nm_write_masm(Compilation *compilation, Listing *out);
bool nm_recognise(const char *text);
void nm_unparse(const Node *ast, Buffer *out);
void nm_generate(Buffer *out, uint64_t seed, size_t size);
const char *nm_describe_value(Arena *arena, const Symbol *variable, int64_t bits);
