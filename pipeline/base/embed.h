// Puts a file of the source tree into the program at build time, so that HTML, SQL, schemas and
// the like can live in files of their own kind:
//
//     EMBED_FILE(schema_sql, "grader/store/schema.sql");
//
// gives `const char schema_sql[]`, NUL-terminated. The path is from the project's root. The
// Makefile finds these lines to learn what depends on what, so keep the path on the first line.
#pragma once

#define EMBED_FILE(name, path)                                                                     \
    __asm__(".pushsection .rodata\n"                                                               \
            ".globl " #name "\n"                                                                   \
            ".hidden " #name "\n" #name ":\n"                                                      \
            ".incbin \"" path "\"\n"                                                               \
            ".byte 0\n"                                                                            \
            ".popsection\n");                                                                      \
    extern const char name[]
