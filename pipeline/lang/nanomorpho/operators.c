#include "lang/nanomorpho/operators.h"

#include "base/text.h"

const NmOperator *nm_find_operator(const char *spelling, size_t operand_count)
{
    static const NmOperator operators[] = {
        {"+", 2, OP_ADD, RT_dynamic_add},       {"-", 2, OP_SUB, RT_dynamic_subtract},
        {"*", 2, OP_MUL, RT_dynamic_multiply},  {"/", 2, OP_DIV, RT_dynamic_divide},
        {"%", 2, OP_REM, RT_dynamic_remainder}, {"++", 2, OP_CALL, RT_dynamic_join},
        {"==", 2, OP_EQ, RT_dynamic_equal},     {"!=", 2, OP_NE, RT_dynamic_not_equal},
        {"<", 2, OP_LT, RT_dynamic_less},       {"<=", 2, OP_LE, RT_dynamic_less_or_equal},
        {">", 2, OP_GT, RT_dynamic_greater},    {">=", 2, OP_GE, RT_dynamic_greater_or_equal},
        {"-", 1, OP_NEG, RT_dynamic_negate},    {"+", 1, OP_COPY, RT_dynamic_plus},
    };
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        if (operators[i].operand_count == operand_count &&
            text_equal(operators[i].spelling, spelling)) {
            return &operators[i];
        }
    }
    return NULL;
}
