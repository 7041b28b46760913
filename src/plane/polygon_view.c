#include "plane/polygon_view.h"

#include "plane/band.h"

static const Point *stored_corner(const PolygonView *view, size_t position)
{
    return polygon_corner(view->store, position);
}

static size_t next_position(const PolygonView *view, size_t position)
{
    (void)view;
    return position + 1;
}

static size_t previous_position(const PolygonView *view, size_t position)
{
    (void)view;
    return position - 1;
}

static size_t halfway(const PolygonView *view, size_t from, size_t to)
{
    (void)view;
    return (from + to) / 2;
}

PolygonView polygon_view_of(const Polygon *polygon)
{
    return (PolygonView){polygon,       polygon->turn,     polygon->count, stored_corner,
                         next_position, previous_position, halfway};
}

typedef struct {
    Kernel *kernel;
    const PolygonView *view;
    const Point *a, *b;
    Band band;
} ViewChord;

static const Point *corner_at(const ViewChord *chord, size_t position)
{
    return chord->view->corner(chord->view, position);
}

static bool is_near(const ViewChord *chord, const Point *point)
{
    return band_segment_holds(chord->kernel, &chord->band, point);
}

/* A search for the corner farthest from the line ab, among the positions `low` to `high`. */
typedef struct {
    const Point *a, *b;
    size_t low, high;
} FarthestSearch;

/* Along a convex arc, the distance from the chord's line rises and then falls. Each step of a
 * bisection waits for memory, so several searches go in step and wait together. */
static void find_farthest(Kernel *kernel, const PolygonView *view, FarthestSearch *searches,
                          size_t count)
{
    FarthestSearch *active[POLYGON_VIEW_MOST_ARCS];
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        active[left] = &searches[i];
        left += searches[i].low < searches[i].high;
    }
    while (left > 0) {
        size_t starts[POLYGON_VIEW_MOST_ARCS];
        for (size_t i = 0; i < left; i++)
            starts[i] = view->middle(view, active[i]->low, active[i]->high);
        count = left;
        left = 0;
        for (size_t i = 0; i < count; i++) {
            FarthestSearch *search = active[i];
            const size_t end = view->next(view, starts[i]);
            const bool rising =
                cross_sign(kernel, search->a, search->b, view->corner(view, starts[i]),
                           view->corner(view, end)) == RIGHT;
            /* A mask, since a branch on `rising` cannot be predicted. */
            const size_t mask = -(size_t)rising;
            search->low += (end - search->low) & mask;
            search->high -= (search->high - starts[i]) & ~mask;
            active[left] = search;
            left += search->low < search->high;
        }
    }
}

/* Corners that overhang an end of the chord come first or last on its arc. */
static bool may_overhang(const ViewChord *chord, const Point *first, const Point *last)
{
    return same_place(chord->a, chord->b) ||
           dot_sign(chord->kernel, chord->a, chord->b, chord->a, first) < 0 ||
           dot_sign(chord->kernel, chord->a, chord->b, chord->b, last) > 0;
}

/* Whether a run stays on one chain and is monotone in y, and so is in the box of its ends. */
static bool is_monotone(const ViewChord *chord, size_t from, size_t to)
{
    const PolygonView *view = chord->view;
    const size_t within = from % view->total;
    if (to - from > (within < view->turn ? view->turn : view->total) - within)
        return false;
    const double first = corner_at(chord, view->next(view, from))->y - corner_at(chord, from)->y;
    const double last = corner_at(chord, to)->y - corner_at(chord, view->previous(view, to))->y;
    return (first >= 0 && last >= 0) || (first <= 0 && last <= 0);
}

/* Whether a run with near ends is surely near throughout. Distance from a segment is convex, so it
 * is enough that its box's other corners are near, or that its ends are near by more than its
 * height over its own chord. */
static bool run_is_clearly_near(const ViewChord *chord, size_t from, size_t to)
{
    if (!is_monotone(chord, from, to))
        return false;
    const Point *first = corner_at(chord, from);
    const Point *last = corner_at(chord, to);
    if (is_near(chord, &(Point){first->x, last->y, 0}) &&
        is_near(chord, &(Point){last->x, first->y, 0}))
        return true;
    FarthestSearch search = {first, last, from, to};
    find_farthest(chord->kernel, chord->view, &search, 1);
    const Point *peak = corner_at(chord, search.low);
    return band_segment_holds_arc(&chord->band, (const Point[]){*first, *last}, peak);
}

/* Branch and bound. */
static bool overhang_is_near(const ViewChord *chord, size_t from, size_t to)
{
    const PolygonView *view = chord->view;
    const Point *first = corner_at(chord, from);
    const Point *last = corner_at(chord, to);
    if (!may_overhang(chord, first, last))
        return true;
    if (!is_near(chord, first) || !is_near(chord, last))
        return false;
    if (from == to || run_is_clearly_near(chord, from, to))
        return true;
    const size_t start = view->middle(view, from, to);
    const size_t end = view->next(view, start);
    return is_near(chord, corner_at(chord, end)) && overhang_is_near(chord, from, start) &&
           overhang_is_near(chord, end, to);
}

/* For an arc whose corners run from `first` to `last`. */
static bool arc_is_near(const ViewChord *chord, size_t first, size_t last, size_t farthest)
{
    return is_near(chord, corner_at(chord, farthest)) &&
           (first == last || overhang_is_near(chord, first, last));
}

void polygon_view_try_arcs(Kernel *kernel, const PolygonView *view, double distance, Arc *arcs,
                           size_t count)
{
    assert(count <= POLYGON_VIEW_MOST_ARCS);
    FarthestSearch whole[POLYGON_VIEW_MOST_ARCS];
    FarthestSearch found[POLYGON_VIEW_MOST_ARCS];
    for (size_t i = 0; i < count; i++) {
        whole[i] = (FarthestSearch){.low = view->next(view, arcs[i].from)};
        if (whole[i].low != arcs[i].to)
            whole[i] =
                (FarthestSearch){view->corner(view, arcs[i].from), view->corner(view, arcs[i].to),
                                 whole[i].low, view->previous(view, arcs[i].to)};
        found[i] = whole[i];
    }
    find_farthest(kernel, view, found, count);
    for (size_t i = 0; i < count; i++) {
        arcs[i].farthest = found[i].low;
        arcs[i].near = whole[i].low == arcs[i].to;
        if (arcs[i].near)
            continue;
        const Point ends[] = {*whole[i].a, *whole[i].b};
        const ViewChord chord = {kernel, view, &ends[0], &ends[1], band_of_segment(ends, distance)};
        arcs[i].near = arc_is_near(&chord, whole[i].low, whole[i].high, found[i].low);
    }
}
