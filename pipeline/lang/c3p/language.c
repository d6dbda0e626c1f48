#include "lang/language.h"

const Language c3p_language = {
    .name = "c3p",
    .title = "c3P",
    .extensions = (const char *const[]){".c3p", NULL},
};
