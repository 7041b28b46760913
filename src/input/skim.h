/* The fast paths, in one version for each instruction set. */
#ifndef CHULL_INPUT_SKIM_H
#define CHULL_INPUT_SKIM_H

#include "input/layout.h"
#include "input/row.h"

struct InstructionSet {
    const char *name;

    /* Reads a table's ordinary rows, without converting them exactly, and gives those that the
     * sieve does not hold. Stops at ROW_BATCH of them, or before the first line that is unusual in
     * any way, which is the plain reader's to judge. */
    size_t (*skim)(const Layout *layout, char mark, Scan *scan, const Sieve *sieve, Row *rows);

    /* Gives the positions of the x, y pairs, up to ROW_BATCH, that a sieve with boxes does not
     * hold. */
    size_t (*sift)(const Sieve *sieve, const double *pairs, size_t count, uint8_t *passed);
};

extern const InstructionSet portable_instructions, avx2_instructions, avx512_instructions;

/* The sets that this processor can run, best first; NULL past the last. */
const InstructionSet *instruction_set(size_t rank);

#endif
