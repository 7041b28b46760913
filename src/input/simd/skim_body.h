/* The skimmer, written once and compiled once for each instruction set. */
#ifndef CHULL_INPUT_SIMD_SKIM_BODY_H
#define CHULL_INPUT_SIMD_SKIM_BODY_H

#include "geom/powers.h"
#include "input/simd/lanes.h"

enum {
    MOST_FIELDS = 256,
    LONGEST_LINE = 4096,
    LARGEST_EXPONENT = 270
};

/* Field i runs from edges[2i] to edges[2i + 1], as offsets in the line. */
typedef struct {
    uint32_t edges[2 * (MOST_FIELDS + 65)];
} FieldEdges;

typedef struct {
    size_t fields, length, quotes;
} Outline;

/* Finds the fields of the line at `line`. Returns no fields if the line is unusual. */
HOT Outline outline_line(const char *line, bool blanks, Dialect dialect, uint32_t *edges)
{
    uint32_t *edge = edges;
    uint64_t after_field = 0;
    size_t quotes = 0;
    if (!blanks)
        *edge++ = 0;
    for (uint32_t base = 0; base < LONGEST_LINE && edge <= edges + 2 * MOST_FIELDS; base += 64) {
        const char *bytes = line + base;
        const uint64_t stops = match_either(bytes, '\n', '\r');
        const uint64_t live = stops ^ (stops - 1);
        const uint64_t odd =
            match_either(bytes, '"', (char)(blanks ? dialect.comment : '"')) & live;
        uint64_t marks =
            match_either(bytes, dialect.separator, (char)(blanks ? '\t' : dialect.separator)) |
            stops;
        if (blanks) {
            const uint64_t in_field = ~marks;
            marks = in_field ^ (in_field << 1 | after_field);
            after_field = in_field >> 63;
        }
        for (marks &= live; marks; marks &= marks - 1) {
            const uint32_t at = base + (uint32_t)__builtin_ctzll(marks);
            *edge++ = at;
            if (!blanks)
                *edge++ = at + 1;
        }
        if (__builtin_expect((odd & ~stops) != 0, 0))
            quotes += (size_t)__builtin_popcountll(odd & ~stops);
        if (stops)
            return (Outline){(size_t)(edge - edges) / 2, base + (size_t)__builtin_ctzll(stops),
                             quotes};
    }
    return (Outline){0, 0, 0};
}

/* Takes the quotes off fields that are wholly quoted. Any other quote or comment mark is unusual.
 */
HOT bool strip_quotes(const char *line, const Outline *outline, uint32_t *edges)
{
    size_t stripped = 0;
    for (uint32_t *edge = edges; edge < edges + 2 * outline->fields; edge += 2) {
        if (edge[1] - edge[0] >= 2 && line[edge[0]] == '"' && line[edge[1] - 1] == '"') {
            edge[0]++;
            edge[1]--;
            stripped += 2;
        }
    }
    return stripped == outline->quotes;
}

static bool fits_otherwise(const Layout *layout, size_t fields, const uint32_t *edges)
{
    size_t filled = fields;
    while (filled > 0 && edges[2 * filled - 2] == edges[2 * filled - 1])
        filled--;
    return layout_fits(layout, fields, filled);
}

HOT Text field_text(const char *line, const uint32_t *edges, size_t column)
{
    return (Text){line + edges[2 * column], edges[2 * column + 1] - edges[2 * column]};
}

HOT Text without_leading_spaces(Text text)
{
    while (__builtin_expect(text.bytes[0] == ' ', 0) && text.length > 0)
        text = text_after(text, 1);
    return text;
}

/* `others` has a bit for each byte of the text that is not a digit. */
HOT bool glimpse_exponent(const char *text, uint32_t length, uint32_t others, int32_t *exponent)
{
    const uint32_t start = 1 + is_sign(text[1]);
    if (!is_exponent_letter(text[0]) || length <= start || length > start + 3 ||
        (others >> start & ((1U << (length - start)) - 1)))
        return false;
    for (uint32_t i = start; i < length; i++)
        *exponent = *exponent * 10 + (text[i] - '0');
    const bool moderate = *exponent <= LARGEST_EXPONENT;
    *exponent = text[1] == '-' ? -*exponent : *exponent;
    return moderate;
}

