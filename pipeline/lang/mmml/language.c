#include "lang/language.h"

const Language mmml_language = {
    .name = "mmml",
    .title = "μmML",
    .extensions = (const char *const[]){".mmm", NULL},
};
