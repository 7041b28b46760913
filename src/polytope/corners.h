/* The corners of the sites' hull without its facets, by Clarkson's (1994) method: each linear
 * program is only as large as the corners that have been found. */
#ifndef CHULL_POLYTOPE_CORNERS_H
#define CHULL_POLYTOPE_CORNERS_H

#include "base/progress.h"
#include "polytope/sites.h"

typedef enum {
    CORNERS_ONLY,
    BOUNDARY_TOO,
    BOUNDARY_AS_CORNERS /* any site on the boundary may be called a corner */
} RolesWanted;

/* Sets the roles, which start UNLISTED. The sites have a dimension of 1 or more. `progress`
 * advances by one for each site, and may be NULL. It may change the frame: see outliers.h. */
void corners_find(Sites *sites, RolesWanted wanted, Role *roles, Progress *progress);

#endif
