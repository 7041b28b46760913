/* Comparisons of a fast way with a plain one, for the property tests and the fuzzers alike. Each
 * returns NULL, or what disagreed. */
#ifndef CHULL_TESTS_SUPPORT_AGREEMENT_H
#define CHULL_TESTS_SUPPORT_AGREEMENT_H

#include <stdio.h>

#include "base/buffer.h"
#include "hull/verify.h"
#include "input/formats/format.h"
#include "solve/solve.h"

/* What --check makes of layers that are said to be those of a list of points. */
#define verify_layers(geometry, kernel, wanted, points, layers)      \
    verify_answer(geometry, kernel, &(Search){.listing = *(wanted)}, \
                  cloud_copy(&cloud_of_list(*(points))), layers)

/* number_read with strtod, and put_number with printf. */
const char *number_disagreement(Text text);
const char *spelling_disagreement(double value);

/* Holds the bytes, and can be opened again by the path until it is closed. */
FILE *temporary_file(Text bytes, char path[32]);

/* Everything that the plain reader makes of these bytes, with every instruction set's reading in
 * blocks of `block_bytes`, a multiple of 16. Adds the valid rows to `*rows`. */
const char *reader_disagreement(Text bytes, ReadOptions options, size_t block_bytes, size_t *rows);

/* A stream's plain reading when it is all in hand, with its fast one when the window slides in the
 * middle of it. The first byte chooses options, and whether the format is given or detected. */
const char *stream_disagreement(Text bytes, const InputFormat *format);

/* PLY as it is read property by property, with its reading as a table or as records. */
const char *ply_disagreement(Text bytes, size_t block_bytes);

/* The reading of bytes as binary STL, with what their size and floats say it should be. */
const char *facet_disagreement(Text bytes);

/* Checked by the verifier. The points are left as they are. */
Layers layers_by(const Algorithm *algorithm, Model model, const Listing *listing, uint64_t layers,
                 const PointList *points, const char **fault);

bool same_layers(const Layers *a, const Layers *b);

/* An algorithm's hulls and layers, under both models and with the points in the order given, with
 * the reference's. A NULL algorithm stands for each in turn. */
const char *hull_disagreement(const Algorithm *algorithm, const PointList *points);

#endif
