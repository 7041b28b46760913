/* The fast paths, in one version for each instruction set. */
#ifndef CHULL_INPUT_SKIM_H
#define CHULL_INPUT_SKIM_H

#include "input/layout/layout.h"
#include "input/row.h"

/* One thread's. */
typedef struct {
    const Layout *layout;
    char mark;
    size_t
        width; /* fields in the last valid row, which an ordinary line has too; 0 for no skimming */
    size_t run; /* ordinary lines in the last batch, which sets the size of the next */
} Skimmer;

struct InstructionSet {
    const char *name;

    /* Reads up to ROW_BATCH of a table's rows, without converting them exactly, and gives those
     * that the sieve does not hold. Stops before the first line that is unusual in any way. */
    size_t (*skim)(Skimmer *skimmer, Scan *scan, const Sieve *sieve, Row *rows);

    /* Gives the positions of the x, y pairs, up to ROW_BATCH, that a sieve with boxes does not
     * hold. */
    size_t (*sift)(const Sieve *sieve, const double *pairs, size_t count, uint8_t *passed);
};

extern const InstructionSet portable_instructions, avx2_instructions, avx512_instructions;

/* The sets that this processor can run, best first; NULL past the last. */
const InstructionSet *instruction_set(size_t rank);

#endif
