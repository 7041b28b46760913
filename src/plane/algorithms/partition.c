#include "plane/algorithms/partition.h"

bool chords_next(Solver *solver, ChordStack *stack, PointList *corners, int line, Chord *chord)
{
    at_line(solver, line);
    while (stack->count > 0) {
        *chord = stack->at[--stack->count];
        if (chord->count > 0)
            return true;
        note_edge(solver, STEP_LINK, &chord->a, &chord->b);
        list_add(corners, chord->a);
    }
    list_free(stack);
    return false;
}

Chord chord_take(Solver *solver, const Point *a, const Point *b, Point **points, size_t *count)
{
    const Line line = line_through(a, b);
    Point *const all = *points;
    size_t outside = 0;
    note_edge(solver, STEP_CHORD, a, b);
    for (size_t i = 0, total = *count; i < total; i++) {
        /* Swapping every time is cheaper than a branch that cannot be predicted. */
        const bool is_outside = test_side(solver, &line, &all[i]) == RIGHT;
        point_swap(&all[i], &all[outside]);
        outside += is_outside;
    }
    *points += outside;
    *count -= outside;
    return (Chord){line.a, line.b, all, outside};
}

void take_corner(Solver *solver, const Point *corner, Point **points, size_t *count)
{
    for (size_t i = 0; i < *count; i++) {
        if ((*points)[i].index == corner->index) {
            note_point(solver, STEP_PICK, corner);
            point_swap(*points, *points + i);
            ++*points;
            --*count;
            return;
        }
    }
}

void note_discards(Solver *solver, const Point *points, size_t count)
{
    for (size_t i = 0; solver->trace && i < count; i++)
        note_point(solver, STEP_DISCARD, &points[i]);
}

Point chord_take_farthest(Solver *solver, Chord *chord)
{
    const Line line = line_through(&chord->a, &chord->b);
    Farthest farthest = {chord->outside, INFINITY};
    for (size_t i = 1; i < chord->count; i++)
        farthest_offer(solver, &farthest, &line, &chord->outside[i]);
    note(solver, STEP_FARTHEST, &chord->a, &chord->b, farthest.point);
    point_swap(chord->outside, farthest.point);
    chord->count--;
    return *chord->outside++;
}
