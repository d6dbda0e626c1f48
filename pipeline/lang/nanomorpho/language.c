#include "lang/language.h"

const Language nanomorpho_language = {
    .name = "nanomorpho",
    .title = "NanoMorpho",
    .extensions = (const char *const[]){".nm", NULL},
};
