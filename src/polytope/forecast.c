#include "polytope/forecast.h"

#include "base/random.h"

enum {
    SAMPLES = 32,
    MOST_STEPS = 64
};

/* Gilbert's (1966) method: move a point of the others' hull towards the site, until the site is the
 * farthest of all along the line between them. */
static bool stands_out(const Sites *sites, uint32_t site, size_t steps)
{
    const size_t size = sites->dimension;
    const double *at = site_working(sites, site);
    double way[MOST_LIFTED_AXES];
    for (size_t k = 0; k < size; k++)
        way[k] = at[k] + sites->frame.shift[k];
    while (steps-- > 0) {
        const double *rival = at;
        double farthest = -INFINITY;
        for (size_t other = 0; other < sites->count; other++) {
            const double along = dot_product(way, site_working(sites, other), size);
            if (along > farthest && other != site) {
                farthest = along;
                rival = site_working(sites, other);
            }
        }
        if (dot_product(way, at, size) - farthest > 0x1p-20 * l1_norm(way, size))
            return true;
        double move[MOST_LIFTED_AXES];
        for (size_t k = 0; k < size; k++)
            move[k] = rival[k] - at[k] + way[k];
        const double share = dot_product(way, move, size) / dot_product(move, move, size);
        add_multiple(way, -smaller(share, 1), move, size);
    }
    return false;
}

double share_of_corners(const Sites *sites, Face ids, size_t effort)
{
    const size_t steps = size_min(1 + effort / sites->count, MOST_STEPS);
    size_t found = 0;
    for (uint64_t i = 0, seed = 0; i < SAMPLES; i++)
        found += stands_out(sites, ids.at[random_next(&seed) % ids.count], steps);
    /* One or two may be luck. */
    return found > 2 ? (double)(found - 2) / SAMPLES : 0;
}
