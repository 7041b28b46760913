#ifndef CHULL_POLYTOPE_ROLE_H
#define CHULL_POLYTOPE_ROLE_H

#include <stdint.h>

/* What a site is to its hull. Unless the boundary was asked for, a site on it may be left UNLISTED.
 */
typedef uint8_t Role;

enum {
    UNLISTED,
    BOUNDARY,
    CORNER
};

#endif
