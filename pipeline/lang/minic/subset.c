// The table of what mini-C leaves out of C.
#include "lang/minic/subset.h"

#include "translate/names.h"

#include <string.h>

typedef struct {
    const char *spellings; // separated by spaces
    const char *subject;   // of the message, with its verb
    const char *help;
} FeatureInfo;

static const FeatureInfo features[FEATURE_COUNT] = {
    [FEATURE_POINTERS] = {"->", "pointers are",
                          "to share a value, return it or keep it in a global variable"},
    [FEATURE_STRUCTS] = {"struct union .", "structs and unions are",
                         "use one variable, or one vector, for each field"},
    [FEATURE_MACROS] = {"", "macros and the preprocessor are",
                        "use a global variable for a constant, and a function for a macro"},
    [FEATURE_OWN_HEADERS] =
        {"", "headers of your own are",
         "a program is one file; only `#include <...>` is allowed, and skipped"},
    [FEATURE_OTHER_TYPES] = {"char short long float double signed unsigned _Bool",
                             "types other than `int` are", "use `int`, which has 32 bits"},
    [FEATURE_TYPE_NAMES] = {"typedef enum", "`typedef` and `enum` are",
                            "use `int`, and global variables for named values"},
    [FEATURE_QUALIFIERS] = {"const static extern volatile register auto inline restrict",
                            "qualifiers and storage classes are",
                            "leave the word out; a value that must outlive a call can be global"},
    [FEATURE_REALS] = {"", "real numbers are", "every number is an `int`"},
    [FEATURE_CHARACTERS] = {"", "character constants are",
                            "use the character's code, or a string in double quotes to print it"},
    [FEATURE_SWITCH] = {"switch case default", "`switch` is", "use `if` and `else if`"},
    [FEATURE_DO] = {"do", "`do` loops are", "use a `while` loop"},
    [FEATURE_JUMPS] = {"break continue goto", "`break`, `continue` and `goto` are",
                       "test a flag in the loop's condition, or `return` from the function"},
    [FEATURE_SIZEOF] = {"sizeof", "`sizeof` is", "write the vector's size as a number"},
    [FEATURE_INCREMENTS] = {"++ --", "`++` and `--` are",
                            "write the assignment in full, as in `i = i + 1`"},
    [FEATURE_COMPOUND_ASSIGNMENTS] = {"+= -= *= /= %= &= |= ^= <<= >>=", "compound assignments are",
                                      "write the assignment in full: `x += 2` is `x = x + 2`"},
    [FEATURE_BITS] = {"| ^ ~ << >>", "bitwise operators are",
                      "logical or is `||`; for bits, use `*`, `/` and `%` with powers of two"},
    [FEATURE_AMPERSAND] = {"&", "`&`, for pointers and for bits, is", "logical and is `&&`"},
    [FEATURE_CONDITIONAL] = {"? :", "labels and the operator `?:` are", "use `if` and `else`"},
    [FEATURE_CASTS] = {"", "casts are", "every value is an `int` already"},
    [FEATURE_MATRICES] = {"", "vectors of vectors are",
                          "use one vector, and index it as `m[row * columns + column]`"},
    [FEATURE_INITIALISER_LISTS] = {"", "initialisers for vectors are",
                                   "give the size, and assign the elements; they start at 0"},
    [FEATURE_VECTOR_PARAMETERS] = {"", "vectors as parameters are", "make the vector global"},
    [FEATURE_MAIN_PARAMETERS] = {"", "parameters of `main` are", "write `main ()`"},
    [FEATURE_LIBRARY] = {"", "the C library is", "only `puts` and `printf` are built in"},
};

MissingFeature minic_feature_spelled(const char *text, size_t length)
{
    MissingFeature feature = 0;
    while (feature < FEATURE_COUNT && !word_list_has(features[feature].spellings, text, length)) {
        feature++;
    }
    return feature;
}

bool minic_is_library_function(const char *name)
{
    return word_list_has("abs atoi calloc exit fgets fprintf free getchar gets malloc memcpy "
                         "memset pow putchar rand scanf sprintf sqrt srand strcmp strcpy strlen",
                         name, strlen(name));
}

void minic_report_missing(Compilation *compilation, MissingFeature feature, Span span)
{
    if (!compilation->front_end) {
        compilation->front_end = NEW_ARRAY(compilation->arena, bool, FEATURE_COUNT);
    }
    bool *reported = compilation->front_end;
    if (!reported[feature]) {
        reported[feature] = true;
        Diagnostic *error = report_error(&compilation->diagnostics, "outside-subset", span,
                                         "%s outside the mini-C subset", features[feature].subject);
        diagnostic_help(error, "%s", features[feature].help);
    }
}
