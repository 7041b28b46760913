#include "job/doubts.h"

#include "figures/annotations.h"
#include "geom/bounds.h"

enum {
    WARNED_OF_DEGREES = 1 << 0,
    WARNED_OF_SEAM = 1 << 1,
    WARNED_OF_LONG_EDGE = 1 << 2,
    WARNED_OF_SHARES = 1 << 3,
    LONGEST_SAFE_EDGE = 170 /* degrees; beyond that, geodesics part from great circles */
};

/* Such as 0, 0 or -999, -999. */
static bool is_sentinel(const double *at, size_t axes)
{
    return at[0] == at[1] && at[0] == at[axes - 1] && (at[0] == 0 || fabs(at[0]) > MOST_LATITUDE);
}

static bool find_sentinel(const Cloud *points, double *value)
{
    for (size_t i = 0; i < points->count; i++) {
        *value = cloud_at(points, i)[0];
        if (is_sentinel(cloud_at(points, i), points->axes))
            return true;
    }
    return false;
}

/* Where there is no hull, any such point may be the cause. */
static bool has_sentinel_corner(const Plan *plan, Model model, const Cloud *points, double *value)
{
    if (!find_sentinel(points, value))
        return false;
    Cloud corners = cloud_copy(points);
    const bool found =
        geometry_keep_listed(plan->task.geometry, model, (Listing){0}, &corners, NULL) ||
        find_sentinel(&corners, value);
    cloud_free(&corners);
    return found;
}

void doubt_positions(const Plan *plan, Collection *collection, const char *file)
{
    if (collection->axes.kind != AXES_DEGREES || plan->read.has_missing ||
        axis_count(&plan->read) > 3)
        return;
    double value = 0;
    for (size_t i = 0; i < collection->sets.count; i++) {
        if (has_sentinel_corner(plan, collection->model, &collection->sets.at[i].points, &value)) {
            notices_warn(
                &collection->notices, 0,
                "%.15g, %.15g is a corner; if it stands for no position, use --missing=%.15g",
                value, value, value)
                ->file = file;
            return;
        }
    }
}

static bool gives_measure(const Plan *plan, const char *name)
{
    for (size_t i = 0; i < plan->measure_count; i++)
        if (name ? strcmp(plan->measures[i]->name, name) == 0
                 : plan->measures[i]->traits & MEASURE_SIZE)
            return true;
    for (size_t i = 0; !name && i < plan->annotation_count; i++)
        if (plan->annotations[i]->traits & MEASURE_SIZE)
            return true;
    return false;
}

/* Why it misleads to take these coordinates as planar, or NULL. */
static const char *planar_doubt(const Plan *plan, const Answers *answers,
                                const Collection *collection)
{
    const CrsKind crs = collection->crs.system.kind;
    if (answers->count > 0 && collection->crs.is_in_grads && gives_measure(plan, NULL))
        return "sizes are in grads";
    if (answers->count == 0 ||
        (collection->axes.kind != AXES_DEGREES && crs != CRS_GEOGRAPHIC && crs != CRS_IMPLIED))
        return NULL;
    bool is_wide = false;
    for (size_t i = 0; i < answers->count; i++) {
        const Cloud outer = layer_at(&answers->at[i].layers, 0);
        Bounds box = BOUNDS_EMPTY;
        for (const double *at = outer.at; at < cloud_at(&outer, outer.count); at += outer.axes + 1)
            box = bounds_union(box, (Bounds){at[0], at[1], at[0], at[1]});
        if (crs == CRS_IMPLIED && (fmax(-box.left, box.right) > MOST_LONGITUDE / 2.0 ||
                                   fmax(-box.bottom, box.top) > MOST_LATITUDE))
            return NULL;
        is_wide |= box.right - box.left > 180;
    }
    if (gives_measure(plan, NULL))
        return "sizes are in degrees";
    return is_wide ? "a hull spans over 180 degrees, and may go the wrong way round the world"
                   : NULL;
}

/* Whether a reader that joins the two corners by a straight line on a map gets another shape. A
 * ring round a pole has such an edge too. */
static bool crosses_seam(const Point *a, const Point *b)
{
    return fabs(a->x - b->x) > 180 || (fabs(a->x) > 180) != (fabs(b->x) > 180) ||
           fabs(a->y) == MOST_LATITUDE;
}

static bool is_long_edge(const Point *a, const Point *b)
{
    const double degree = M_PI / 180;
    return sin(a->y * degree) * sin(b->y * degree) +
               cos(a->y * degree) * cos(b->y * degree) * cos((a->x - b->x) * degree) <
           cos(LONGEST_SAFE_EDGE * degree);
}

static bool has_edge(const Answers *answers, bool (*test)(const Point *, const Point *))
{
    for (size_t set = 0; set < answers->count; set++) {
        for (size_t layer = 0; layer < answers->at[set].layers.count; layer++) {
            const Hull hull = hull_at(&answers->at[set], layer);
            const Cloud ring = hull_corner_view(&hull);
            for (size_t i = 0; i < ring.count && ring.count > 1; i++)
                if (test(&cloud_points(&ring)[i], &cloud_points(&ring)[(i + 1) % ring.count]))
                    return true;
        }
    }
    return false;
}

/* How far rounding may have moved a sum of shares from 1. One that is pushed out misleads more. */
#define ROUNDED_UP 2e-3
#define ROUNDED_DOWN 5e-4
#define ROUNDED_COARSELY 2e-2 /* this is believed only if every sum is so near */

