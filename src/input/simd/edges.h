/* The SIMD parser's first pass: where the lines and the fields end. What lies inside quotes is
 * found from their running parity (Langdale and Lemire 2019). That is right as long as each opening
 * quote starts a field or doubles another, so the pass stops at one that does not. */
#ifndef CHULL_INPUT_SIMD_EDGES_H
#define CHULL_INPUT_SIMD_EDGES_H

#include "input/simd/batch.h"

typedef enum {
    BARE,      /* only coordinates, whose validation finds anything unusual */
    SEPARATED, /* by one byte */
    SPACED     /* by runs of blanks */
} Spacing;

/* What one chunk leaves for the next. */
typedef struct {
    uint64_t inside;                                /* all ones inside quotes */
    uint64_t after_bound, after_quote, after_field; /* 1 if the last byte was of that kind */
    uint64_t comments, doubled;                     /* not 0 once there have been any */
} Carry;

/* Line ends of another kind than the table's. */
HOT uint64_t match_stray_ends(const char *bytes, char terminator)
{
    if (terminator == '\r')
        return match_byte(bytes, '\n');
    const uint64_t returns = match_byte(bytes, '\r');
    return returns ? returns & ~match_byte(bytes + 1, '\n') : 0;
}

HOT uint64_t match_any(const char *bytes, char first, const char *others)
{
    uint64_t bits = match_byte(bytes, first);
    for (; __builtin_expect(*others, 0); others++)
        bits |= match_byte(bytes, *others);
    return bits;
}

/* Of quotes that open in the middle of a field, those that follow more than padding. */
APART uint64_t misplaced_quotes(const char *text, uint32_t base, uint64_t quotes,
                                const Layout *layout)
{
    for (; quotes; quotes &= quotes - 1) {
        const char *at = text + base + __builtin_ctzll(quotes);
        while (at > text && at[-1] == ' ')
            at--;
        if (at > text && at[-1] != layout->dialect.separator && at[-1] != layout->terminator)
            break;
    }
    return quotes;
}

/* Gives the bytes inside quotes, and adds to `odd` the quotes that only the plain reader can judge.
 */
HOT uint64_t follow_quotes(const char *text, uint32_t base, uint64_t bounds, const Layout *layout,
                           Carry *carry, uint64_t *odd)
{
    const uint64_t quotes = match_byte(text + base, '"');
    const uint64_t after_quote = quotes << 1 | carry->after_quote;
    const uint64_t may_open = bounds << 1 | carry->after_bound | after_quote;
    carry->after_bound = bounds >> 63;
    carry->after_quote = quotes >> 63;
    if (!(quotes | carry->inside))
        return 0;
    if (layout->dialect.no_quotes) {
        *odd |= quotes;
        return 0;
    }
    const uint64_t inside = running_parity(quotes) ^ carry->inside;
    const uint64_t misplaced = quotes & inside & ~may_open;
    if (__builtin_expect(misplaced != 0, 0))
        *odd |= misplaced_quotes(text, base, misplaced, layout);
    carry->inside = (uint64_t)((int64_t)inside >> 63);
    carry->doubled |= quotes & inside & after_quote;
    return inside;
}

/* Lists the breaks and edges of up to `wanted` lines, from the first `size` bytes. */
HOT void find_edges(Batch *batch, size_t size, size_t wanted, const Layout *layout, Spacing spacing)
{
    const char *const text = batch->text;
    const char terminator = layout->terminator;
    const char separator = layout->dialect.separator;
    const char *const comments = layout->dialect.comments;
    const char comment = comments[0];
    uint32_t *line = batch->breaks;
    uint32_t *edge = batch->edges;
    Carry carry = {.after_bound = 1};
    *line++ = UINT32_MAX;
    if (spacing != SPACED)
        *edge++ = UINT32_MAX;
    for (uint32_t base = 0; base < size && line <= batch->breaks + wanted; base += CHUNK) {
        const char *bytes = text + base;
        const uint64_t breaks = match_byte(bytes, terminator);
        uint64_t edges = breaks | match_byte(bytes, separator);
        if (spacing == SPACED)
            edges |= match_byte(bytes, '\t') | match_byte(bytes, '\r');
        if (spacing != BARE) {
            uint64_t odd = match_stray_ends(bytes, terminator);
            const uint64_t inside = follow_quotes(text, base, edges, layout, &carry, &odd);
            const uint64_t marks = match_any(bytes, comment, comments + (comment != 0)) & ~inside;
            odd |= (breaks & inside) | (spacing == SPACED ? marks : 0);
            carry.comments |= marks;
            edges &= ~inside;
            if (__builtin_expect(odd != 0, 0))
                size = size_min(size, base + (size_t)__builtin_ctzll(odd));
        }
        if (spacing == SPACED) {
            const uint64_t in_field = ~edges;
            edges = in_field ^ (in_field << 1 | carry.after_field);
            carry.after_field = in_field >> 63;
        }
        line = list_bits(breaks, base, line);
        edge = list_bits(edges, base, edge);
    }
    while (line > batch->breaks + 1 && line[-1] >= size)
        line--;
    batch->count = size_min((size_t)(line - batch->breaks) - 1, wanted);
    batch->edge_count = (size_t)(edge - batch->edges);
    batch->has_comment_marks = spacing == SEPARATED && carry.comments;
    batch->has_doubled_quotes = carry.doubled;
    *edge = UINT32_MAX;
}

#endif
