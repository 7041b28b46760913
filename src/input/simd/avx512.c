#include "input/simd/skim_body.h"
#include "input/simd/x86.h"

HOT uint64_t match_either(const char *bytes, char a, char b)
{
    const __m512i vector = _mm512_loadu_si512(bytes);
    return _mm512_cmpeq_epi8_mask(vector, _mm512_set1_epi8(a)) |
           _mm512_cmpeq_epi8_mask(vector, _mm512_set1_epi8(b));
}

HOT uint32_t match_non_digits(const char *bytes)
{
    const __m256i values =
        _mm256_sub_epi8(_mm256_loadu_si256((const void *)bytes), _mm256_set1_epi8('0'));
    return _mm256_cmpgt_epu8_mask(values, _mm256_set1_epi8(9));
}

const InstructionSet avx512_instructions = {"avx512", skim, sift};
