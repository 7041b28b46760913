#include "input/simd/parser.h"

#include "input/layout/judge.h"

void simd_parser_learn(SimdParser *parser, const Fields *fields, Text row, char mark)
{
    const Layout *layout = parser->layout;
    const Columns *columns = &layout->columns;
    if (!judge_ignores_other_cells(layout, fields->count, fields->filled))
        return;
    const bool lettered = has_letter_column(columns, 0) || has_letter_column(columns, 1);
    parser->mark = mark;
    parser->width = fields->count > last_column(columns) && !lettered && !columns->has_parts
                        ? fields->count
                        : 0;
    size_t bare_length = columns->count - 1;
    for (size_t axis = 0; axis < columns->count; axis++) {
        parser->quoted_numbers |= fields->at[columns->at[axis]].quoted;
        bare_length += fields->at[columns->at[axis]].text.length;
        parser->needs_picking |= columns->at[axis] != axis;
    }
    parser->needs_picking |= fields->count != columns->count || *text_end(row) == '\r';
    parser->has_extras |= row.length != bare_length || strpbrk(layout->dialect.comments, "eEdD,") ||
                          (layout->dialect.separator == BLANKS && text_has(row, '\t'));
}

const InstructionSet *instruction_set(size_t rank)
{
    const InstructionSet *usable[3];
    size_t count = 0;
#ifdef __x86_64__
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt") &&
                      __builtin_cpu_supports("pclmul");
    if (avx2 && __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
        __builtin_cpu_supports("avx512vbmi2"))
        usable[count++] = &avx512_instructions;
    if (avx2)
        usable[count++] = &avx2_instructions;
#endif
    usable[count++] = &portable_instructions;
    return rank < count ? usable[rank] : NULL;
}
