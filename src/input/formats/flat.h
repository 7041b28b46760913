/* Reads numbers in pairs, wherever the lines break. Blocks must come in order, cut between words.
 */
#ifndef CHULL_INPUT_FLAT_H
#define CHULL_INPUT_FLAT_H

#include "input/layout/layout.h"
#include "input/row.h"

typedef struct {
    const Layout *layout;
    bool in_comment;
    bool has_x; /* x awaits its y */
    double x;
    uint64_t x_lines; /* line ends passed since x */
} FlatReader;

/* Moves the scan on and gives up to ROW_BATCH rows. */
size_t flat_read(FlatReader *flat, Scan *scan, Row *rows);

/* How much of the text is whole words, whatever bytes may follow. */
size_t whole_words_length(Text text);

#endif
