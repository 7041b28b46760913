#include "input/simd/skim_body.h"
#include "input/simd/x86.h"

HOT uint64_t match_half(const char *bytes, char a, char b)
{
    const __m256i vector = _mm256_loadu_si256((const void *)bytes);
    return (uint32_t)_mm256_movemask_epi8(
        _mm256_or_si256(_mm256_cmpeq_epi8(vector, _mm256_set1_epi8(a)),
                        _mm256_cmpeq_epi8(vector, _mm256_set1_epi8(b))));
}

HOT uint64_t match_either(const char *bytes, char a, char b)
{
    return match_half(bytes, a, b) | match_half(bytes + 32, a, b) << 32;
}

HOT uint32_t match_non_digits(const char *bytes)
{
    /* The shift makes the digits the ten lowest signed bytes. */
    const __m256i shifted =
        _mm256_add_epi8(_mm256_loadu_si256((const void *)bytes), _mm256_set1_epi8(128 - '0'));
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpgt_epi8(shifted, _mm256_set1_epi8(-128 + 9)));
}

const InstructionSet avx2_instructions = {"avx2", skim, sift};
