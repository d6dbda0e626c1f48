/* The sample student's lexer. Tokens are kept until the end, since an error must be all the output. */

%option noyywrap nounput noinput

%{
#include "support.h"

static Strings output;
static const char *previous = "newline";
static int line = 1, column = 1, start;

#define YY_USER_ACTION start = column; column += width(yytext);

/* In characters: the bytes that continue one in UTF-8 do not count. */
static int width(const char *text)
{
    int count = 0;
    for (; *text; text++) {
        count += (*text & 0xC0) != 0x80;
    }
    return count;
}

static void token(const char *kind)
{
    APPEND(&output, format("%d:%d %s %s", line, start, kind, yytext));
    previous = format("%s", kind);
}

static void end_line(void)
{
    if (!equal(previous, "newline")) {
        APPEND(&output, format("%d:%d newline", line, start));
    }
    previous = "newline";
}

#define KEEP_ONE_BYTE() do { yyless(1); column = start + 1; } while (0)
%}

LETTER      [A-Za-z_\x80-\xFF]
DIGITS      [0-9]+
REAL        {DIGITS}\.{DIGITS}([eE][-+]?{DIGITS})?
ESCAPE      \\[ntrbf0\\'"]
WIDE        [\xC0-\xFF][\x80-\xBF]+
KEYWORD     and|break|call|continue|else|end(for|func|if|proc|while)|f32|f64|for|func|i8|i16|i32|i64|if|not|or|proc|ret|while
SOFT        switch|endswitch|hide|readonly

%%

[ \t]+                              ;
"?".*                               ;
\n                                  { end_line(); line++; column = 1; }
<<EOF>>                             { start = column; end_line(); return 0; }

{KEYWORD}                           token(yytext);
T                                   token("true");
F                                   token("false");
"#add"                              token("add");
{SOFT}/[ \t]*[-+*/%^=<>!:[]         token("identifier");
{SOFT}                              token(is_one_of(previous, "newline hide readonly") ? yytext : "identifier");
{LETTER}({LETTER}|[0-9])*           token("identifier");

{DIGITS}                            token("integer");
{REAL}                              token("real");
({DIGITS}|{REAL}){LETTER}           reject(line, "a number runs into a letter");
{DIGITS}\.|\.{DIGITS}               reject(line, "a point needs digits on both sides");
'([^'\\\n]|{WIDE}|{ESCAPE})'        token("character");
\"([^"\\\n]|{ESCAPE})*\"            token("string");

"--"/[ \t]*({LETTER}|[0-9(])        { KEEP_ONE_BYTE(); token("minus"); }
"--"                                {
                                        if (is_one_of(previous, "identifier right_bracket")) {
                                            token("decrement");
                                        } else {
                                            KEEP_ONE_BYTE();
                                            token("minus");
                                        }
                                    }
"++"    token("increment");
"+"     token("plus");
"-"     token("minus");
"*"     token("star");
"/"     token("slash");
"%"     token("percent");
"^"     token("caret");
"="     token("assign");
"+="    token("plus_assign");
"-="    token("minus_assign");
"*="    token("star_assign");
"/="    token("slash_assign");
"%="    token("percent_assign");
"^="    token("caret_assign");
"=="    token("equal");
"!="    token("not_equal");
"<"     token("less");
"<="    token("less_equal");
">"     token("greater");
">="    token("greater_equal");
"("     token("left_paren");
")"     token("right_paren");
"["     token("left_bracket");
"]"     token("right_bracket");
"{"     token("left_brace");
"}"     token("right_brace");
":"     token("colon");
","     token("comma");
"."     token("dot");

.       reject(line, "no token starts with %s", yytext);

%%

int main(int argc, char **argv)
{
    yy_scan_string(read_input(argc, argv));
    yylex();
    for (int i = 0; i < output.count; i++) {
        puts(output.items[i]);
    }
    return 0;
}
