/* The sample student's parser. Each token's value is a node with its text and line. */

%code requires {
#include "tokens.h"
#include "tree.h"
}

%code {
static Tokens tokens;
static Node *root;
static int last_line;
static int yylex(void);

static void yyerror(const char *message)
{
    reject(last_line, "%s", message);
}

static Node *as(const char *kind, Node *token)
{
    token->kind = kind;
    return token;
}

static Node *bare(const char *kind, const Node *place)
{
    return node_new(kind, "", place->line);
}

static Node *pair(Node *parent, Node *first, Node *second)
{
    return node_add(node_add(parent, first), second);
}

static Node *adopt(Node *parent, const Node *list)
{
    for (int i = 0; i < list->children.count; i++) {
        node_add(parent, child(list, i));
    }
    return parent;
}

#define EMPTY(kind) node_new(kind, "", last_line)
}

%define api.value.type {Node *}

%token NAME LITERAL NUMBER_TYPE MODIFIER LABEL_END DEFAULT LENGTH STEP ADD NEWLINE
%token FUNC ENDFUNC PROC ENDPROC IF ELSE ENDIF WHILE ENDWHILE FOR ENDFOR SWITCH ENDSWITCH
%token RET JUMP CALL

%precedence GREEDY
%precedence ','
%right '=' UPDATE
%left OR
%left AND
%left EQUALITY
%left '<' '>' ORDER
%left '+' '-'
%left PRODUCT
%precedence NOT
%precedence '[' LENGTH STEP

%%

file:        program                                { root = $1; } ;
program:     %empty                                 { $$ = node_new("program", "", 1); }
           | program item NEWLINE                   { $$ = node_add($1, $2); } ;
item:        ADD '<' path '>'                       { $$ = as("import", $3); }
           | declaration
           | routine
           | modifiers routine                      { $$ = adopt(adopt(node_new($2->kind, $2->text, $2->line), $1), $2); } ;
path:        NAME
           | path '.' NAME                          { $$->text = format("%s.%s", $1->text, $3->text); } ;
routine:     FUNC NAME result parameters NEWLINE block ENDFUNC
                                                    { $$ = node_add(adopt(node_add(as("function", $2), $3), $4), $6); }
           | PROC NAME parameters NEWLINE block ENDPROC
                                                    { $$ = node_add(adopt(as("procedure", $2), $3), $5); } ;
result:      %empty                                 { $$ = NULL; }
           | ':' type                               { $$ = $2; } ;
parameters:  '(' ')'
           | '(' typed_names ')'                    { $$ = $2; } ;
typed_names: NAME ':' type                          { $$ = node_add(EMPTY(""), node_add(as("parameter", $1), $3)); }
           | typed_names ',' NAME ':' type          { $$ = node_add($1, node_add(as("parameter", $3), $5)); } ;
modifiers:   MODIFIER                               { $$ = node_add(EMPTY(""), as("modifier", $1)); }
           | modifiers MODIFIER                     { $$ = node_add($1, as("modifier", $2)); } ;
declaration: NAME ':' type value                    { $$ = pair(as("declaration", $1), $3, $4); }
           | modifiers NAME ':' type value          { $$ = pair(adopt(as("declaration", $2), $1), $4, $5); } ;
value:       %empty                                 { $$ = NULL; }
           | '=' expression                         { $$ = $2; } ;
type:        element                                { $$ = as("type", $1); }
           | element '[' ']'                        { $$ = as("array_type", $1); }
           | element '[' expression ']'             { $$ = node_add(as("array_type", $1), $3); } ;
element:     NUMBER_TYPE | NAME ;

block:       %empty                                 { $$ = EMPTY("block"); }
           | block statement NEWLINE                { $$ = node_add($1, $2); } ;
statement:   declaration
           | expression
           | branches ENDIF
           | branches ELSE NEWLINE block ENDIF      { $$ = node_add($1, $4); }
           | WHILE condition block ENDWHILE         { $$ = pair(bare("while", $1), $2, $3); }
           | FOR '(' start ',' expression ',' expression ')' NEWLINE block ENDFOR
                                                    { $$ = pair(pair(bare("for", $1), $3, $5), $7, $10); }
           | heading ENDSWITCH
           | cases ENDSWITCH
           | RET                                    { $$ = bare("return", $1); }
           | RET expression                         { $$ = node_add(bare("return", $1), $2); }
           | JUMP                                   { $$ = bare($1->text, $1); } ;
start:       declaration | expression ;
condition:   '(' expression ')' NEWLINE             { $$ = $2; } ;
branches:    IF condition block                     { $$ = pair(bare("if", $1), $2, $3); }
           | branches ELSE IF condition block       { $$ = pair($1, $4, $5); } ;

/* A statement joins the block of the latest label, which saves looking ahead for a colon. */
heading:     SWITCH condition                       { $$ = node_add(bare("switch", $1), $2); } ;
cases:       heading label                          { $$ = node_add($1, $2); }
           | cases label                            { $$ = node_add($1, $2); }
           | cases statement NEWLINE                { node_add(child(child($1, -1), -1), $2); } ;
