// The table of languages. Nothing outside lang/ names one.
#include "lang/language.h"

#include "base/file.h"
#include "base/text.h"

#include <strings.h>

extern const Language c3p_language;
extern const Language minic_language;
extern const Language lisp_language;
extern const Language nanomorpho_language;
extern const Language mmml_language;

const Language *const languages[] = {
    &c3p_language, &minic_language, &lisp_language, &nanomorpho_language, &mmml_language, NULL,
};

const Language *language_named(const char *name)
{
    for (const Language *const *language = languages; *language; language++) {
        if (strcasecmp((*language)->name, name) == 0) {
            return *language;
        }
    }
    return NULL;
}

const Language *language_of_path(const char *path)
{
    for (const Language *const *language = languages; *language; language++) {
        for (const char *const *extension = (*language)->extensions; *extension; extension++) {
            if (strcasecmp(*extension, path_extension(path)) == 0) {
                return *language;
            }
        }
    }
    return NULL;
}

const Translation *language_translation(const Language *language, const char *name)
{
    for (const Translation *entry = language->translations; entry && entry->name; entry++) {
        if (text_equal(entry->name, name)) {
            return entry;
        }
    }
    return NULL;
}
