// The tokens of c3P, and its three standards.
#pragma once

#include "syntax/compilation.h"

// X(KIND, name in dumps, category, spelling)
#define C3P_SPELT_TOKENS(X)                                                                        \
    X(ADD, "add", KEYWORD, "#add")                                                                 \
    X(AND, "and", KEYWORD, "and")                                                                  \
    X(BREAK, "break", KEYWORD, "break")                                                            \
    X(CALL, "call", KEYWORD, "call")                                                               \
    X(CONTINUE, "continue", KEYWORD, "continue")                                                   \
    X(ELSE, "else", KEYWORD, "else")                                                               \
    X(FALSE, "false", KEYWORD, "F")                                                                \
    X(HIDE, "hide", KEYWORD, "hide")                                                               \
    X(NOT, "not", KEYWORD, "not")                                                                  \
    X(OR, "or", KEYWORD, "or")                                                                     \
    X(READONLY, "readonly", KEYWORD, "readonly")                                                   \
    X(RET, "ret", KEYWORD, "ret")                                                                  \
    X(TRUE, "true", KEYWORD, "T")                                                                  \
    X(FUNC, "func", KEYWORD, "func") /* what opens a block, then in the same order what ends it */ \
    X(PROC, "proc", KEYWORD, "proc")                                                               \
    X(IF, "if", KEYWORD, "if")                                                                     \
    X(WHILE, "while", KEYWORD, "while")                                                            \
    X(FOR, "for", KEYWORD, "for")                                                                  \
    X(SWITCH, "switch", KEYWORD, "switch")                                                         \
    X(ENDFUNC, "endfunc", KEYWORD, "endfunc")                                                      \
    X(ENDPROC, "endproc", KEYWORD, "endproc")                                                      \
    X(ENDIF, "endif", KEYWORD, "endif")                                                            \
    X(ENDWHILE, "endwhile", KEYWORD, "endwhile")                                                   \
    X(ENDFOR, "endfor", KEYWORD, "endfor")                                                         \
    X(ENDSWITCH, "endswitch", KEYWORD, "endswitch")                                                \
    X(I8, "i8", KEYWORD, "i8")                                                                     \
    X(I16, "i16", KEYWORD, "i16")                                                                  \
    X(I32, "i32", KEYWORD, "i32")                                                                  \
    X(I64, "i64", KEYWORD, "i64")                                                                  \
    X(F32, "f32", KEYWORD, "f32")                                                                  \
    X(F64, "f64", KEYWORD, "f64")                                                                  \
    X(PLUS, "plus", OPERATOR, "+") /* arithmetic, then in the same order its assignments */        \
    X(MINUS, "minus", OPERATOR, "-")                                                               \
    X(STAR, "star", OPERATOR, "*")                                                                 \
    X(SLASH, "slash", OPERATOR, "/")                                                               \
    X(PERCENT, "percent", OPERATOR, "%")                                                           \
    X(CARET, "caret", OPERATOR, "^")                                                               \
    X(PLUS_ASSIGN, "plus_assign", OPERATOR, "+=")                                                  \
    X(MINUS_ASSIGN, "minus_assign", OPERATOR, "-=")                                                \
    X(STAR_ASSIGN, "star_assign", OPERATOR, "*=")                                                  \
    X(SLASH_ASSIGN, "slash_assign", OPERATOR, "/=")                                                \
    X(PERCENT_ASSIGN, "percent_assign", OPERATOR, "%=")                                            \
    X(CARET_ASSIGN, "caret_assign", OPERATOR, "^=")                                                \
    X(ASSIGN, "assign", OPERATOR, "=")                                                             \
    X(INCREMENT, "increment", OPERATOR, "++")                                                      \
    X(DECREMENT, "decrement", OPERATOR, "--")                                                      \
    X(EQUAL, "equal", OPERATOR, "==")                                                              \
    X(NOT_EQUAL, "not_equal", OPERATOR, "!=")                                                      \
    X(LESS, "less", OPERATOR, "<")                                                                 \
    X(LESS_EQUAL, "less_equal", OPERATOR, "<=")                                                    \
    X(GREATER, "greater", OPERATOR, ">")                                                           \
    X(GREATER_EQUAL, "greater_equal", OPERATOR, ">=")                                              \
    X(LEFT_PAREN, "left_paren", PUNCTUATION, "(")                                                  \
    X(LEFT_BRACKET, "left_bracket", PUNCTUATION, "[")                                              \
    X(LEFT_BRACE, "left_brace", PUNCTUATION, "{")                                                  \
    X(RIGHT_PAREN, "right_paren", PUNCTUATION, ")")                                                \
    X(RIGHT_BRACKET, "right_bracket", PUNCTUATION, "]")                                            \
    X(RIGHT_BRACE, "right_brace", PUNCTUATION, "}")                                                \
    X(COLON, "colon", PUNCTUATION, ":")                                                            \
    X(COMMA, "comma", PUNCTUATION, ",")                                                            \
    X(DOT, "dot", PUNCTUATION, ".")

