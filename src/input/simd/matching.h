/* The SIMD parser's first pass for records of one pattern: where their numbers are. */
#ifndef CHULL_INPUT_SIMD_MATCHING_H
#define CHULL_INPUT_SIMD_MATCHING_H

#include "input/simd/batch.h"

_Static_assert(MATCHING_REACH == 3 * CHUNK, "match_records may read so far past its limit");

/* A bit for each byte that can be no part of a number. Each hole's end depends on the last one's,
 * so these are found beforehand, and several numbers share one word of them. */
typedef struct {
    uint64_t words[BATCH_BYTES / CHUNK + MATCHING_REACH / CHUNK];
} NumberEnds;

HOT void find_number_ends(const char *text, uint32_t limit, NumberEnds *ends)
{
    for (size_t i = 0; i < limit / CHUNK + 2; i++, text += CHUNK)
        ends->words[i] = ~(match_range(text, '-', '9') | match_byte(text, '+') |
                           match_byte(text, 'e') | match_byte(text, 'E'));
}

/* Those bits from `base` on. */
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

HOT bool has_fixed_bytes(const char *bytes, const Pattern *pattern, const Piece *piece)
{
    uint64_t differences =
        (load_word(bytes + 8 * (size_t)piece->words) ^ piece->word) & piece->mask;
    for (size_t i = 0; i < piece->words; i++) {
        differences |= load_word(bytes + 8 * i) ^ load_word(pattern->fixed + piece->start + 8 * i);
        /* For so few words, vector code would take longer to set up than this takes to run. */
        __asm__("" : "+r"(differences));
    }
    return differences == 0;
}

/* Finds up to `most` records whose fixed bytes all lie before `limit`, which is at most
 * BATCH_BYTES. Record i ends at breaks[i + 1]. */
APART size_t match_records(Batch *restrict batch, Numbers *restrict unused,
                           const Pattern *restrict pattern, size_t axes, uint32_t limit,
                           size_t most)
{
    const char *const text = batch->text;
    NumberEnds ends;
    find_number_ends(text, limit, &ends);
    uint32_t at = batch->breaks[0] = 0;
    for (size_t record = 0; record < most; batch->breaks[++record] = at) {
        const size_t coordinates = record * pattern->points * axes;
        const size_t numbers = record * pattern->numbers;
        Lookahead look = look_at(&ends, at);
        for (const Piece *piece = pattern->pieces;; piece++) {
            if (at + piece->length >= limit || !has_fixed_bytes(text + at, pattern, piece))
                return record;
            at += piece->length;
            if (piece->kind == HOLE_COORDINATE) {
                batch->numbers.starts[coordinates + piece->slot] = at;
                batch->numbers.ends[coordinates + piece->slot] = at = past_number(&ends, at, &look);
            } else if (piece->kind == HOLE_NONE) {
                break;
            } else if (piece->kind == HOLE_TEXT) {
                at = past_text(text, at, limit, piece->stops);
            } else {
                unused->starts[numbers + piece->slot] = at;
                unused->ends[numbers + piece->slot] = at = past_number(&ends, at, &look);
            }
        }
    }
    return most;
}

#endif
