// Memory, lists, text and input.
#include "support.h"

#include <stdarg.h>

void *allocate(size_t size)
{
    void *memory = calloc(1, size + 1);
    if (!memory) {
        give_up("out of memory");
    }
    return memory;
}

// The room doubles whenever the count reaches a power of two.
void *make_room(void *items, int count, size_t size)
{
    if (items && (count & (count - 1)) != 0) {
        return items;
    }
    void *larger = allocate(2 * (count + 1) * size);
    return items ? memcpy(larger, items, count * size) : larger;
}

char *format(const char *pattern, ...)
{
    va_list values;
    va_start(values, pattern);
    size_t size = vsnprintf(NULL, 0, pattern, values) + 1;
    va_end(values);
    char *text = allocate(size);
    va_start(values, pattern);
    vsnprintf(text, size, pattern, values);
    va_end(values);
    return text;
}

bool equal(const char *left, const char *right)
{
    return strcmp(left, right) == 0;
}

bool is_one_of(const char *word, const char *words)
{
    while (*words) {
        size_t length = strcspn(words, " ");
        if (length == strlen(word) && strncmp(word, words, length) == 0) {
            return true;
        }
        words += length + (words[length] == ' ');
    }
    return false;
}

char *read_input(int argc, char **argv)
{
    FILE *file = argc > 1 ? fopen(argv[1], "r") : stdin;
    if (!file) {
        give_up("cannot open %s", argv[1]);
    }
    char *text = NULL;
    bool is_empty = getdelim(&text, &(size_t){0}, '\0', file) < 0;
    fclose(file);
    char *whole = format("%s", is_empty ? "" : text);
    free(text);
    return whole;
}

Strings split(const char *text, const char *separators)
{
    Strings pieces = {0};
    for (text += strspn(text, separators); *text; text += strspn(text, separators)) {
        size_t length = strcspn(text, separators);
        APPEND(&pieces, format("%.*s", (int)length, text));
        text += length;
    }
    return pieces;
}

void reject(int line, const char *pattern, ...)
{
    printf("error %d\n", line);
    va_list values;
    va_start(values, pattern);
    fprintf(stderr, "line %d: ", line);
    vfprintf(stderr, pattern, values);
    va_end(values);
    fputc('\n', stderr);
    exit(1);
}

void give_up(const char *pattern, ...)
{
    va_list values;
    va_start(values, pattern);
    vfprintf(stderr, pattern, values);
    va_end(values);
    fputc('\n', stderr);
    exit(2);
}
