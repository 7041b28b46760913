#include "input/simd/parser_body.h"
#include "input/simd/x86.h"

HOT uint32_t match_half(const char *bytes, char byte)
{
    const __m256i vector = _mm256_loadu_si256((const void *)bytes);
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(vector, _mm256_set1_epi8(byte)));
}

HOT uint64_t match_byte(const char *bytes, char byte)
{
    return match_half(bytes, byte) | (uint64_t)match_half(bytes + 32, byte) << 32;
}

/* The saturating sum sets the top bit of the bytes beyond the range. */
HOT uint32_t match_outside_half(const char *bytes, char first, char last)
{
    const __m256i places =
        _mm256_sub_epi8(_mm256_loadu_si256((const void *)bytes), _mm256_set1_epi8(first));
    return (uint32_t)_mm256_movemask_epi8(
        _mm256_adds_epu8(places, _mm256_set1_epi8((char)(127 - (last - first)))));
}

HOT uint64_t match_range(const char *bytes, char first, char last)
{
    return ~(match_outside_half(bytes, first, last) |
             (uint64_t)match_outside_half(bytes + 32, first, last) << 32);
}

HOT uint64_t match_positive(const double *numbers)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < CHUNK; i += 4)
        bits |= (uint64_t)_mm256_movemask_pd(
                    _mm256_cmp_pd(_mm256_loadu_pd(numbers + i), _mm256_setzero_pd(), _CMP_GT_OQ))
                << i;
    return bits;
}

HOT uint32_t *list_bits(uint64_t bits, uint32_t base, uint32_t *list)
{
    return list_bits_in_fours(bits, base, list, (size_t)_mm_popcnt_u64(bits));
}

HOT void match_number(const char *bytes, char mark, uint32_t *non_digits, uint32_t *marks)
{
    *non_digits = match_outside_half(bytes, '0', '9');
    *marks = match_half(bytes, mark);
}

const InstructionSet avx2_instructions = {"avx2", parse_rows, parse_records, filter_points};
