// The runtime from the inside. Its sources are compiled twice: for RISC-V, to link with programs,
// and for the host, to serve the interpreter. platform.h is all that differs between the two.
//
// Only memcpy, memmove, memset, memcmp, strlen, pow, fmod, floor and ceil come free. A function
// that calls anything else in the C library works too, but the programs that reach it take longer
// to link and start.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// A line in the low half, and the index of its file in the high half.
typedef int64_t PackedSite;

// Immutable, valid UTF-8. A null pointer is the empty string.
typedef struct {
    int64_t size;   // in bytes
    int64_t length; // in characters
    char bytes[];   // with a NUL after them
} String;

// The C types behind the names in functions.def.
#define C_VOID void
#define C_I8 int8_t
#define C_I32 int32_t
#define C_I64 int64_t
#define C_F64 double
#define C_PTR void *
#define C_STR const String *

#define AND_VOID
#define AND_I8 C_I8,
#define AND_I32 C_I32,
#define AND_I64 C_I64,
#define AND_F64 C_F64,
#define AND_PTR C_PTR,
#define AND_STR C_STR,

#define PROTOTYPE(name, result, a, b, c, d, ...)                                                   \
    C_##result c3p_##name(AND_##a AND_##b AND_##c AND_##d PackedSite);
#define RUNTIME(name, effects, result, ...)                                                        \
    PROTOTYPE(name, result, __VA_ARGS__, VOID, VOID, VOID, 0)
#include "runtime/functions.def"
#undef RUNTIME

// The last parameter of a function that cannot fail. Callers in C pass 0.
#define NO_SITE PackedSite unused_site __attribute__((unused))

// Ends the program with "FILE:LINE: runtime error: " and the parts, which end in NULL.
_Noreturn void rt_fail(PackedSite site, const char *first, ...) __attribute__((sentinel));

// Zeroed memory that the collector reclaims once no register, stack word, global or scanned object
// holds an address inside it. Objects never move.
typedef enum {
    HOLDS_DATA,
    HOLDS_POINTERS,
} Contents;

void *rt_allocate(int64_t size, Contents contents, PackedSite site);

// Writes the digits at the end of `text`, with a NUL after them, and returns where they start.
enum {
    INTEGER_TEXT_SIZE = 24
};
char *rt_format_integer(int64_t value, char text[INTEGER_TEXT_SIZE]);

// The same as %f, somewhere in `text`. The largest double has 309 digits before the point.
enum {
    FIXED_TEXT_SIZE = 320
};
char *rt_format_fixed(double value, char text[FIXED_TEXT_SIZE]);

void rt_write(const char *bytes, size_t size);

// The next byte of stdin, or -1 at its end. rt_peek_byte leaves it there.
int rt_read_byte(void);
int rt_peek_byte(void);

// The next line of stdin without its ending, or NULL at the end of the input.
const String *rt_read_line(PackedSite site);

// A string with room for `size` bytes, for the caller to fill.
String *rt_new_string(int64_t size, int64_t length, PackedSite site);

// A copy of any bytes; those that are not UTF-8 are read as Latin-1.
const String *rt_string_from(const char *bytes, size_t size, PackedSite site);

// Never NULL, so that its fields can be read.
const String *rt_string_or_empty(const String *string);

// These read the whole string, but for blanks around it, as a decimal number.
bool rt_parse_integer(const String *string, int64_t *value);
bool rt_parse_real(const String *string, double *value);
