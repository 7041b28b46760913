#ifndef CHULL_TESTS_POLYTOPE_AGREEMENT_H
#define CHULL_TESTS_POLYTOPE_AGREEMENT_H

#include "polytope/hull.h"

/* Compares both methods, the locator and the verifier with the reference, on a few points. Returns
 * NULL, or what disagreed. */
const char *polytope_disagreement(Model model, const Cloud *points);

#endif
