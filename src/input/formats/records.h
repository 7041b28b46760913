/* Reads points from binary numbers. */
#ifndef CHULL_INPUT_RECORDS_H
#define CHULL_INPUT_RECORDS_H

#include "input/read_options.h"
#include "input/row.h"

/* As in NumPy: kind 'f', 'i' or 'u', and a size in bytes. */
typedef struct {
    char kind;
    uint8_t size;
    bool big_endian;
} Scalar;

typedef struct {
    Scalar scalar;
    bool by_column; /* every x, and then every y */
    bool counted;
    uint64_t count;
} RecordLayout;

/* One thread's. */
typedef struct {
    const RecordLayout *layout;
    const ReadOptions *options;
    const char *xs;  /* by column: the x of the scan's next y */
    uint64_t number; /* of the next point, from 0 */
} RecordReader;

/* Moves the scan on and gives up to ROW_BATCH rows, leaving out those that the sieve holds. */
size_t records_read(RecordReader *records, Scan *scan, const Sieve *sieve, Row *rows);

/* The bytes that a block has for each point. */
static inline size_t record_size(const RecordLayout *layout)
{
    return (size_t)layout->scalar.size * (layout->by_column ? 1 : 2);
}

#endif
