/* The SIMD parser's first passes for records of one pattern: where their numbers are. The ends of
 * the holes are guessed first. Then each piece is checked in all the records at once. */
#ifndef CHULL_INPUT_SIMD_MATCHING_H
#define CHULL_INPUT_SIMD_MATCHING_H

#include "input/simd/batch.h"

_Static_assert(MATCHING_REACH == 2 * CHUNK, "the passes may read so far past their limit");

/* A bit for each place where a number could end. */
typedef struct {
    uint64_t words[(BATCH_BYTES + MATCHING_REACH) / CHUNK];
} NumberEnds;

HOT void find_number_ends(const char *text, uint32_t limit, NumberEnds *ends)
{
    uint64_t carry = 0;
    for (size_t i = 0; i < limit / CHUNK + 2; i++, text += CHUNK) {
        const uint64_t numerals = match_range(text, FIRST_NUMERAL, LAST_NUMERAL);
        const uint64_t letters = match_byte(text, 'e') | match_byte(text, 'E');
        ends->words[i] = (numerals << 1 | carry) & ~(numerals | letters);
        carry = numerals >> 63;
    }
}

/* Lists those before `limit`, and counts them. */
HOT size_t list_number_ends(const NumberEnds *ends, uint32_t limit, uint32_t *list)
{
    uint32_t *next = list;
    for (uint32_t base = 0; base < limit; base += CHUNK)
        next = list_bits(ends->words[base / CHUNK], base, next);
    while (next > list && next[-1] >= limit)
        next--;
    return (size_t)(next - list);
}

/* Those bits from `base` on. Each hole's end depends on the last one's, so this saves a wait for
 * memory where numbers are close together. */
typedef struct {
    uint32_t base;
    uint64_t bits;
} Lookahead;

HOT Lookahead look_at(const NumberEnds *ends, uint32_t base)
{
    const uint64_t *words = ends->words + base / CHUNK;
    return (Lookahead){base,
                       words[0] >> base % CHUNK | words[1] << 1 << (CHUNK - 1 - base % CHUNK)};
}

/* A number that fills a chunk is cut short, and then is too long to be valid. */
HOT uint32_t past_number(const NumberEnds *ends, uint32_t at, Lookahead *look)
{
    if (at - look->base >= CHUNK || look->bits >> (at - look->base) == 0) {
        *look = look_at(ends, at);
        look->bits |= look->bits ? 0 : UINT64_C(1) << (CHUNK - 1);
    }
    return at + (uint32_t)__builtin_ctzll(look->bits >> (at - look->base));
}

HOT uint32_t past_text(const char *text, uint32_t at, uint32_t limit, const char stops[3])
{
    for (; at < limit; at += CHUNK) {
        const char *bytes = text + at;
        const uint64_t found = match_range(bytes, '\n', '\r') | match_byte(bytes, stops[0]) |
                               match_byte(bytes, stops[1]) | match_byte(bytes, stops[2]);
        if (found)
            return at + (uint32_t)__builtin_ctzll(found);
    }
    return at;
}

/* It passes 32 at most. Any more then spoil what follows. */
HOT uint32_t past_spaces(const char *text, uint32_t at, bool may_have_any)
{
    uint32_t non_digits = 0;
    uint32_t spaces = 0;
    if (may_have_any)
        match_number(text + at, ' ', &non_digits, &spaces);
    return at + (uint32_t)__builtin_ctzll(~(uint64_t)spaces);
}

/* Follows each record from hole to hole. Without `number_ends`, all the holes are text. */
HOT size_t walk_holes(const char *text, const Pattern *restrict pattern,
                      const NumberEnds *number_ends, uint32_t limit, size_t most, bool is_padded,
                      uint32_t *restrict ends)
{
    const Piece *const beyond = pattern->pieces + pattern->holes;
    uint32_t at = pattern->opening;
    size_t record = 0;
    for (; record < most && at < limit; record++) {
        Lookahead look = number_ends ? look_at(number_ends, at) : (Lookahead){0};
        for (const Piece *piece = pattern->pieces; piece < beyond; piece++) {
            *ends++ = at = number_ends && piece->kind != HOLE_TEXT
                               ? past_number(number_ends, at, &look)
                               : past_text(text, at, limit, piece->stops);
            at =
                past_spaces(text, at, is_padded && piece->pads_start && at < limit) + piece->length;
            if (at >= limit)
                return record;
        }
    }
    return record;
}

/* Lists the ends of the holes in up to `most` records, and counts the records. */
HOT size_t list_hole_ends(const char *text, const Pattern *pattern, uint32_t limit, size_t most,
                          bool is_padded, uint32_t *ends)
{
    if (pattern->points + pattern->numbers == 0)
        return walk_holes(text, pattern, NULL, limit, most, false, ends);
    NumberEnds number_ends;
    find_number_ends(text, limit, &number_ends);
    return pattern->may_have_stray_numerals
               ? walk_holes(text, pattern, &number_ends, limit, most, is_padded, ends)
               : size_min(list_number_ends(&number_ends, limit, ends) / pattern->holes, most);
}

