#include "base/flags.h"

#include "base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

// Finds the flag that `argument` spells, and any value attached to it.
static const Flag *find_flag(const Flag *flags, size_t count, const char *argument,
                             const char **attached)
{
    size_t length = strcspn(argument, "=");
    for (const Flag *flag = flags; flag < flags + count; flag++) {
        if (flag->name && strlen(flag->name) == length &&
            strncmp(flag->name, argument, length) == 0) {
            *attached = argument[length] ? argument + length + 1 : NULL;
            return flag;
        }
        if (flag->letter && argument[1] == flag->letter && !(flag->given && argument[2])) {
            *attached = argument[2] ? argument + 2 + (argument[2] == '=') : NULL;
            return flag;
        }
    }
    return NULL;
}

static const char *unknown_flag(Arena *arena, const Flag *flags, size_t count, const char *argument)
{
    NearMiss search = {.word = arena_strndup(arena, argument, strcspn(argument, "="))};
    for (size_t i = 0; i < count; i++) {
        if (flags[i].name) {
            near_miss_offer(&search, flags[i].name);
        }
    }
    if (search.best) {
        return arena_printf(arena, "unknown flag %s; did you mean %s?", search.word, search.best);
    }
    return arena_printf(arena, "unknown flag %s; --help lists the flags", search.word);
}

// Not "-", and not an expression such as "-1 + 2".
static bool looks_like_flag(const char *argument)
{
    return argument[0] == '-' && (argument[1] == '-' || isalpha((unsigned char)argument[1]));
}

const char *flags_parse(Arena *arena, const Flag *flags, size_t flag_count, int argc, char **argv,
                        StringVec *operands)
{
    bool flags_ended = false;
    for (int i = 0; i < argc; i++) {
        const char *argument = argv[i];
        if (flags_ended || !looks_like_flag(argument)) {
            vec_push(arena, operands, argument);
            continue;
        }
        if (strcmp(argument, "--") == 0) {
            flags_ended = true;
            continue;
        }
        const char *value = NULL;
        const Flag *flag = find_flag(flags, flag_count, argument, &value);
        if (!flag) {
            return unknown_flag(arena, flags, flag_count, argument);
        }
        if (flag->given) {
            if (value) {
                return arena_printf(arena, "%s takes no value", flag->name);
            }
            *flag->given = true;
            continue;
        }
        if (!value && i + 1 == argc) {
            return arena_printf(arena, "%s needs a value", argument);
        }
        value = value ? value : argv[++i];
        if (flag->values) {
            vec_push(arena, flag->values, value);
        } else {
            *flag->value = value;
        }
    }
    return NULL;
}

int flags_choose(Arena *arena, const char *what, const char *value, const char *const *choices,
                 size_t choice_count, const char **message)
{
    NearMiss search = {.word = value};
    Buffer list = buffer_new(arena);
    for (size_t i = 0; i < choice_count; i++) {
        if (strcasecmp(value, choices[i]) == 0) {
            return (int)i;
        }
        near_miss_offer(&search, choices[i]);
        buffer_printf(&list, "%s%s", i == 0 ? "" : ", ", choices[i]);
    }
    const char *hint = search.best ? arena_printf(arena, " (did you mean `%s`?)", search.best) : "";
    *message =
        arena_printf(arena, "unknown %s `%s`%s; choose from %s", what, value, hint, list.data);
    return -1;
}

void flags_split_list(Arena *arena, const char *list, StringVec *parts)
{
    while (*list) {
        size_t length = strcspn(list, ",");
        const char *part = text_trim(arena, list, length);
        if (*part) {
            vec_push(arena, parts, part);
        }
        list += length + (list[length] == ',');
    }
}

int usage_error(const char *command, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s: error: ", command);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    return EXIT_USAGE;
}
