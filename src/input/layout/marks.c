#include "input/layout/marks.h"

#include "input/cells/number.h"
#include "input/layout/judge.h"

/* Such as 1.500: one to three digits, the mark, and three more. */
static bool could_be_thousands(Text number, char mark)
{
    number = text_after(number, is_sign(number.bytes[0]));
    return number.length >= 5 && number.length <= 7 && number.bytes[0] != '0' &&
           text_end(number)[-4] == mark;
}

/* The reader sees only the coordinates. If their mark could always part thousands, and another
 * column has the other mark, it probably does. */
static bool mark_is_credible(const Sample *sample, size_t first, const Columns *columns, char mark,
                             Failure *failure)
{
    const SampleRow *suspect = NULL;
    bool contradicted = false;
    for (const SampleRow *row = sample->rows + first; row < sample->rows + sample->count; row++) {
        for (size_t i = 0; i < row->fields.count; i++) {
            const Text text = text_trimmed(row->fields.at[i].text);
            if (row->kinds[i] != CELL_NUMBER)
                continue;
            if (!columns_include(columns, i))
                contradicted |= text_has(text, mark == '.' ? ',' : '.');
            else if (text_has(text, mark) && !could_be_thousands(text, mark))
                return true;
            else if (text_has(text, mark) && !suspect)
                suspect = row;
        }
    }
    return !suspect || !contradicted ||
           FAIL(failure, suspect->line, MARK_CLASH, excerpt(suspect->span.text).text);
}

bool marks_are_credible(const Sample *sample, const Layout *layout, Failure *failure)
{
    size_t first = 0;
    while (first < sample->count && sample->rows[first].line < layout->body_line)
        first++;
    return layout->mark != EITHER_MARK ||
           (mark_is_credible(sample, first, &layout->columns, '.', failure) &&
            mark_is_credible(sample, first, &layout->columns, ',', failure));
}
