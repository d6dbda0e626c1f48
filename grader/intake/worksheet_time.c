// Reads a worksheet's times without the machine's locales, which are rarely installed.
#include "grader/intake/worksheet_time.h"

#include "base/text.h"
#include "grader/support/units.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

// English, Spanish, Catalan, Portuguese, French, Italian, German, Dutch, the Scandinavian languages
// and Icelandic. Each name stands between spaces.
static const char *const months[] = {
    " january enero gener janeiro janvier gennaio januar jänner januari janúar ",
    " february febrero febrer fevereiro février febbraio februar februari febrúar ",
    " march marzo març março mars märz maart marts ",
    " april abril avril aprile apríl ",
    " may mayo maig maio mai maggio mei maj maí ",
    " june junio juny junho juin giugno juni júní ",
    " july julio juliol julho juillet luglio juli júlí ",
    " august agosto agost août augustus augusti ágúst ",
    " september septiembre setiembre setembre setembro septembre settembre ",
    " october octubre outubro octobre ottobre oktober október ",
    " november noviembre novembre novembro nóvember ",
    " december diciembre desembre dezembro décembre dicembre dezember desember ",
};

// The times of the submission and of the grade have titles that differ only in their brackets, and
// the submission's comes first.
int worksheet_time_column(const Row *header)
{
    for (int first = 0; (size_t)first < header->cells.count; first++) {
        const char *title = row_text(header, first);
        size_t length = strcspn(title, "(");
        for (int second = first + 1;
             length > 0 && title[length] && (size_t)second < header->cells.count; second++) {
            if (strncmp(title, row_text(header, second), length + 1) == 0) {
                return first;
            }
        }
    }
    return -1;
}

// From 1, or 0 for another word.
static int month_named(Arena *arena, const char *word)
{
    const char *spaced = arena_printf(arena, " %s ", word);
    for (size_t i = 0; i < COUNT_OF(months); i++) {
        if (strcasestr(months[i], spaced)) {
            return (int)i + 1;
        }
    }
    return 0;
}

// Whether the words after a time say "PM" or "p. m.", for the letter p.
static bool is_marked(const char *rest, char letter)
{
    rest += strcspn(rest, "aApP");
    return *rest && tolower((unsigned char)*rest) == letter &&
           tolower((unsigned char)rest[1 + strspn(rest + 1, ". \u00A0\u202F")]) == 'm';
}

bool read_worksheet_time(Arena *arena, const char *text, int64_t *seconds)
{
    if (read_moment(text, seconds)) {
        return true;
    }
    enum {
        DAY,
        YEAR,
        HOUR,
        MINUTE,
        NUMBER_COUNT
    };
    long numbers[NUMBER_COUNT] = {0};
    size_t count = 0;
    int month = 0;
    const char *ending = "";
    for (const char *at = text; *at; at += strspn(at, " ,.:'")) {
        char *end = NULL;
        if (!isdigit((unsigned char)*at)) {
            size_t length = strcspn(at, " ,.:'0123456789");
            month = month ? month : month_named(arena, arena_strndup(arena, at, length));
            at += length;
        } else if (count < NUMBER_COUNT) {
            numbers[count++] = strtol(at, &end, 10);
            ending = at = end;
        } else {
            return false;
        }
    }
    // Any other ending could be a zone, or "afternoon" in a language that is not known here.
    bool is_afternoon = is_marked(ending, 'p');
    bool has_twelve_hours = is_afternoon || is_marked(ending, 'a');
    if (count < NUMBER_COUNT || !month ||
        !(has_twelve_hours || !*ending || text_equal(ending, " Uhr"))) {
        return false;
    }
    long hour = has_twelve_hours ? numbers[HOUR] % 12 + (is_afternoon ? 12 : 0) : numbers[HOUR];
    return read_moment(arena_printf(arena, "%ld-%d-%ld %ld:%ld", numbers[YEAR], month, numbers[DAY],
                                    hour, numbers[MINUTE]),
                       seconds);
}
