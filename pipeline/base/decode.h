// The one decoder for every text file that c3p reads. It takes files as people save them: UTF-8
// with or without a byte-order mark, UTF-16 and UTF-32, Windows-1252, and any line ending.
#pragma once

#include "base/arena.h"

typedef enum {
    TEXT_OK,
    TEXT_UNREADABLE, // missing, or no permission
    TEXT_IS_FOLDER,
    TEXT_TOO_LARGE,
    TEXT_IS_BINARY,
    TEXT_UNKNOWN_ENCODING,
} TextStatus;

typedef struct {
    TextStatus status;
    const char *problem; // unless TEXT_OK: a phrase to follow "PATH: ", such as "this is a folder"

    char *data; // valid UTF-8 with no NUL, no byte-order mark, and "\n" for every line ending
    size_t length;

    // What the file was, for the rare caller that writes it back.
    const char *encoding; // as iconv names it
    bool had_byte_order_mark;
    const char *line_ending;
} Text;

Text text_decode(Arena *arena, const char *bytes, size_t length);

// Reads and decodes a file of at most `limit` bytes. The path "-" is standard input.
Text text_read_file(Arena *arena, const char *path, size_t limit);

// Converts between two encodings that iconv knows. Returns NULL if the bytes are not valid `from`,
// or have no spelling in `to`.
char *text_convert(Arena *arena, const char *from, const char *to, const char *bytes,
                   size_t *length);

// Whether a character looks like a space: the no-break space and its kin, and those of no width.
bool is_unicode_space(uint32_t code_point);