label:       expression LABEL_END NEWLINE           { $$ = pair(bare("case", $1), $1, EMPTY("block")); }
           | DEFAULT LABEL_END NEWLINE              { $$ = node_add(bare("default", $1), EMPTY("block")); } ;

expression:  expression '=' expression              { $$ = pair(as("assign", $2), $1, $3); }
           | expression UPDATE expression           { $$ = pair(as("assign", $2), $1, $3); }
           | expression OR expression               { $$ = pair(as("binary", $2), $1, $3); }
           | expression AND expression              { $$ = pair(as("binary", $2), $1, $3); }
           | expression EQUALITY expression         { $$ = pair(as("binary", $2), $1, $3); }
           | expression ORDER expression            { $$ = pair(as("binary", $2), $1, $3); }
           | expression '<' expression              { $$ = pair(as("binary", $2), $1, $3); }
           | expression '>' expression              { $$ = pair(as("binary", $2), $1, $3); }
           | expression '+' expression              { $$ = pair(as("binary", $2), $1, $3); }
           | expression '-' expression              { $$ = pair(as("binary", $2), $1, $3); }
           | expression PRODUCT expression          { $$ = pair(as("binary", $2), $1, $3); }
           | '-' expression %prec NOT               { $$ = node_add(as("unary", $1), $2); }
           | NOT expression                         { $$ = node_add(as("unary", $1), $2); }
           | expression '[' expression ']'          { $$ = pair(bare("index", $2), $1, $3); }
           | expression LENGTH                      { $$ = node_add(bare("length", $2), $1); }
           | expression STEP                        { $$ = node_add(as("increment", $2), $1); }
           | CALL NAME %prec GREEDY                 { $$ = as("call", $2); }
           | CALL NAME arguments %prec GREEDY       { $$ = adopt(as("call", $2), $3); }
           | '(' expression ')'                     { $$ = $2; }
           | '{' gap '}'                            { $$ = bare("list", $1); }
           | '{' gap elements gap '}'               { $$ = adopt(bare("list", $1), $3); }
           | NAME                                   { $$ = as("name", $1); }
           | LITERAL ;
arguments:   expression %prec GREEDY                { $$ = node_add(EMPTY(""), $1); }
           | arguments ',' expression %prec GREEDY  { $$ = node_add($1, $3); } ;
elements:    expression                             { $$ = node_add(EMPTY(""), $1); }
           | elements ',' gap expression            { $$ = node_add($1, $4); } ;
gap:         %empty                                 { $$ = NULL; }
           | NEWLINE ;

%%

static const struct {
    const char *kinds;
    int symbol;
} symbols[] = {
    {"end", YYEOF}, {"newline", NEWLINE}, {"identifier", NAME}, {"add", ADD},
    {"integer real character string true false", LITERAL},
    {"i8 i16 i32 i64 f32 f64", NUMBER_TYPE}, {"hide readonly", MODIFIER},
    {"func", FUNC}, {"endfunc", ENDFUNC}, {"proc", PROC}, {"endproc", ENDPROC},
    {"if", IF}, {"else", ELSE}, {"endif", ENDIF}, {"while", WHILE}, {"endwhile", ENDWHILE},
    {"for", FOR}, {"endfor", ENDFOR}, {"switch", SWITCH}, {"endswitch", ENDSWITCH},
    {"ret", RET}, {"break continue", JUMP}, {"call", CALL},
    {"plus_assign minus_assign star_assign slash_assign percent_assign caret_assign", UPDATE},
    {"or", OR}, {"and", AND}, {"not", NOT}, {"equal not_equal", EQUALITY},
    {"less_equal greater_equal", ORDER}, {"star slash percent caret", PRODUCT},
    {"increment decrement", STEP},
};

static int yylex(void)
{
    const Token *token = advance(&tokens);
    bool is_boolean = is_one_of(token->kind, "true false");
    last_line = token->line;
    yylval = node_new(is_boolean ? "boolean" : token->kind, token->text, token->line);
    if (equal(token->kind, "colon") && equal(peek(&tokens)->kind, "newline")) {
        return LABEL_END;
    }
    if (equal(token->kind, "dot") && equal(peek(&tokens)->text, "L")) {
        advance(&tokens);
        return LENGTH;
    }
    if (equal(token->text, "def") && equal(peek(&tokens)->kind, "colon") &&
        equal(peek(&tokens)[1].kind, "newline")) {
        return DEFAULT;
    }
    for (int i = 0; i < COUNT_OF(symbols); i++) {
        if (is_one_of(token->kind, symbols[i].kinds)) {
            return symbols[i].symbol;
        }
    }
    return *token->text;
}

int main(int argc, char **argv)
{
    tokens = tokens_read(read_input(argc, argv));
    yyparse();
    tree_write(root);
    return 0;
}
