/* Seeded pseudo-random numbers and hashing, on the mixing function of SplitMix64. */
#ifndef CHULL_BASE_RANDOM_H
#define CHULL_BASE_RANDOM_H

#include <stdint.h>

static inline uint64_t scramble(uint64_t bits)
{
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31;
}

static inline uint64_t random_next(uint64_t *state)
{
    *state += 0x9E3779B97F4A7C15U;
    return scramble(*state);
}

#endif
