#include "polytope/locate.h"

#include "geom/sort.h"
#include "polytope/triangulation.h"

enum {
    MOST_FACETED_AXES = 6,
    FIRST_ATTEMPT = 256, /* at the facets, in queries; it is made again at each doubling */
    SIMPLICES_PER_QUERY = 4,
    MOST_SIMPLICES_KEPT = 1 << 15,
    MOST_BLOCKS_SCANNED = 512, /* more take longer than a program */
    BLOCKS_AT_ONCE = 4
};

void polytope_locator_start(PolytopeLocator *locator, Kernel *kernel, const Cloud *corners)
{
    *locator = (PolytopeLocator){0};
    sites_start(&locator->sites, kernel, corners, FINE_FRAME);
    if (locator->sites.dimension == 0)
        return;
    program_start(&locator->program, &locator->sites);
    for (uint32_t site = 0; site < locator->sites.count; site++)
        program_add(&locator->program, site);
}

void polytope_locator_free(PolytopeLocator *locator)
{
    program_free(&locator->program);
    panel_free(&locator->normals);
    free(locator->clearances);
    sites_free(&locator->sites);
}

/* The mean is at minus the frame's shift. A point's computed height is that of the mean, plus at
 * most the normal's length times their distance, plus two errors; a third makes it sure. */
static void keep_normals(PolytopeLocator *locator, const Triangulation *triangulation)
{
    const size_t size = triangulation->dimension;
    const size_t count = triangulation->count;
    Point *order = memory_new(count, sizeof *order);
    for (size_t id = 0; id < count; id++) {
        const Simplex *simplex = simplex_at(triangulation, size, id);
        const double *normal = simplex->normal;
        const double depth =
            1 + dot_product(normal, locator->sites.frame.shift, size) - 3 * simplex->error;
        const double square = depth > 0 ? depth * depth / dot_product(normal, normal, size) : 0;
        order[id] = (Point){square * (1 - 0x1p-40), 0, id};
        locator->error = larger(locator->error, simplex->error);
    }
    sort_points(order, count);
    locator->normals.dimension = size;
    locator->clearances = memory_new(count / BLOCK_POINTS + 1, sizeof(double));
    for (size_t i = 0; i < count; i++) {
        panel_add(&locator->normals, 0, simplex_at(triangulation, size, order[i].index)->normal);
        if (i % BLOCK_POINTS == 0)
            locator->clearances[i / BLOCK_POINTS] = order[i].x;
    }
    free(order);
}

/* Counts a query that was answered slowly, and tries for the facets with the time spent so far. */
static void count_slow_query(PolytopeLocator *locator)
{
    const size_t count = ++locator->slow_queries;
    if (count < FIRST_ATTEMPT || (count & (count - 1)) != 0 || count > 2 * MOST_SIMPLICES_KEPT ||
        locator->sites.dimension > MOST_FACETED_AXES || isinf(locator->sites.frame.error))
        return;
    const SimplexLimit limit = {MOST_SIMPLICES_KEPT, SIMPLICES_PER_QUERY * count};
    Triangulation triangulation = {0};
    if (triangulate(&triangulation, &locator->sites, limit, NULL))
        keep_normals(locator, &triangulation);
    triangulation_free(&triangulation);
}

/* ON_BOUNDARY means that it is too close, or would take too long, to tell. */
static Location estimate_by_facets(const PolytopeLocator *locator, const double *working)
{
    const size_t blocks = panel_blocks(&locator->normals);
    double square = 0;
    for (size_t j = 0; j < locator->sites.dimension; j++) {
        const double offset = working[j] + locator->sites.frame.shift[j];
        square += offset * offset;
    }
    if (!(locator->error < 1) ||
        (blocks > MOST_BLOCKS_SCANNED && square >= locator->clearances[MOST_BLOCKS_SCANNED]))
        return ON_BOUNDARY;
    const double sure = 1 - 2 * locator->error;
    Highest highest = {sure, sure, NO_ROW};
    for (size_t at = 0; at < blocks && square >= locator->clearances[at]; at += BLOCKS_AT_ONCE) {
        panel_scan(&locator->normals, working, at, size_min(at + BLOCKS_AT_ONCE, blocks), &highest);
        if (highest.first - 1 > locator->error)
            return OUTSIDE;
    }
    return highest.position == NO_ROW ? INSIDE : ON_BOUNDARY;
}

Location polytope_estimate(PolytopeLocator *locator, const double *at)
{
    double working[MOST_LIFTED_AXES];
    if (!locator->clearances)
        count_slow_query(locator);
    if (!locator->clearances || locator->sites.flat.rows)
        return ON_BOUNDARY;
    return sites_map(&locator->sites, at, working) ? estimate_by_facets(locator, working) : OUTSIDE;
}

Location polytope_locate(PolytopeLocator *locator, const double *at, LocationWanted question)
{
    const Sites *sites = &locator->sites;
    const bool is_flat = sites_are_flat(sites);
    double working[MOST_LIFTED_AXES];
    if (!locator->clearances && sites_find(sites, at) != NO_SITE)
        return ON_BOUNDARY;
    if (sites->dimension == 0 || !sites_map(sites, at, working))
        return OUTSIDE;
    Location location = locator->clearances ? estimate_by_facets(locator, working) : ON_BOUNDARY;
    if (location == ON_BOUNDARY && (!locator->clearances || sites_find(sites, at) == NO_SITE)) {
        location =
            program_locate(&locator->program, at, working, is_flat ? WHETHER_OUTSIDE : question);
        if (locator->may_use_facets && !locator->clearances)
            count_slow_query(locator);
    }
    return is_flat && location == INSIDE ? ON_BOUNDARY : location;
}
