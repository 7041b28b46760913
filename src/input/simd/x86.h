/* The part that AVX2 and AVX-512 share: x in one 128-bit lane and y in the other. */
#ifndef CHULL_INPUT_SIMD_X86_H
#define CHULL_INPUT_SIMD_X86_H

#include <immintrin.h>

#include "input/simd/lanes.h"

HOT __m256i load_lanes(const char *x, const char *y)
{
    return _mm256_loadu2_m128i((const void *)y, (const void *)x);
}

HOT Box box_around(const Glimpse *x, const Glimpse *y)
{
    /* The digits after the mark are read one byte later, which closes the gap. */
    const __m256i joined = _mm256_blendv_epi8(
        load_lanes(x->digits + 1, y->digits + 1), load_lanes(x->digits, y->digits),
        load_lanes(leading_ones(x->whole), leading_ones(y->whole)));
    const __m256i ones =
        _mm256_and_si256(_mm256_and_si256(joined, _mm256_set1_epi8(15)),
                         load_lanes(leading_ones(x->count), leading_ones(y->count)));
    const __m256i twos = _mm256_maddubs_epi16(ones, _mm256_set1_epi16(1 << 8 | 10));
    const __m256i fours = _mm256_madd_epi16(twos, _mm256_set1_epi32(1 << 16 | 100));
    const __m256i eights =
        _mm256_madd_epi16(_mm256_packus_epi32(fours, fours), _mm256_set1_epi32(1 << 16 | 10000));
    const __m128i both =
        _mm_unpacklo_epi32(_mm256_castsi256_si128(eights), _mm256_extracti128_si256(eights, 1));
    const __m128d integers = _mm_add_pd(_mm_mul_pd(_mm_cvtepi32_pd(both), _mm_set1_pd(1e8)),
                                        _mm_cvtepi32_pd(_mm_unpackhi_epi64(both, both)));
    const __m128d units = _mm_set_pd(y->unit, x->unit);
    const __m128d middle = _mm_mul_pd(integers, units);
    const __m128d minus_slack =
        _mm_mul_pd(_mm_or_pd(units, _mm_set1_pd(-0.0)), _mm_set1_pd(GLIMPSE_SLACK));
    const __m128d near = _mm_add_pd(minus_slack, middle);
    const __m128d far = _mm_sub_pd(minus_slack, middle);
    return (Box){near[0], near[1], far[0], far[1]};
}

HOT bool box_within(const Box *box, const Box *safe)
{
    const __m256d sides = _mm256_set_m128d(_mm_set_pd(box->minus_top, box->minus_right),
                                           _mm_set_pd(box->bottom, box->left));
    return _mm256_movemask_pd(_mm256_cmp_pd(sides, _mm256_loadu_pd(&safe->left), _CMP_GT_OQ)) == 15;
}

#endif
