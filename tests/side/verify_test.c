/* The check of a side passes what is right, and finds what is spoilt. */
#include "base/random.h"
#include "side/verify.h"
#include "support/unit.h"

enum {
    POINTS = 40
};

/* Tenths, so that there are ties, copies and upright faces. */
static Cloud random_points(size_t axes)
{
    Cloud points = cloud_new(axes);
    uint64_t seed = axes;
    while (points.count < POINTS) {
        double *at = cloud_room(&points, 1);
        for (size_t axis = 0; axis < axes; axis++)
            at[axis] = (double)(random_next(&seed) % 7) / 10;
        record_set_index(at, axes, points.count++);
    }
    return points;
}

static void spoil_side(Solver *solver, const Task *task, const Faces *faces, HullSide *part)
{
    REQUIRE(!verify_side(solver, task, faces, part), "a right side fails");
    for (size_t i = 0; i < part->corners.count; i++) {
        part->is_on[i] = !part->is_on[i];
        REQUIRE(verify_side(solver, task, faces, part), "corner %zu may be on or off", i);
        part->is_on[i] = !part->is_on[i];
    }
    size_t *count = part->corners.axes == 2 ? &part->chain.count : &part->faces.ends.count;
    --*count;
    REQUIRE(verify_side(solver, task, faces, part), "an edge or a face may be left out");
    ++*count;
}

static void spoil_gaps(const HullSide *part, const Cloud *points)
{
    double gaps[POINTS];
    bool is_on[POINTS];
    const GapRequest sizes = {points, .gaps = gaps};
    const GapRequest flags = {points, .is_on = is_on};
    gaps_find(part, &sizes);
    gaps_find(part, &flags);
    REQUIRE(!verify_gaps(part, &sizes) && !verify_gaps(part, &flags), "right gaps fail");
    gaps[POINTS / 2] = nextafter(gaps[POINTS / 2], 1);
    is_on[POINTS / 2] = !is_on[POINTS / 2];
    REQUIRE(verify_gaps(part, &sizes) && verify_gaps(part, &flags), "wrong gaps pass");
}

START_TEST(faults_are_found)
{
    const Geometry *const geometries[] = {&plane_geometry, &space_geometry, &polytope_geometry};
    const size_t axes = 2 + (size_t)_i / 2;
    Solver solver = {0};
    const Task task = {geometries[axes - 2],
                       {&auto_algorithm, .check = true, .polytopes = true, .wanted = WANTS_FACES},
                       .side = _i % 2 ? LOWER_SIDE : UPPER_SIDE};
    Cloud points = random_points(axes);
    Layers plain = layers_new(axes);
    ck_assert(!geometry_find(task.geometry, &solver, &task.search, &points, &plain));
    const Faces faces = plain.polytopes ? plain.polytopes->faces : (Faces){0};
    HullSide part;
    hull_side_find(&solver, &task, &plain.listed, &faces, &part);
    spoil_side(&solver, &task, &faces, &part);
    spoil_gaps(&part, &points);
    hull_side_free(&part);
    layers_free(&plain);
    cloud_free(&points);
    kernel_free(&solver.kernel);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, faults_are_found, 0, 6);
}
