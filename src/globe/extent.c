#include "globe/extent.h"

#include "geom/bounds.h"

/* A gap of half a circle cannot lie within a sector, so only the sectors' ends matter. */
enum {
    SECTORS = 5,
    SECTOR_DEGREES = 90
};

/* Narrows the extent to the rest of the circle, if the gap between two longitudes is wide enough.
 */
static void try_gap(Extent *extent, double east, double west)
{
    const double width = east >= west ? east - west : (east + 180) + (180 - west);
    if (width < extent->width && width <= 180 + OPPOSITE_SLACK)
        *extent = (Extent){width < 180 - OPPOSITE_SLACK ? SPAN_NARROW : SPAN_HALF,
                           west,
                           east,
                           width,
                           extent->south,
                           extent->north};
}

Extent extent_of(Model model, const Point *places, size_t count)
{
    Extent extent = {SPAN_ROUND, -180, 180, 360, 90, -90};
    Bounds sectors[SECTORS];
    for (size_t k = 0; k < SECTORS; k++)
        sectors[k] = BOUNDS_EMPTY;
    for (size_t i = 0; i < count; i++) {
        const Point place = place_normal(model, &places[i]);
        extent.south = place.y < extent.south ? place.y : extent.south;
        extent.north = place.y > extent.north ? place.y : extent.north;
        Bounds *sector = &sectors[(size_t)((place.x + 180) / SECTOR_DEGREES)];
        if (!place_is_pole(&place))
            *sector = bounds_union(*sector, bounds_of(&place, 1));
    }
    size_t used = 0;
    for (size_t k = 0; k < SECTORS; k++)
        if (sectors[k].left <= sectors[k].right)
            sectors[used++] = sectors[k];
    if (used == 0)
        try_gap(&extent, 0, 0);
    for (size_t k = 0; k < used; k++)
        try_gap(&extent, sectors[k].right, sectors[(k + 1) % used].left);
    return extent;
}
