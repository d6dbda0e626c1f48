// Matches names to students. A doubtful match is no match: a submission under its own name is
// easy to see and to mend, and one under another student's name is not.
#include "base/decode.h"
#include "base/text.h"
#include "base/utf8.h"
#include "grader/intake/roster.h"

#include <string.h>
#include <wctype.h>

enum {
    FIRST_ACCENTED = 0xC0,
    FIRST_COMBINING = 0x300,
    LAST_COMBINING = 0x36F,
};

// The letter under the accent, from U+00C0 on; a dot for a character that is not such a pair.
static const char base_letters[] =
    "aaaaaa.ceeeeiiii.nooooo..uuuuy..aaaaaa.ceeeeiiii.nooooo..uuuuy.y"
    "aaaaaaccccccccdd..eeeeeeeeeegggggggghh..iiiiiiiii...jjkk.llllll."
    "...nnnnnn...oooooo..rrrrrrsssssssstttt..uuuuuuuuuuuuwwyyyzzzzzz.";

static bool same_text(const char *left, const char *right)
{
    return left && right && strcasecmp(left, right) == 0;
}

// The next character of a name, in lower case and without its accent, or 0 at the end.
static uint32_t next_letter(const char **text)
{
    uint32_t letter = FIRST_COMBINING;
    while (letter >= FIRST_COMBINING && letter <= LAST_COMBINING) {
        size_t size = utf8_decode(*text, MAX(strnlen(*text, UTF8_MAX_BYTES), 1), &letter);
        *text += letter ? MAX(size, 1) : 0;
    }
    size_t index = letter - FIRST_ACCENTED;
    if (index < sizeof base_letters - 1 && base_letters[index] != '.') {
        return (uint32_t)base_letters[index];
    }
    return is_unicode_space(letter) ? ' ' : towlower(letter);
}

// macOS writes an accent as a character of its own, and some downloads drop it.
static bool same_name(const char *left, const char *right)
{
    for (uint32_t letter; left && right && (letter = next_letter(&left)) == next_letter(&right);) {
        if (!letter) {
            return true;
        }
    }
    return false;
}

static bool ends_with_login(const char *name, const char *login)
{
    size_t length = strlen(name);
    size_t own = login ? strlen(login) : 0;
    return own > 0 && length > own + 1 && name[length - own - 1] == '-' &&
           same_text(name + length - own, login);
}

// How surely `name` means this student: 0 for not at all.
static size_t name_strength(const Student *student, const char *name)
{
    enum {
        ABOVE_ANY_SUFFIX = 1 << 16
    };
    if (!name) {
        return 0;
    }
    if (text_equal(name, student->alias)) {
        return ABOVE_ANY_SUFFIX + 2;
    }
    if (same_text(name, student->identifier) || same_text(name, student->login) ||
        same_text(name, student->email)) {
        return ABOVE_ANY_SUFFIX + 1;
    }
    const char *at = student->email ? strchr(student->email, '@') : NULL;
    if (same_name(name, student->name) || text_equal(name, student->student) ||
        (at && strlen(name) == (size_t)(at - student->email) &&
         strncasecmp(name, student->email, strlen(name)) == 0)) {
        return ABOVE_ANY_SUFFIX;
    }
    const char *login = student->login ? student->login : student->identifier;
    return ends_with_login(name, login) ? strlen(login) : 0;
}

static bool ids_differ(const char *left, const char *right)
{
    return left && right && !same_text(left, right);
}

// How surely two records are of one person. Either may be known only by a submission's name.
static size_t person_strength(const Student *known, const Student *person)
{
    if (known->platform_id && person->platform_id &&
        text_equal(known->platform, person->platform)) {
        return text_equal(known->platform_id, person->platform_id) ? SIZE_MAX : 0;
    }
    if (same_text(known->identifier, person->identifier)) {
        return SIZE_MAX - 1;
    }
    if (same_text(known->email, person->email) || same_text(known->login, person->login)) {
        return SIZE_MAX - 2;
    }
    if (ids_differ(known->identifier, person->identifier) ||
        ids_differ(known->email, person->email)) {
        return 0;
    }
    size_t strength = MAX(name_strength(known, person->alias), name_strength(person, known->alias));
    return MAX(strength, (size_t)same_name(known->name, person->name));
}

Student *class_find_person(const StudentVec *class, const Student *person)
{
    Student *best = NULL;
    size_t best_strength = 0;
    for (size_t i = 0; i < class->count; i++) {
        size_t strength = person_strength(class->items[i], person);
        if (strength > 0 && strength >= best_strength) {
            best = strength > best_strength ? class->items[i] : NULL;
            best_strength = strength;
        }
    }
    return best;
}

Student *class_find(const StudentVec *class, const char *name)
{
    for (size_t i = 0; i < class->count; i++) {
        if (text_equal(class->items[i]->student, name)) {
            return class->items[i];
        }
    }
    return class_find_person(class, &(Student){.alias = name});
}

static bool name_is_taken(const StudentVec *class, const char *name)
{
    const Student *holder = class_find(class, name);
    return holder && text_equal(holder->student, name);
}

Student *class_add(Arena *arena, StudentVec *class, const Student *person, const char *name)
{
    Student *student = arena_copy(arena, person, sizeof *person);
    student->student = name;
    if (name_is_taken(class, name) && person->platform_id) {
        student->student = arena_printf(arena, "%s (%s)", name, person->platform_id);
    }
    for (int number = 2; name_is_taken(class, student->student); number++) {
        student->student = arena_printf(arena, "%s (%d)", name, number);
    }
    vec_push(arena, class, student);
    return student;
}

const char *class_earlier_name(const StudentVec *class, const Handin *handin)
{
    const Student *student = class_find_person(
        class, &(Student){.platform = handin->platform, .platform_id = handin->platform_id});
    // The suffix of a namesake comes and goes with the other's submission.
    return student && student->alias && !text_starts_with(student->alias, handin->name) &&
                   !text_starts_with(handin->name, student->alias)
               ? student->alias
               : NULL;
}

Student *class_claim(Arena *arena, StudentVec *class, const Handin *handin)
{
    Student person = {
        .platform = handin->platform, .platform_id = handin->platform_id, .alias = handin->name};
    Student *student = class_find_person(class, &person);
    if (!student) {
        return class_add(arena, class, &person, handin->name);
    }
    student->alias = handin->name;
    if (handin->platform) {
        student->platform = handin->platform;
        student->platform_id = handin->platform_id;
    }
    return student;
}

Student *class_find_pair(const StudentVec *class, const StudentVec *people, const Student *person)
{
    Student *student = class_find_person(class, person);
    return student && class_find_person(people, student) == person ? student : NULL;
}
