// A file is lexed whole before it is parsed, so the parser would refuse 16 MiB of `1+1+1...` only
// after millions of tokens had been made for nothing. To refuse it at once, the lexer of a huge
// file pauses now and then, and tries the parser on the tokens that it has so far.
#pragma once

#include "syntax/lexer.h"

// The lexer asks after so many tokens, which leaves room for the longest chain of operators.
enum {
    PREVIEW_INTERVAL = 1 << 18
};

// True if it is time for such a trial, and the tokens so far are past one of the parser's limits.
// The lexer then stops, and the real parse reports it.
bool preview_finds_limit(const Lexer *lexer);
