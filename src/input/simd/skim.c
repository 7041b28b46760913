#include "input/simd/skim.h"

const InstructionSet *instruction_set(size_t rank)
{
    const InstructionSet *usable[3];
    size_t count = 0;
#ifdef __x86_64__
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
    if (avx2 && __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
        __builtin_cpu_supports("avx512vbmi2"))
        usable[count++] = &avx512_instructions;
    if (avx2)
        usable[count++] = &avx2_instructions;
#endif
    usable[count++] = &portable_instructions;
    return rank < count ? usable[rank] : NULL;
}
