#include "lang/language.h"

const Language minic_language = {
    .name = "minic",
    .title = "mini-C",
    .extensions = (const char *const[]){".c", NULL},
};
