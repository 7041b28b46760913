/* The compiler's generic vectors, which become SSE2, NEON or plain words as the target allows. */
#include "input/simd/skim_body.h"

typedef uint8_t Bytes __attribute__((vector_size(16)));

HOT Bytes load_bytes(const char *bytes)
{
    Bytes vector;
    memcpy(&vector, bytes, sizeof vector);
    return vector;
}

/* A bit for each byte of a comparison's result. The product adds eight bytes into its top one. */
HOT uint64_t gather_bits(Bytes matches)
{
    const Bytes weighted =
        matches & (Bytes){1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    uint64_t halves[2];
    memcpy(halves, &weighted, sizeof halves);
    return (halves[0] * 0x0101010101010101U >> 56) | (halves[1] * 0x0101010101010101U >> 56) << 8;
}

HOT uint64_t match_either(const char *bytes, char a, char b)
{
    uint64_t bits = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < 64; i += 16) {
        const Bytes vector = load_bytes(bytes + i);
        bits |= gather_bits((Bytes)((vector == (uint8_t)a) | (vector == (uint8_t)b))) << i;
    }
    return bits;
}

HOT uint32_t match_non_digits(const char *bytes)
{
    return (uint32_t)(gather_bits((Bytes)(load_bytes(bytes) - '0' > 9)) |
                      gather_bits((Bytes)(load_bytes(bytes + 16) - '0' > 9)) << 16);
}

HOT double rough_value(const Glimpse *glimpse)
{
    /* The digits after the mark are read one byte later, which closes the gap. */
    const Bytes before = load_bytes(leading_ones(glimpse->whole));
    const Bytes joined =
        (load_bytes(glimpse->digits) & before) | (load_bytes(glimpse->digits + 1) & ~before);
    const Bytes values = joined & 15 & load_bytes(leading_ones(glimpse->count));
    char digits[16];
    memcpy(digits, &values, sizeof digits);
    const uint64_t integer =
        join_eight_digits(load_word(digits)) * 100000000 + join_eight_digits(load_word(digits + 8));
    return (double)(int64_t)integer * glimpse->unit;
}

HOT Box box_around(const Glimpse *x, const Glimpse *y)
{
    const Point middle = {rough_value(x), rough_value(y), 0};
    const Point slack = {GLIMPSE_SLACK * fabs(x->unit), GLIMPSE_SLACK * fabs(y->unit), 0};
    return (Box){middle.x - slack.x, middle.y - slack.y, -middle.x - slack.x, -middle.y - slack.y};
}

HOT bool box_within(const Box *box, const Box *safe)
{
    return box_is_inside(box, safe);
}

const InstructionSet portable_instructions = {"portable", skim, sift};
