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

/* Ones in the first counts[0] bytes of the low lane, and the first counts[1] of the high one. */
HOT __m256i leading_lanes(const uint32_t counts[2])
{
    const __m256i both = _mm256_broadcastq_epi64(_mm_loadl_epi64((const void *)counts));
    return _mm256_cmpgt_epi8(
        _mm256_shuffle_epi8(both, _mm256_setr_m128i(_mm_setzero_si128(), _mm_set1_epi8(4))),
        _mm256_broadcastsi128_si256(
            _mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15)));
}

HOT __m256i join_fours(Digits digits, size_t i)
{
    const char *const x = digits.text + digits.starts[i];
    const char *const y = digits.text + digits.starts[i + 1];
    /* The digits after the mark are read one byte later, which closes the gap. */
    const __m256i joined = _mm256_blendv_epi8(
        _mm256_loadu2_m128i((const void *)(y + 1), (const void *)(x + 1)),
        _mm256_loadu2_m128i((const void *)y, (const void *)x), leading_lanes(digits.wholes + i));
    const __m256i ones = _mm256_and_si256(_mm256_and_si256(joined, _mm256_set1_epi8(15)),
                                          leading_lanes(digits.counts + i));
    const __m256i twos = _mm256_maddubs_epi16(ones, _mm256_set1_epi16(1 << 8 | 10));
    return _mm256_madd_epi16(twos, _mm256_set1_epi32(1 << 16 | 100));
}

HOT void join_digits(Digits digits, int32_t highs[4], int32_t lows[4])
{
    const __m256i fours = _mm256_packus_epi32(join_fours(digits, 0), join_fours(digits, 2));
    const __m256i eights = _mm256_madd_epi16(fours, _mm256_set1_epi32(1 << 16 | 10000));
    _mm256_storeu2_m128i(
        (void *)lows, (void *)highs,
        _mm256_permutevar8x32_epi32(eights, _mm256_setr_epi32(0, 4, 2, 6, 1, 5, 3, 7)));
}

HOT bool sides_within(const double near[2], const double minus_far[2], const Box *safe)
{
    const __m256d sides = _mm256_loadu2_m128d(minus_far, near);
    return _mm256_movemask_pd(_mm256_cmp_pd(sides, _mm256_loadu_pd(&safe->left), _CMP_GT_OQ)) == 15;
}

#endif