enum {
    TOKEN_NEWLINE = FIRST_TOKEN_KIND,
    TOKEN_IDENTIFIER,
    TOKEN_INTEGER,
    TOKEN_REAL,
    TOKEN_CHARACTER,
    TOKEN_STRING,
#define X(KIND, name, category, spelling) TOKEN_##KIND,
    C3P_SPELT_TOKENS(X)
#undef X
    TOKEN_KIND_COUNT,
};

extern const TokenType c3p_token_types[TOKEN_KIND_COUNT];

TokenList c3p_lex(Compilation *compilation, const SourceFile *file);

typedef enum {
    STANDARD_C3P,    // both manuals at once
    STANDARD_STRICT, // the smaller manual alone
    STANDARD_C3PC,   // as the first, with the habits of the original compiler
} Standard;

Standard c3p_standard(const Compilation *compilation);

static inline bool opens_block(int kind)
{
    return kind >= TOKEN_FUNC && kind <= TOKEN_SWITCH;
}

static inline bool closes_block(int kind)
{
    return kind >= TOKEN_ENDFUNC && kind <= TOKEN_ENDSWITCH;
}

static inline int closer_of(int opener)
{
    return opener - TOKEN_FUNC + TOKEN_ENDFUNC;
}

static inline int opener_of(int closer)
{
    return closer - TOKEN_ENDFUNC + TOKEN_FUNC;
}

static inline bool opens_bracket(int kind)
{
    return kind >= TOKEN_LEFT_PAREN && kind <= TOKEN_LEFT_BRACE;
}

static inline bool closes_bracket(int kind)
{
    return kind >= TOKEN_RIGHT_PAREN && kind <= TOKEN_RIGHT_BRACE;
}

static inline bool ends_line(int kind)
{
    return kind == TOKEN_NEWLINE || kind == TOKEN_END;
}

static inline bool is_type_keyword(int kind)
{
    return kind >= TOKEN_I8 && kind <= TOKEN_F64;
}

static inline bool is_assignment_operator(int kind)
{
    return kind >= TOKEN_PLUS_ASSIGN && kind <= TOKEN_ASSIGN;
}

static inline bool is_comparison_operator(int kind)
{
    return kind >= TOKEN_EQUAL && kind <= TOKEN_GREATER_EQUAL;
}

// `+` for `+=`, and so on.
static inline int arithmetic_of(int assignment)
{
    return assignment - TOKEN_PLUS_ASSIGN + TOKEN_PLUS;
}

// Whether a word before this token is a variable that is being declared or assigned.
static inline bool follows_variable(int kind)
{
    return kind == TOKEN_COLON || kind == TOKEN_LEFT_BRACKET || is_assignment_operator(kind) ||
           kind == TOKEN_INCREMENT || kind == TOKEN_DECREMENT;
}
