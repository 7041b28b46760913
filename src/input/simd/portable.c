/* The compiler's generic vectors, which become SSE2, NEON or plain words as the target allows. */
#include "input/simd/parser_body.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

typedef uint8_t Bytes __attribute__((vector_size(16)));

HOT Bytes load_bytes(const char *bytes)
{
    Bytes vector;
    memcpy(&vector, bytes, sizeof vector);
    return vector;
}

/* A bit for each byte of a comparison's result. C has no operator for it. */
HOT uint64_t gather_bits(Bytes matches)
{
#ifdef __SSE2__
    return (uint64_t)_mm_movemask_epi8((__m128i)matches);
#else
    /* The product adds eight bytes into its top one. */
    const Bytes weighted =
        matches & (Bytes){1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    uint64_t halves[2];
    memcpy(halves, &weighted, sizeof halves);
    return (halves[0] * 0x0101010101010101U >> 56) | (halves[1] * 0x0101010101010101U >> 56) << 8;
#endif
}

HOT uint64_t match_bytes_in(const char *bytes, size_t size, char byte)
{
    uint64_t bits = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < size; i += 16)
        bits |= gather_bits((Bytes)(load_bytes(bytes + i) == (uint8_t)byte)) << i;
    return bits;
}

HOT uint64_t match_byte(const char *bytes, char byte)
{
    return match_bytes_in(bytes, CHUNK, byte);
}

/* The sum makes the range the lowest signed bytes, which one instruction compares. */
HOT uint64_t match_outside_in(const char *bytes, size_t size, char first, char last)
{
    typedef int8_t Signed __attribute__((vector_size(16)));
    uint64_t bits = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < size; i += 16) {
        const Signed shifted = (Signed)(load_bytes(bytes + i) + (uint8_t)(128 - first));
        bits |= gather_bits((Bytes)(shifted > (int8_t)(-128 + last - first))) << i;
    }
    return bits;
}

HOT uint64_t match_range(const char *bytes, char first, char last)
{
    return ~match_outside_in(bytes, CHUNK, first, last);
}

HOT uint64_t match_positive(const double *numbers)
{
    uint64_t bits = 0;
#ifdef __SSE2__
#pragma GCC unroll 32
    for (size_t i = 0; i < CHUNK; i += 2)
        bits |= (uint64_t)_mm_movemask_pd(_mm_cmpgt_pd(_mm_loadu_pd(numbers + i), _mm_setzero_pd()))
                << i;
#else
    for (size_t i = 0; i < CHUNK; i++)
        bits |= (uint64_t)(numbers[i] > 0) << i;
#endif
    return bits;
}

HOT uint32_t *list_bits(uint64_t bits, uint32_t base, uint32_t *list)
{
    /* Not every baseline has an instruction to count bits, and the library's call is slow. */
    uint64_t sums = bits - (bits >> 1 & 0x5555555555555555U);
    sums = (sums & 0x3333333333333333U) + (sums >> 2 & 0x3333333333333333U);
    sums = (sums + (sums >> 4)) & 0x0F0F0F0F0F0F0F0FU;
    return list_bits_in_fours(bits, base, list, sums * 0x0101010101010101U >> 56);
}

HOT uint64_t running_parity(uint64_t bits)
{
#pragma GCC unroll 6
    for (size_t shift = 1; shift < CHUNK; shift *= 2)
        bits ^= bits << shift;
    return bits;
}

HOT void match_number(const char *bytes, char mark, uint32_t *non_digits, uint32_t *marks)
{
    *non_digits = (uint32_t)match_outside_in(bytes, 32, '0', '9');
    *marks = (uint32_t)match_bytes_in(bytes, 32, mark);
}

/* 16 bytes of which the first `count`, which is at most 32, are ones. */
HOT Bytes leading_ones(size_t count)
{
    static const uint64_t window[6] = {UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX};
    return load_bytes((const char *)window + 32 - count);
}

HOT Bytes digit_values(Digits digits, size_t i)
{
    const char *const first = digits.text + digits.starts[i];
    /* The digits after the mark are read one byte later, which closes the gap. */
    const Bytes before = leading_ones(digits.wholes[i]);
    const Bytes joined = (load_bytes(first) & before) | (load_bytes(first + 1) & ~before);
    return joined & 15 & leading_ones(digits.counts[i]);
}

#ifdef __SSE2__
HOT __m128i join_fours(Bytes values)
{
    const __m128i twos =
        _mm_srli_epi16(_mm_mullo_epi16((__m128i)values, _mm_set1_epi16(10 << 8 | 1)), 8);
    return _mm_madd_epi16(twos, _mm_set1_epi32(1 << 16 | 100));
}

/* Of numbers i and i + 1. They are floats only for the sake of the shuffle. */
HOT __m128 join_eights(Digits digits, size_t i)
{
    const __m128i fours = _mm_packs_epi32(join_fours(digit_values(digits, i)),
                                          join_fours(digit_values(digits, i + 1)));
    return _mm_castsi128_ps(_mm_madd_epi16(fours, _mm_set1_epi32(1 << 16 | 10000)));
}

HOT void join_digits(Digits digits, int32_t highs[4], int32_t lows[4])
{
    const __m128 a = join_eights(digits, 0);
    const __m128 b = join_eights(digits, 2);
    _mm_storeu_ps((void *)highs, _mm_shuffle_ps(a, b, _MM_SHUFFLE(2, 0, 2, 0)));
    _mm_storeu_ps((void *)lows, _mm_shuffle_ps(a, b, _MM_SHUFFLE(3, 1, 3, 1)));
}
#else
HOT void join_digits(Digits digits, int32_t highs[4], int32_t lows[4])
{
    for (size_t i = 0; i < 4; i++) {
        const Bytes values = digit_values(digits, i);
        highs[i] = (int32_t)join_eight_digits(load_word((const char *)&values));
        lows[i] = (int32_t)join_eight_digits(load_word((const char *)&values + 8));
    }
}
#endif

HOT bool sides_within(const double near[2], const double minus_far[2], const Box *safe)
{
    Pair sides[2];
    Pair limits[2];
    memcpy(&sides[0], near, sizeof(Pair));
    memcpy(&sides[1], minus_far, sizeof(Pair));
    memcpy(limits, safe, sizeof limits);
    return gather_bits((Bytes)(sides[0] > limits[0]) & (Bytes)(sides[1] > limits[1])) == 0xFFFF;
}

const InstructionSet portable_instructions = {"portable", parse_rows, parse_records, filter_points};
