#include "lang/language.h"

const Language lisp_language = {
    .name = "lisp",
    .title = "Lisp",
    .extensions = (const char *const[]){".lisp", NULL},
};
