/* Reads a table's rows by its layout. */
#ifndef CHULL_INPUT_TABLE_H
#define CHULL_INPUT_TABLE_H

#include "input/read_options.h"
#include "input/simd/skim.h"

/* One thread's. Where the layout allows either mark, the first that it meets becomes its own. */
typedef struct {
    Skimmer skimmer; /* has the layout and the mark */
    const ReadOptions *options;
    uint64_t mark_lines; /* the scan's `lines` at that row */
    Failure mark_clash;  /* what to say of it if another thread met the other mark earlier */
    Fields fields;
    Buffer label;
} TableReader;

/* Moves the scan on and gives up to ROW_BATCH rows, leaving out some that the sieve holds. */
size_t table_read(TableReader *table, Scan *scan, const Sieve *sieve, Row *rows);

/* Whether the last row of a block has a cell such as "Total". */
bool table_ends_in_total(TableReader *table, Text block);

void table_free(TableReader *table);

#endif
