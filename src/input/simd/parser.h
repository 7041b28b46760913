/* The fast paths, in one version for each instruction set. */
#ifndef CHULL_INPUT_SIMD_PARSER_H
#define CHULL_INPUT_SIMD_PARSER_H

#include "input/layout/layout.h"
#include "input/row.h"
#include "input/simd/pattern.h"

/* One thread's. It expects lines like those that the plain reader last took. */
typedef struct {
    const Layout *layout;
    char mark;
    size_t width; /* fields in an ordinary line; 0 leaves all to the plain reader */
    size_t run;   /* ordinary lines in the last batch, which sets the size of the next */
    bool quoted_numbers;
    bool has_extras;    /* some row has had more than its coordinates and the separators between */
    bool needs_picking; /* some row has ended in a CR, or its fields are not the axes in order */
    bool on_globe;
    const double *missing; /* the value of --missing, or NULL */
    Buffer labels;
} SimdParser;

/* Shows the SIMD parser a valid row within its block, and the decimal mark so far. */
void simd_parser_learn(SimdParser *parser, const Fields *fields, Text row, char mark);

/* A text that may begin with records of one pattern. */
typedef struct {
    Text text;
    size_t most_bytes;   /* to take */
    size_t most_records; /* to look at; each costs time, even beyond the end of the run */
    bool is_broken;      /* by a record that does not fit */
} RecordRun;

struct InstructionSet {
    const char *name;

    /* Reads up to ROW_BATCH of a table's rows from the next `size` bytes, without converting them
     * exactly, and gives those that the sink's filter does not hold. Stops before the first line
     * that is unusual in any way. */
    void (*parse_rows)(SimdParser *parser, Scan *scan, size_t size, const RowSink *sink,
                       Rows *rows);

    /* The same for records of a pattern, which it takes off the run and counts. It leaves the last
     * that fits, since how a record is read may depend on what follows it. */
    size_t (*parse_records)(const Pattern *pattern, RecordRun *run, const ReadOptions *options,
                            const RowSink *sink, uint64_t row_id, Rows *rows);

    /* Gives the positions of the points, up to ROW_BATCH, that the sink's filter does not hold. */
    size_t (*filter_points)(const RowSink *sink, const double *points, size_t axes, size_t count,
                            uint8_t *passed);
};

extern const InstructionSet portable_instructions, avx2_instructions, avx512_instructions;

/* The sets that this processor can run, best first; NULL past the last. */
const InstructionSet *instruction_set(size_t rank);

#endif