/* One hole's end in each of some records. */
typedef struct {
    const uint32_t *ends;
    size_t stride, count;
} HoleEnds;

/* How many of the ends come before the first that these bytes do not follow. */
HOT size_t count_followed(const char *text, HoleEnds hole, const char *fixed, size_t length)
{
    for (size_t done = 0; done < length; done += 8) {
        const uint64_t mask = UINT64_MAX >> 8 * (8 - size_min(length - done, 8));
        const uint64_t word = load_word(fixed + done);
#pragma GCC unroll 4
        for (size_t i = 0; i < hole.count; i++)
            if ((load_word(text + done + hole.ends[i * hole.stride]) ^ word) & mask) {
                hole.count = i;
                break;
            }
    }
    return hole.count;
}

/* Counts the records whose pieces fit, and sets their breaks. `moved` is like `ends`, but has the
 * places where the fixed bytes would start if all the padding came before them. */
HOT size_t follow_padded(Batch *restrict batch, const Pattern *restrict pattern,
                         const uint32_t *restrict ends, size_t count, uint32_t *restrict moved)
{
    const char *const text = batch->text;
    const size_t holes = pattern->holes;
    const Piece *const last = &pattern->pieces[holes - 1];
    moved[0] = past_spaces(text, pattern->opening, last->pads_end) - last->length;
    for (size_t k = 1; k <= holes; k++) {
        const Piece piece = pattern->pieces[k - 1];
        for (size_t i = k; i <= count * holes; i += holes)
            moved[i] = past_spaces(text, ends[i], piece.pads_start);
        count = count_followed(text, (HoleEnds){moved + k, holes, count},
                               pattern->fixed + piece.start, piece.length);
        for (size_t i = 0; k == holes && i < count; i++)
            batch->breaks[i + 1] = moved[i * holes + k] - ends[0];
        for (size_t i = k; piece.pads_end && i <= count * holes; i += holes)
            moved[i] = past_spaces(text, moved[i] + piece.length, true) - piece.length;
    }
    /* A grammar that stood at a number must be left at one. */
    for (size_t i = 1; pattern->opening == 0 && i <= count; i++)
        batch->breaks[i] = moved[i * holes] - ends[0];
    return count;
}

/* In `ends`, each hole's end follows that of the hole before. */
HOT void place_numbers(const Pattern *pattern, size_t axes, const uint32_t *moved,
                       const uint32_t *ends, size_t count, Numbers *restrict coordinates,
                       Numbers *restrict unused)
{
    const size_t holes = pattern->holes;
    for (size_t k = 0; k < holes; k++) {
        const Piece piece = pattern->pieces[k];
        if (piece.kind == HOLE_TEXT)
            continue;
        const uint32_t gap = pattern->pieces[(k > 0 ? k : holes) - 1].length;
        Numbers *const numbers = piece.kind == HOLE_COORDINATE ? coordinates : unused;
        const size_t stride =
            piece.kind == HOLE_COORDINATE ? pattern->points * axes : pattern->numbers;
#pragma GCC unroll 4
        for (size_t i = 0; i < count; i++) {
            numbers->starts[i * stride + piece.slot] = moved[i * holes + k] + gap;
            numbers->ends[i * stride + piece.slot] = ends[i * holes + k + 1];
        }
    }
}

/* Finds up to `most` records whose holes all lie before `limit`, which is at most BATCH_BYTES.
 * Record i ends at breaks[i + 1]. What is in a number's hole has still to be validated. */
APART size_t match_records(Batch *restrict batch, Numbers *restrict unused,
                           const Pattern *restrict pattern, size_t axes, uint32_t limit,
                           size_t most, bool *is_broken)
{
    const size_t holes = pattern->holes;
    const Piece *const pieces = pattern->pieces;
    batch->breaks[0] = 0;
    /* The first is where the last hole of an earlier record would have ended. */
    uint32_t ends[1 + ROW_BATCH * MOST_HOLES + LIST_SLACK];
    ends[0] = pattern->opening - pieces[holes - 1].length;
    const uint32_t opening_start = pieces[holes - 1].start - ends[0];
    if (memcmp(batch->text, pattern->fixed + opening_start, pattern->opening) != 0)
        return 0;
    uint32_t moved[COUNT_OF(ends)];
    const size_t listed = pattern->is_padded
                              ? list_hole_ends(batch->text, pattern, limit, most, true, ends + 1)
                              : list_hole_ends(batch->text, pattern, limit, most, false, ends + 1);
    size_t count = listed;
    if (pattern->is_padded) {
        count = follow_padded(batch, pattern, ends, count, moved);
    } else {
        for (size_t k = 0; k < holes; k++)
            count = count_followed(batch->text, (HoleEnds){ends + 1 + k, holes, count},
                                   pattern->fixed + pieces[k].start, pieces[k].length);
        for (size_t i = 1; i <= count; i++)
            batch->breaks[i] = ends[i * holes] - ends[0];
    }
    *is_broken = count < listed;
    place_numbers(pattern, axes, pattern->is_padded ? moved : ends, ends, count, &batch->numbers,
                  unused);
    return count;
}

#endif
