// What the two halves of the mini-C checker share: check.c has the declarations and statements,
// and check_expression.c the expressions.
#pragma once

#include "lang/minic/minic.h"
#include "syntax/calls.h"

typedef struct {
    Compilation *compilation;
    Diagnostics *diagnostics;
    Scope *scope;
    Symbol *function;           // being checked, or NULL
    const Symbol *initialising; // the variable whose first value is being checked, or NULL
    size_t frame_bytes, global_bytes;
    Map unknown_names; // each is reported once
    Map globals;       // every global's declaration, even further down the file
    Calls calls;
} Checker;

extern const Type minic_int_type, minic_void_type, minic_string_type;

void minic_check_value(Checker *checker, Node *expression);
void minic_check_call(Checker *checker, Node *call);
