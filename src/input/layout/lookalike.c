#include "input/layout/lookalike.h"

#include "input/cells/number.h"

/* Whether the line is the JCAMP-DX record with one of these labels. If so, takes it up to the
 * value. In a label, case and punctuation do not matter (McDonald and Wilks 1988). */
static bool take_label(Text *line, const char *labels)
{
    char letters[16];
    Text label = {letters, 0};
    Text rest = text_trimmed(*line);
    if (!text_take(&rest, "##"))
        return false;
    for (; rest.length > 0 && rest.bytes[0] != '=' && label.length < sizeof letters;
         rest = text_after(rest, 1))
        if (!text_has(text_of(" -/_"), rest.bytes[0]))
            letters[label.length++] = rest.bytes[0];
    if (!text_take(&rest, "=") || !text_among(label, labels))
        return false;
    *line = text_trimmed(rest);
    return true;
}

static bool is_jcamp(Text head)
{
    head = text_past_gap(head);
    Text first = text_first_line(head);
    return take_label(&first, "title jcampdx") ||
           (text_take(&first, "##") && text_contains(head, "\n##JCAMP"));
}

/* The value lists the variables, as in (XY..XY), (XYW..XYW) or (X++(Y..Y)). */
static size_t jcamp_block_width(Text line)
{
    if (!take_label(&line, "xydata xypoints peaktable datatable radata"))
        return 0;
    size_t variables = 0;
    for (size_t i = 0; i < line.length && !text_has(text_of(".)"), line.bytes[i]); i++)
        variables += is_ascii_letter(line.bytes[i]);
    return size_max(variables, 2);
}

static bool is_vtk(Text head)
{
    return text_starts_with(head, text_of("# vtk DataFile"));
}

static size_t vtk_block_width(Text line)
{
    line = text_trimmed(line);
    if (text_take(&line, "POINTS "))
        return 3;
    return text_take_any(&line,
                         "VERTICES LINES POLYGONS TRIANGLE_STRIPS CELLS POINT_DATA CELL_DATA "
                         "X_COORDINATES")
               ? SIZE_MAX
               : 0;
}

static const Lookalike lookalikes[] = {
    {"JCAMP-DX", "export the spectrum as CSV", is_jcamp, jcamp_block_width},
    {"VTK", "save it as PLY", is_vtk, vtk_block_width},
};

const Lookalike *lookalike_find(Text head)
{
    for (size_t i = 0; i < COUNT_OF(lookalikes); i++)
        if (lookalikes[i].recognise(head))
            return &lookalikes[i];
    return NULL;
}

bool lookalike_advise(const Lookalike *format, Failure *message)
{
    failure_append(message, "; this is %s, which is read only as one block with a point a line; %s",
                   format->name, format->advice);
    return false;
}

static Text take_token(Text *rest, const char *separators)
{
    while (rest->length > 0 && text_has(text_of(separators), rest->bytes[0]))
        *rest = text_after(*rest, 1);
    Text token = {rest->bytes, 0};
    while (token.length < rest->length && !text_has(text_of(separators), token.bytes[token.length]))
        token.length++;
    *rest = text_after(*rest, token.length);
    return token;
}

/* Whether a line of data has more than `width` numbers, or JCAMP-DX's compressed digits. */
static bool is_packed(Text line, size_t width, char mark)
{
    const char *separators = mark == '.' ? " \t,;" : " \t;";
    size_t count = 0;
    for (Text token; (token = take_token(&line, separators)).length > 0; count++) {
        const bool is_number = number_spelling(token, mark) != SPELLS_NOTHING;
        if (!is_number && (!text_has_digit(token) || text_take_any(&token, "$$ #") ||
                           (count == 0 && !is_digit(token.bytes[0]))))
            break;
        if (!is_number)
            return true;
    }
    return count > width;
}

static bool has_scale_factor(Text line)
{
    if (!take_label(&line, "xfactor yfactor factor"))
        return false;
    double factor = 1;
    for (Text token; factor == 1 && (token = take_token(&line, " \t,$")).length > 0;)
        if (number_read(token, '.', &factor) != NUMBER_OK)
            return false;
    return factor != 1 && factor != 0;
}

bool lookalike_audit(const Lookalike *format, Head head, const ReadOptions *options,
                     bool is_guessed, Notices *doubts, Failure *failure)
{
    const char *trouble = NULL;
    size_t width = 0;
    bool is_scaled = false;
    for (; head.text.length > 0 && !trouble; head.line++) {
        const Text line = text_first_line(head.text);
        const size_t stated = format->block_width(line);
        head.text = text_past_line(head.text);
        if (!is_scaled && (is_scaled = has_scale_factor(line)))
            notices_warn(
                doubts, head.line,
                "this scale factor of %s is not applied, so coordinates and sizes are in the "
                "file's own units",
                format->name);
        if (stated > 0 && width > 0 && is_guessed)
            break;
        if (stated > 0 && (width > 0 || stated == SIZE_MAX))
            trouble = width > 0 ? "a second block starts here" : "this is no list of points";
        else if (width > 0 && (head.whole || head.text.length > 0) &&
                 is_packed(line, width, options->decimal_comma ? ',' : '.'))
            trouble = "this line is packed with several points";
        width = size_max(width, stated);
    }
    if (trouble)
        failure_set(failure, head.line - 1, "%s", trouble);
    return !trouble || lookalike_advise(format, failure);
}
