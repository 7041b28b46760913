/* The part that AVX2 and AVX-512 share: x in one 128-bit lane and y in the other. */
#ifndef CHULL_INPUT_SIMD_X86_H
#define CHULL_INPUT_SIMD_X86_H

#include <immintrin.h>

#include "input/simd/lanes.h"

HOT uint64_t running_parity(uint64_t bits)
{
    return (uint64_t)_mm_cvtsi128_si64(
        _mm_clmulepi64_si128(_mm_cvtsi64_si128((int64_t)bits), _mm_set1_epi8(-1), 0));
}

HOT __m256i load_lanes(const char *x, const char *y)
{
    return _mm256_loadu2_m128i((const void *)y, (const void *)x);
}

HOT void join_digits(Digits x, Digits y, int32_t eights[4])
{
    /* The digits after the mark are read one byte later, which closes the gap. */
    const __m256i joined =
        _mm256_blendv_epi8(load_lanes(x.first + 1, y.first + 1), load_lanes(x.first, y.first),
                           load_lanes(leading_ones(x.whole), leading_ones(y.whole)));
    const __m256i ones = _mm256_and_si256(_mm256_and_si256(joined, _mm256_set1_epi8(15)),
                                          load_lanes(leading_ones(x.count), leading_ones(y.count)));
    const __m256i twos = _mm256_maddubs_epi16(ones, _mm256_set1_epi16(1 << 8 | 10));
    const __m256i fours = _mm256_madd_epi16(twos, _mm256_set1_epi32(1 << 16 | 100));
    const __m128i packed =
        _mm_packus_epi32(_mm256_castsi256_si128(fours), _mm256_extracti128_si256(fours, 1));
    _mm_storeu_si128((void *)eights, _mm_madd_epi16(packed, _mm_set1_epi32(1 << 16 | 10000)));
}

HOT bool sides_within(const double near[2], const double minus_far[2], const Box *safe)
{
    const __m256d sides = _mm256_loadu2_m128d(minus_far, near);
    return _mm256_movemask_pd(_mm256_cmp_pd(sides, _mm256_loadu_pd(&safe->left), _CMP_GT_OQ)) == 15;
}

#endif
