/* What the readers of all formats hand out, and where they have got to in a block. */
#ifndef CHULL_INPUT_ROW_H
#define CHULL_INPUT_ROW_H

#include "base/failure.h"
#include "geom/sieve.h"
#include "input/cells/number.h"

enum {
    ROW_BATCH = 128
};

#define SKIP_ADVICE "; --skip-invalid passes over bad rows"

/* A valid data row. Its texts last until the next batch is read. */
typedef struct {
    Box box;   /* surely holds the point */
    Text x, y; /* still to be converted; NULL if the box is exactly the point */
    Text label, text;
    uint64_t ticket; /* rises with the row's number, which is not known yet */
    char mark;
} Row;

static inline Row row_at(double x, double y, uint64_t ticket)
{
    return (Row){.box = box_at(x, y), .ticket = ticket};
}

/* The exact point, with the ticket for its index. */
static inline Point row_point(const Row *row)
{
    if (!row->x.bytes)
        return (Point){row->box.left, row->box.bottom, row->ticket};
    return (Point){number_value(row->x, row->mark), number_value(row->y, row->mark), row->ticket};
}

/* Room that can be read beyond the end of a block. Its first byte is a line feed. */
enum {
    BLOCK_PADDING = 128
};

typedef struct {
    const char *at, *end;
    uint64_t ticket; /* of the next row */
    uint64_t lines;  /* passed so far in this block */
    uint64_t skipped;
    bool failed;
    Failure failure; /* its line is filled in later, from `lines` */
} Scan;

#endif
