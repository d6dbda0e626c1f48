#include "lang/mmml/builtins.h"

const MlBuiltin ml_builtins[] = {
    {"print", ML_BUILTIN_PRINT, RT_text_print, ML_TYPE_NIL, 1},
    {"print_int", ML_BUILTIN_PRINT, RT_text_print, ML_TYPE_INT, 1},
    {"print_float", ML_BUILTIN_PRINT, RT_text_print, ML_TYPE_FLOAT, 1},
    {"print_str", ML_BUILTIN_PRINT, RT_text_print, ML_TYPE_STR, 1},
    {"read_int", ML_BUILTIN_READ, RT_text_read_int, ML_TYPE_INT, 0},
    {"read_float", ML_BUILTIN_READ, RT_text_read_float, ML_TYPE_FLOAT, 0},
    {"read_char", ML_BUILTIN_READ, RT_text_read_char, ML_TYPE_CHAR, 0},
    {"read_string", ML_BUILTIN_READ, RT_text_read_line, ML_TYPE_STR, 0},
    {"length", ML_BUILTIN_LENGTH, RT_sequence_length, ML_TYPE_NIL, 1},
    {"concat", ML_BUILTIN_CONCAT, RT_sequence_join, ML_TYPE_NIL, 2},
    {0},
};