/* Validates a number, unless it is too long or too large to be ordinary. */
HOT bool glimpse_number(Text text, int mark, Glimpse *glimpse)
{
    static const double signs[] = {1, -1};
    const bool negative = text.bytes[0] == '-';
    const size_t sign = (size_t)negative | (text.bytes[0] == '+');
    const char *digits = text.bytes + sign;
    if (text.length - sign - 1 >= 31)
        return false;
    const uint32_t length = (uint32_t)(text.length - sign);
    const uint32_t others = match_non_digits(digits) | UINT32_MAX << length;
    const uint32_t whole = (uint32_t)__builtin_ctz(others);
    const uint32_t marked = ((uint8_t)digits[whole] == mark) & (whole < length);
    const uint32_t end = (uint32_t)__builtin_ctz(others & (others - marked));
    int32_t exponent = 0;
    if (end != length && !glimpse_exponent(digits + end, length - end, others >> end, &exponent))
        return false;
    if (end == marked || whole > 16)
        return false;
    *glimpse = (Glimpse){digits, whole, end - marked,
                         power_of_ten((int32_t)whole - 16 + exponent) * signs[negative]};
    return true;
}

HOT Text label_text(const char *line, const uint32_t *edges, size_t column)
{
    const Text text = field_text(line, edges, column);
    const bool quoted = text.bytes > line && text.bytes[-1] == '"';
    return quoted ? text : text_trimmed(text);
}

HOT size_t skim_lines(const Layout *layout, char mark, Scan *scan, const Sieve *sieve_in, Row *rows,
                      bool blanks)
{
    const Sieve sieve = *sieve_in;
    const Dialect dialect = layout->dialect;
    const Columns columns = layout->columns;
    const bool grouped = columns.group != NO_COLUMN;
    const size_t last_column =
        size_max(size_max(columns.x, columns.y), grouped ? columns.group : 0);
    const size_t usual_width = layout->usual_width;
    const int mark_byte = mark == EITHER_MARK ? -1 : mark;
    const char *line = scan->at;
    const char *const end = scan->end;
    uint64_t ticket = scan->ticket;
    Row *row = rows;
    FieldEdges found;
    for (; line < end && row < rows + ROW_BATCH; ticket++) {
        const Outline outline = outline_line(line, blanks, dialect, found.edges);
        if (outline.fields <= last_column ||
            (outline.quotes > 0 && !strip_quotes(line, &outline, found.edges)) ||
            (outline.fields != usual_width && !fits_otherwise(layout, outline.fields, found.edges)))
            break;
        Text x = field_text(line, found.edges, columns.x);
        Text y = field_text(line, found.edges, columns.y);
        if (!blanks) {
            if (line[0] == dialect.comment ||
                (is_blank(line[0]) && text_has((Text){line, outline.length}, dialect.comment)))
                break;
            x = without_leading_spaces(x);
            y = without_leading_spaces(y);
        }
        Glimpse glimpses[2];
        if (!glimpse_number(x, mark_byte, &glimpses[0]) ||
            !glimpse_number(y, mark_byte, &glimpses[1]))
            break;
        const Box box = box_around(&glimpses[0], &glimpses[1]);
        if (!sieve.boxes || !box_within(&box, sieve_box(&sieve, box.left))) {
            const Text label =
                grouped ? label_text(line, found.edges, columns.group) : (Text){"", 0};
            *row++ =
                (Row){box, x, y, label, {line, outline.length}, ticket, (char)(mark ? mark : '.')};
        }
        line += outline.length;
        if (__builtin_expect(line[0] == '\r', 0) && line + 1 < end && line[1] == '\n')
            line++;
        line++;
    }
    scan->at = line < end ? line : end;
    scan->lines += ticket - scan->ticket;
    scan->ticket = ticket;
    return (size_t)(row - rows);
}

static size_t skim(const Layout *layout, char mark, Scan *scan, const Sieve *sieve, Row *rows)
{
    return layout->dialect.separator == BLANKS ? skim_lines(layout, mark, scan, sieve, rows, true)
                                               : skim_lines(layout, mark, scan, sieve, rows, false);
}

static size_t sift(const Sieve *sieve_in, const double *pairs, size_t count, uint8_t *passed)
{
    const Sieve sieve = *sieve_in;
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        const Box box = box_at(pairs[2 * i], pairs[2 * i + 1]);
        if (!box_within(&box, sieve_box(&sieve, box.left)))
            passed[left++] = (uint8_t)i;
    }
    return left;
}

#endif
