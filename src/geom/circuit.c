#include "geom/circuit.h"

#include "geom/rim.h"

static const Point *stored_corner(const Circuit *circuit, size_t position)
{
    return polygon_corner(circuit->store, position);
}

static size_t one_on(const Circuit *circuit, size_t position)
{
    (void)circuit;
    return position + 1;
}

static size_t one_back(const Circuit *circuit, size_t position)
{
    (void)circuit;
    return position - 1;
}

static size_t halfway(const Circuit *circuit, size_t from, size_t to)
{
    (void)circuit;
    return (from + to) / 2;
}

Circuit circuit_of(const Polygon *polygon)
{
    return (Circuit){polygon, polygon->turn, polygon->count, stored_corner,
                     one_on,  one_back,      halfway};
}

typedef struct {
    Kernel *kernel;
    const Circuit *circuit;
    const Point *a, *b;
    Rim rim;
} Chord;

static const Point *corner_at(const Chord *chord, size_t position)
{
    return chord->circuit->corner(chord->circuit, position);
}

static bool is_near(const Chord *chord, const Point *point)
{
    return rim_segment_holds(chord->kernel, &chord->rim, point);
}

/* A search for the corner farthest from the line ab, which is from `low` to `high`. */
typedef struct {
    const Point *a, *b;
    size_t low, high;
} Ascent;

/* Along a convex arc, the distance from the chord's line rises and then falls. Each step of a
 * bisection waits for memory, so several searches go in step and wait together. */
static void ascend(Kernel *kernel, const Circuit *circuit, Ascent *ascents, size_t count)
{
    Ascent *going[CIRCUIT_MOST_ARCS];
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        going[left] = &ascents[i];
        left += ascents[i].low < ascents[i].high;
    }
    while (left > 0) {
        size_t starts[CIRCUIT_MOST_ARCS];
        for (size_t i = 0; i < left; i++)
            starts[i] = circuit->middle(circuit, going[i]->low, going[i]->high);
        count = left;
        left = 0;
        for (size_t i = 0; i < count; i++) {
            Ascent *ascent = going[i];
            const size_t end = circuit->next(circuit, starts[i]);
            const bool rising =
                cross_sign(kernel, ascent->a, ascent->b, circuit->corner(circuit, starts[i]),
                           circuit->corner(circuit, end)) == RIGHT;
            /* A mask, since a branch on `rising` cannot be predicted. */
            const size_t mask = -(size_t)rising;
            ascent->low += (end - ascent->low) & mask;
            ascent->high -= (ascent->high - starts[i]) & ~mask;
            going[left] = ascent;
            left += ascent->low < ascent->high;
        }
    }
}

/* Corners that overhang an end of the chord come first or last on its arc. */
static bool may_overhang(const Chord *chord, const Point *first, const Point *last)
{
    return same_place(chord->a, chord->b) ||
           dot_sign(chord->kernel, chord->a, chord->b, chord->a, first) < 0 ||
           dot_sign(chord->kernel, chord->a, chord->b, chord->b, last) > 0;
}

/* Whether a run keeps to one chain and to one way in y, and so to the box that its ends span. */
static bool is_monotone(const Chord *chord, size_t from, size_t to)
{
    const Circuit *circuit = chord->circuit;
    const size_t within = from % circuit->total;
    if (to - from > (within < circuit->turn ? circuit->turn : circuit->total) - within)
        return false;
    const double first =
        corner_at(chord, circuit->next(circuit, from))->y - corner_at(chord, from)->y;
    const double last =
        corner_at(chord, to)->y - corner_at(chord, circuit->previous(circuit, to))->y;
    return (first >= 0 && last >= 0) || (first <= 0 && last <= 0);
}

/* Whether a run with near ends is clearly near throughout. Distance from a segment is convex, so it
 * is if its box's other corners are, or if its ends have room to spare for its bulge. */
static bool run_is_clearly_near(const Chord *chord, size_t from, size_t to)
{
    if (!is_monotone(chord, from, to))
        return false;
    const Point *first = corner_at(chord, from);
    const Point *last = corner_at(chord, to);
    if (is_near(chord, &(Point){first->x, last->y, 0}) &&
        is_near(chord, &(Point){last->x, first->y, 0}))
        return true;
    Ascent ascent = {first, last, from, to};
    ascend(chord->kernel, chord->circuit, &ascent, 1);
    const Point *peak = corner_at(chord, ascent.low);
    return rim_segment_holds_bulge(&chord->rim, (const Point[]){*first, *last}, peak);
}

/* Branch and bound. */
static bool overhang_is_near(const Chord *chord, size_t from, size_t to)
{
    const Circuit *circuit = chord->circuit;
    const Point *first = corner_at(chord, from);
    const Point *last = corner_at(chord, to);
    if (!may_overhang(chord, first, last))
        return true;
    if (!is_near(chord, first) || !is_near(chord, last))
        return false;
    if (from == to || run_is_clearly_near(chord, from, to))
        return true;
    const size_t start = circuit->middle(circuit, from, to);
    const size_t end = circuit->next(circuit, start);
    return is_near(chord, corner_at(chord, end)) && overhang_is_near(chord, from, start) &&
           overhang_is_near(chord, end, to);
}

/* For an arc whose corners run from `first` to `last`. */
static bool arc_is_near(const Chord *chord, size_t first, size_t last, size_t farthest)
{
    return is_near(chord, corner_at(chord, farthest)) &&
           (first == last || overhang_is_near(chord, first, last));
}

void circuit_try_arcs(Kernel *kernel, const Circuit *circuit, double distance, Arc *arcs,
                      size_t count)
{
    Ascent whole[CIRCUIT_MOST_ARCS];
    Ascent found[CIRCUIT_MOST_ARCS];
    for (size_t i = 0; i < count; i++) {
        whole[i] = (Ascent){.low = circuit->next(circuit, arcs[i].from)};
        if (whole[i].low != arcs[i].to)
            whole[i] = (Ascent){circuit->corner(circuit, arcs[i].from),
                                circuit->corner(circuit, arcs[i].to), whole[i].low,
                                circuit->previous(circuit, arcs[i].to)};
        found[i] = whole[i];
    }
    ascend(kernel, circuit, found, count);
    for (size_t i = 0; i < count; i++) {
        arcs[i].farthest = found[i].low;
        arcs[i].near = whole[i].low == arcs[i].to;
        if (arcs[i].near)
            continue;
        const Point ends[] = {*whole[i].a, *whole[i].b};
        const Chord chord = {kernel, circuit, &ends[0], &ends[1], rim_of_segment(ends, distance)};
        arcs[i].near = arc_is_near(&chord, whole[i].low, whole[i].high, found[i].low);
    }
}