/* Why rounded shares may have made a false corner, or NULL. */
static const char *shares_doubt(const Mixture *mixture, const Answer *answer)
{
    const Cloud corners = answer_corners(answer);
    const size_t count = corners.axes - 1;
    const Model model = answer->model;
    bool all_near = corners.count >= count;
    bool all_within = !mixture->kind;
    bool any_off = false;
    bool any_just_off = false;
    for (size_t i = 0; i < corners.count && (all_near || all_within); i++) {
        const double *at = cloud_at(&corners, i);
        for (size_t part = 0; part < count; part++)
            if (at[part] < 0)
                return NULL;
        const bool is_off = mixture->kind ? mixture_has_rest(mixture, model, at, corners.axes)
                                          : rest_sign(model, at, count, 0) != 0;
        all_near = all_near && rest_sign(model, at, count, ROUNDED_COARSELY) >= 0 &&
                   rest_sign(model, at, count, -ROUNDED_COARSELY) <= 0;
        all_within = all_within && rest_sign(model, at, count, ROUNDED_UP) >= 0;
        any_off |= is_off;
        any_just_off = any_just_off || (is_off && rest_sign(model, at, count, -ROUNDED_DOWN) < 0);
    }
    if (all_near && any_off)
        return "--mixture allows for that when every part has a column; --fractions is for one "
               "column fewer";
    return all_within && any_just_off ? "--fractions allows for that" : NULL;
}

static void doubt_shares(const Plan *plan, const Answers *answers, Notices *notices,
                         unsigned *warned)
{
    const Mixture *mixture = &plan->read.mixture;
    if (plan->task.side == WHOLE_HULL || mixture->kind == AMOUNTS || axis_count(&plan->read) < 3)
        return;
    for (size_t i = 0; i < answers->count && !(*warned & WARNED_OF_SHARES); i++) {
        const char *remedy = shares_doubt(mixture, &answers->at[i]);
        if (remedy) {
            notices_warn(notices, 0,
                         "the coordinates look like shares, and a corner's sum to nearly 1 but "
                         "not to 1, so rounding may have made it a corner; %s",
                         remedy);
            *warned |= WARNED_OF_SHARES;
        }
    }
}

/* A set for each row makes sense only if a row has several points. */
void doubt_dimension(const Plan *plan, Collection *collection, const char *file)
{
    const size_t axes = axis_count(&plan->read);
    const Sets *sets = &collection->sets;
    bool is_odd = !plan->dimension_given && axes > 3 && (axes % 2 == 0 || axes % 3 == 0) &&
                  plan_has_groups(plan) && sets->count > 0;
    for (size_t i = 0; is_odd && i < sets->count; i++)
        is_odd = sets->at[i].population == 1;
    if (is_odd)
        notices_warn(&collection->notices, 0,
                     "each set is one point of %zu coordinates, which -D %zu confirms; with -D %d, "
                     "a row gives several points",
                     axes, axes, axes % 2 == 0 ? 2 : 3)
            ->file = file;
}

void doubt_answers(const Plan *plan, const Answers *answers, Collection *collection,
                   const char *file, unsigned *warned)
{
    Notices *notices = &collection->notices;
    const size_t first = notices->count;
    const bool on_globe = plan->domain == &globe_domain;
    const char *planar =
        on_globe || *warned & WARNED_OF_DEGREES ? NULL : planar_doubt(plan, answers, collection);
    if (planar) {
        Failure *doubt =
            notices_warn(notices, 0, "longitude and latitude are taken as flat, so %s", planar);
        if (plan->domain == &plane_domain)
            suggest(doubt, HINT_GLOBE);
        else
            failure_append(
                doubt, "; project them to metres first, or use --geo for the area on the ground");
        *warned |= WARNED_OF_DEGREES;
    }
    doubt_shares(plan, answers, notices, warned);
    const bool prints_wkt = plan->format == &csv_format || plan->format == &wkt_format;
    if (on_globe && prints_wkt && !(*warned & WARNED_OF_SEAM) && has_edge(answers, crosses_seam)) {
        notices_warn(notices, 0,
                     "a hull crosses the edge of the map or holds a pole, so most programs will "
                     "misdraw its WKT; -f geojson cuts it to fit");
        *warned |= WARNED_OF_SEAM;
    }
    if (on_globe && gives_measure(plan, "area") && !(*warned & WARNED_OF_LONG_EDGE) &&
        has_edge(answers, is_long_edge)) {
        notices_warn(notices, 0,
                     "a hull has an edge of over %d degrees; its area follows a geodesic, which "
                     "may lie far from that great circle",
                     LONGEST_SAFE_EDGE);
        *warned |= WARNED_OF_LONG_EDGE;
    }
    for (size_t i = first; i < notices->count; i++)
        notices->at[i].file = file;
}

bool notices_print(const Plan *plan, Notices *notices)
{
    bool passes = true;
    for (size_t i = 0; i < notices->count; i++) {
        const Failure *notice = &notices->at[i];
        const bool is_fatal = plan->strict && notice->severity == SEVERITY_WARNING;
        if (is_fatal || !plan->quiet || notice->severity == SEVERITY_ERROR)
            failure_print(notice);
        passes &= !is_fatal;
    }
    notices->count = 0;
    return passes;
}
