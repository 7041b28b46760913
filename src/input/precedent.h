/* What the first file of a run showed, with which the later ones should agree. */
#ifndef CHULL_INPUT_PRECEDENT_H
#define CHULL_INPUT_PRECEDENT_H

#include "base/buffer.h"
#include "geom/cloud.h"

enum {
    MOST_COLUMNS = 3 * MOST_AXES /* of coordinates, in a row of several points */
};

/* Zeroed, no file has been seen. */
typedef struct {
    bool is_set;
    Buffer opening; /* the first line, or the start of it */
    /* Of the coordinates' columns, in the first file that has a header. */
    Buffer names[MOST_COLUMNS];
    size_t name_count;
} Precedent;

static inline void precedent_free(Precedent *precedent)
{
    buffer_free(&precedent->opening);
    for (size_t i = 0; i < precedent->name_count; i++)
        buffer_free(&precedent->names[i]);
}

#endif
