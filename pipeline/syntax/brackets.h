// Closing what was opened: an error here also points at the bracket or keyword that opened it.
#pragma once

#include "syntax/parser.h"

// Consumes a token of kind `closer`, or reports it missing and gives the diagnostic to add to.
// Gives NULL if the token was there.
Diagnostic *parser_expect_closer(Parser *parser, int closer, const Token *opener);

// Whether the next token is the first on its line.
bool parser_at_new_line(const Parser *parser);
