/* The sign of a 3 x 3 determinant of integers, without GMP. */
#ifndef CHULL_SPACE_DETERMINANT_H
#define CHULL_SPACE_DETERMINANT_H

#include <stdbool.h>

#include "geom/powers.h"

typedef struct {
    Int128 at[3][3];
} Matrix;

/* Returns false only if the six products nearly cancel and their sizes sum to about 2^238 or
 * more. */
bool determinant_sign(const Matrix *matrix, int *sign);

#endif
