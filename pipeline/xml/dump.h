// The front end's stages as plain trees, which can be written, read back and compared.
// docs/stages.md gives both forms of each. For the IR, see xml/ir_xml.h.
// Several threads may use this at once, each with its own arena.
#pragma once

#include "syntax/compilation.h"
#include "xml/element.h"

typedef enum {
    DUMP_TOKENS,
    DUMP_PARSE,
    DUMP_AST,
    DUMP_SYMBOLS,
    DUMP_STAGE_COUNT,
} DumpStage;

typedef enum {
    DUMP_XML,
    DUMP_TEXT,
} DumpForm;

typedef enum {
    ROLE_ROOT,
    ROLE_TOKEN, // also a leaf of a parse tree; the text form gives those as ROLE_NODE
    ROLE_NODE,
    ROLE_SCOPE,
    ROLE_SYMBOL,
    ROLE_COUNT,
} DumpRole;

// The root stands for the stage. Its children are the tokens, or the one top node or scope.
// A scope's children are its symbols, and then the scopes inside it.
typedef struct DumpNode {
    DumpRole role;
    const char *kind; // never NULL
    const char *text; // a token's or node's text, a symbol's or scope's name; or NULL
    const char *type; // or NULL
    VEC(struct DumpNode *) children;

    // The rest is optional in a dump that was read, so it may be 0 or NULL.
    uint32_t line, column; // in the program
    uint32_t dump_line;    // where it was read
    uint32_t id, symbol;
    const char *category; // of a token

    // Only from dump_of.
    Span span;
    const Symbol *declared; // of a symbol
} DumpNode;

const char *dump_stage_name(DumpStage stage);
const char *dump_role_name(DumpRole role); // which is also its XML element

// NULL if the compilation has not reached the stage. What c3p's own library declares is left out.
// This and the writers recurse, so very deep trees need call_with_large_stack (base/process.h).
DumpNode *dump_of(Arena *arena, const Compilation *compilation, DumpStage stage);

// `root` is from dump_of or dump_read. `compilation` names the language and the file, or is NULL.
void dump_write(Buffer *out, const Compilation *compilation, const DumpNode *root, DumpForm form);

// Reads either form from decoded text (base/decode.h). Gives NULL after setting `error`.
DumpNode *dump_read(Arena *arena, DumpStage stage, const char *text, size_t length,
                    DumpError *error);

// The two halves of dump_read.
DumpNode *dump_from_xml(Arena *arena, DumpStage stage, const Element *root, DumpError *error);
DumpNode *dump_from_text(Arena *arena, DumpStage stage, const char *text, DumpError *error);

// Lexers often print the end of the file as a token. Both readers leave it out.
void dump_drop_end_token(DumpNode *root);

// The two halves of dump_write.
void dump_write_xml(Buffer *out, const Compilation *compilation, const DumpNode *root);
void dump_write_text(Buffer *out, const DumpNode *root);

// A node's line in the text form, without indentation or position: "binary + : i32".
char *dump_describe(Arena *arena, const DumpNode *node);

// Whether a span lies in a file of c3p's own library.
bool span_is_library(const Sources *sources, Span span);
