/* Mixtures. A record's coordinates but the last are amounts of parts, and it stands for the point
 * that has their shares of the total. One share follows from the others, and is left out. */
#ifndef CHULL_GEOM_MIXTURE_H
#define CHULL_GEOM_MIXTURE_H

#include "geom/cloud.h"
#include "geom/double_double.h"
#include "geom/exact.h"

typedef enum {
    NO_MIXTURE,
    AMOUNTS,  /* of every part */
    FRACTIONS /* of all parts but one, which has the rest of 1 */
} MixtureKind;

typedef struct {
    MixtureKind kind;
    double tolerance; /* below 1; a rest that is no larger than this is 0 */
} Mixture;

#define USUAL_REST_TOLERANCE 1e-5

/* Of the point, for a record with this many. */
static inline size_t mixture_axes(const Mixture *mixture, size_t axes)
{
    return axes - (mixture->kind == AMOUNTS);
}

/* The exact sign of 1 less the sum of `count` fractions, none negative, plus the allowance. */
int rest_sign(Model model, const double *fractions, size_t count, double allowance);

/* Whether the record's total is 1, and not the sum of its amounts. */
static inline bool mixture_has_rest(const Mixture *mixture, Model model, const double *at,
                                    size_t axes)
{
    return mixture->kind == FRACTIONS && rest_sign(model, at, axes - 1, -mixture->tolerance) > 0;
}

/* Covers the error of such a share, for any number of parts: see mixture.c. */
#define SHARE_ERROR 0x1p-97

/* Sets the point's coordinates, each correctly rounded. Unless it returns false, it also sets the
 * `shares` to within SHARE_ERROR of themselves. No amount may be negative, and no total 0. */
bool mixture_place(const Mixture *mixture, Model model, const double *at, size_t axes,
                   double *place, DoubleDouble *shares);

/* Whether two records have exactly the same shares. */
bool mixture_same_shares(const Mixture *mixture, Model model, const double *a, const double *b,
                         size_t axes);

#endif
