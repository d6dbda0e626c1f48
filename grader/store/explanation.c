#include "grader/store/explanation.h"

#include "base/text.h"
#include "grader/support/digest.h"

void record_explanation(Store *store, const char *outcome, const Explanation *explanation)
{
    store_run(store, "add-explanation", "tttttttttti",
              DIGEST_OF(store->arena, outcome, explanation->program, explanation->input), outcome,
              explanation->program, explanation->input, explanation->given,
              verdict_name(explanation->verdict), explanation->summary, explanation->detail,
              explanation->expected, explanation->actual, (int64_t)explanation->original_lines);
}

bool load_explanation(Store *store, Arena *arena, const char *outcome, Explanation *explanation)
{
    bool is_found = false;
    for (Query row = store_query(store, arena, "explanation", "t", outcome); query_next(&row);) {
        const char **texts[] = {&explanation->program, &explanation->input,  &explanation->given,
                                &explanation->summary, &explanation->detail, &explanation->expected,
                                &explanation->actual};
        for (size_t i = 0; i < COUNT_OF(texts); i++) {
            *texts[i] = query_text(&row);
        }
        explanation->verdict = verdict_named(query_text(&row));
        explanation->original_lines = (size_t)query_integer(&row);
        is_found = true;
    }
    return is_found;
}

bool explanation_needs_detail(const Explanation *explanation)
{
    return !text_ends_with(explanation->summary, "printed the wrong output") ||
           count_lines(explanation->expected) > 10;
}

size_t count_lines(const char *text)
{
    size_t lines = 0;
    for (; *text; text++) {
        lines += *text == '\n' || !text[1];
    }
    return lines;
}
