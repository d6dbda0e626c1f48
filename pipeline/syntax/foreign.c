#include "syntax/foreign.h"

#include "base/text.h"

#include <string.h>

const char *foreign_word_advice(const ForeignWord *table, const char *word)
{
    while (table->word && !text_equal(table->word, word)) {
        table++;
    }
    return table->advice;
}

bool lexer_skip_foreign_comment(Lexer *lexer, const ForeignComment *table, const char *marker)
{
    while (table->opener && !lexer_accept(lexer, table->opener)) {
        table++;
    }
    if (!table->opener) {
        return false;
    }
    Diagnostic *error =
        report_error(&lexer->compilation->diagnostics, "foreign-comment", lexer_span(lexer),
                     "`%s` does not start a comment here", table->opener);
    diagnostic_help(error, "a comment runs from `%s` to the end of the line", marker);
    const char *end = table->closer ? strstr(lexer->at, table->closer) : NULL;
    lexer->at = end ? end + strlen(table->closer) : lexer->at + strcspn(lexer->at, "\n");
    return true;
}
