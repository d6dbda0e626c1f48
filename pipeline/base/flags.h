// Command-line parsing for all three commands. Flags go before or after operands, as
// `--flag value`, `--flag=value`, `-o value` or `-ovalue`; `--` ends them.
#pragma once

#include "base/vec.h"

// Exactly one of `given`, `value` and `values` is set, and says what kind of flag this is.
typedef struct {
    const char *name;   // "--output", or NULL
    char letter;        // 'o', or 0
    bool *given;        // takes no value
    const char **value; // takes one; the last wins
    StringVec *values;  // takes one, and may be repeated
} Flag;

typedef VEC(Flag) FlagVec;

// Parses argv[0..argc), which holds neither the program's nor the subcommand's name. Returns NULL,
// or a message that names the wrong flag and the one probably meant.
const char *flags_parse(Arena *arena, const Flag *flags, size_t flag_count, int argc, char **argv,
                        StringVec *operands);

// Finds `value` among `choices`. Returns -1 if it is none of them, and then sets `*message`.
// `what` names the thing being chosen: "stage", "format".
int flags_choose(Arena *arena, const char *what, const char *value, const char *const *choices,
                 size_t choice_count, const char **message);

// Splits "a,b,c" and appends the parts.
void flags_split_list(Arena *arena, const char *list, StringVec *parts);

// Prints "COMMAND: error: ..." on stderr and returns EXIT_USAGE.
int usage_error(const char *command, const char *format, ...) PRINTF_LIKE(2, 3);
