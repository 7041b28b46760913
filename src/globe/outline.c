#include "globe/outline.h"

#include "geom/sort.h"

static void add_arc(PointList *side, Point west, Point east)
{
    west.x = west.x == 180 ? -180 : west.x;
    list_add(side, west);
    list_add(side, east);
    if (east.x < west.x) {
        const double latitude = arc_latitude(&west, &east, 180);
        list_add(side, (Point){180, latitude, 0});
        list_add(side, (Point){-180, latitude, 0});
    }
}

/* Leaves one place for each longitude: the southernmost, or the northernmost. */
static void order_side(PointList *side, bool northern)
{
    sort_points(side->at, side->count);
    size_t kept = 0;
    for (size_t i = 0; i < side->count; i++) {
        if (kept == 0 || side->at[i].x != side->at[kept - 1].x)
            side->at[kept++] = side->at[i];
        else if (northern)
            side->at[kept - 1] = side->at[i];
    }
    side->count = kept;
}

static void find_ranges(Outline *outline, const Extent *extent)
{
    const double west = extent->west == 180 ? -180 : extent->west;
    if (west < extent->east) {
        outline->ranges[outline->range_count++] = (LongitudeRange){west, extent->east};
    } else {
        outline->ranges[outline->range_count++] = (LongitudeRange){west, 180};
        outline->ranges[outline->range_count++] = (LongitudeRange){-180, extent->east};
    }
}

static void close_at_pole(Outline *outline, int pole)
{
    PointList *side = pole > 0 ? &outline->north : &outline->south;
    side->count = 0;
    for (size_t i = 0; i < outline->range_count; i++) {
        list_add(side, (Point){outline->ranges[i].west, 90 * pole, 0});
        list_add(side, (Point){outline->ranges[i].east, 90 * pole, 0});
    }
}

/* Anticlockwise, the southern edges run east. Edges along meridians belong to neither side. */
static void sides_from_edges(Outline *outline, const PointList *ring)
{
    for (size_t i = 0; i < ring->count; i++) {
        const Point from = ring->at[i];
        const Point to = ring->at[(i + 1) % ring->count];
        const double east = degrees_east(from.x, to.x);
        if (east > 0)
            add_arc(&outline->south, from, to);
        else if (east < 0)
            add_arc(&outline->north, to, from);
    }
}

/* The side away from a pole is the corners in order of longitude. Their order in the ring would not
 * do: rounding may take an edge past the pole on the wrong side. Of the gaps between them, the one
 * that starts at the eastern end is outside the hull. */
static void side_round_pole(PointList *side, const Chart *chart, PointList *ring)
{
    order_side(ring, chart->pole < 0);
    for (size_t i = 0; i < ring->count; i++) {
        const Point from = ring->at[i];
        const Point to = ring->at[(i + 1) % ring->count];
        const double east = degrees_east(from.x, to.x);
        if (chart->extent.span != SPAN_ROUND && from.x == chart->extent.east)
            continue;
        if (fabs(east) >= 180 - OPPOSITE_SLACK && chart->extent.span == SPAN_HALF) {
            side->count = 0;
            return;
        }
        add_arc(side, from, to);
    }
}

Outline outline_new(const Chart *chart, const Point *corners, size_t count)
{
    Outline outline = {0};
    PointList ring = {0};
    for (size_t i = 0; i < count; i++)
        if (!place_is_pole(&corners[i]))
            list_add(&ring, place_normal(chart->model, &corners[i]));
    PointList *side = chart->pole < 0 ? &outline.north : &outline.south;
    if (chart->pole == 0)
        sides_from_edges(&outline, &ring);
    else if (ring.count > 0)
        side_round_pole(side, chart, &ring);
    list_free(&ring);
    if (side->count == 0 || (chart->pole == 0 && outline.north.count == 0))
        return outline;
    find_ranges(&outline, &chart->extent);
    if (chart->pole != 0)
        close_at_pole(&outline, chart->pole);
    order_side(&outline.south, false);
    order_side(&outline.north, true);
    return outline;
}

void outline_free(Outline *outline)
{
    list_free(&outline->south);
    list_free(&outline->north);
}

size_t side_arc(const PointList *side, double longitude)
{
    assert(side->count >= 2);
    const size_t rank = sorted_rank(side->at, side->count, &(Point){longitude, -INFINITY, 0});
    return size_min(size_max(rank, 1), side->count - 1) - 1;
}

double side_latitude(const PointList *side, double longitude)
{
    const Point *west = &side->at[side_arc(side, longitude)];
    return arc_latitude(west, west + 1, longitude);
}
