/* Rows as they were typed, with the cells of -A and the labels of sets after them. */
#ifndef CHULL_OUTPUT_ANNOTATED_H
#define CHULL_OUTPUT_ANNOTATED_H

#include "figures/annotations.h"
#include "output/format.h"

/* As --locate prints it. */
static inline Text location_word(Location location)
{
    static const Text words[] = {{"outside", 7}, {"boundary", 8}, {"inside", 6}};
    return words[location - OUTSIDE];
}

/* One thread's. */
typedef struct {
    Writer *out;
    const Plan *plan;
    const TableStyle *style;
    size_t labels; /* how many to add */
    Fields fields;
    Buffer cell;
} RowWriter;

static inline void row_writer_free(RowWriter *writer)
{
    free(writer->fields.at);
    buffer_free(&writer->cell);
}

/* Prints nothing if the file has no header. */
void put_annotated_header(Printer *printer, const TableStyle *style, size_t labels);

/* A row is its text, or else its coordinates. Without `found` it was passed over. `set` may be
 * NULL. */
void put_annotated_row(RowWriter *writer, Text text, const double *at, const Answer *set,
                       const Annotated *found);

#endif
