/* The last chart is not known yet, and each chart rounds in its own way. So a place goes only if it
 * is inside by more than any chart can move it. */
#include "globe/prune.h"

#include "geom/bounds.h"
#include "geom/sort.h"
#include "globe/boxes.h"
#include "globe/cap.h"
#include "plane/chain.h"

/* A chart moves a place by under 2^-49 radians, or 2^-47 if it puts it on an edge over a pole. The
 * margin covers a place and an edge, both moved, in this chart and in the last. */
#define MARGIN 0x1p-44

/* In degrees of latitude: far more than rounding can reorder. */
#define MERIDIAN_MARGIN 1e-6

/* Moving the ends of an arc of length L moves its middle 1 / cos(L / 2) times as far. */
static double margin_within(const PointList *corners)
{
    double least = 2;
    Direction last = {0};
    for (size_t i = 0; i < corners->count; i++) {
        if (i == 0)
            last = direction_of(&corners->at[corners->count - 1]);
        const Direction next = direction_of(&corners->at[i]);
        least = fmin(least, direction_length(direction_mix(1, last, 1, next)));
        last = next;
    }
    return MARGIN * 2 / fmax(least, MARGIN);
}

/* A turn by a small angle m changes x by at most m r sqrt(1 + x^2), where r^2 = 1 + x^2 + y^2, as
 * long as m r is small too; and y likewise. */
static bool is_deep(Kernel *kernel, const Polygon *hull, const Point *image, double margin)
{
    const double reach = margin * (1 + fabs(image->x) + fabs(image->y));
    const double dx = reach * (1 + fabs(image->x));
    const double dy = reach * (1 + fabs(image->y));
    bool deep = reach < 0x1p-6;
    for (uint32_t k = 0; k < 4 && deep; k++) {
        const Point probe = {image->x + (k & 1 ? dx : -dx), image->y + (k & 2 ? dy : -dy), 0};
        deep = polygon_locate(kernel, hull, &probe) == INSIDE;
    }
    return deep;
}

/* The images are sorted, and their indices are positions in `places`. */
typedef struct {
    Kernel *kernel;
    const PointList *places;
    PointList images, kept;
    PointList corners; /* of the last layer, as typed */
    double margin;     /* for that layer */
} Peeler;

static void find_ring(const Peeler *peeler, PointList *ring)
{
    const PointList *images = &peeler->images;
    PointList distinct = {0};
    for (size_t i = 0; i < images->count; i++)
        if (i == 0 || !same_place(&images->at[i], &images->at[i - 1]))
            list_add(&distinct, images->at[i]);
    chain_ring(peeler->kernel, distinct.at, distinct.count, false, ring);
    list_free(&distinct);
}

/* Keeps the places on the hull of the images and near it, and leaves the images of the rest. */
static void keep_layer(Peeler *peeler)
{
    PointList ring = {0};
    find_ring(peeler, &ring);
    peeler->corners.count = 0;
    for (size_t i = 0; i < ring.count; i++)
        list_add(&peeler->corners, peeler->places->at[ring.at[i].index]);
    peeler->margin = margin_within(&peeler->corners);
    const Polygon hull = polygon_of(ring.at, ring.count);
    size_t deep = 0;
    for (size_t i = 0; i < peeler->images.count; i++) {
        const Point image = peeler->images.at[i];
        if (is_deep(peeler->kernel, &hull, &image, peeler->margin))
            peeler->images.at[deep++] = image;
        else
            list_add(&peeler->kept, peeler->places->at[image.index]);
    }
    peeler->images.count = deep;
    list_free(&ring);
}

/* Adds the places of one meridian, given in order by their normal spellings and positions. */
static void keep_on_meridian(const GlobePruning *pruning, const PointList *from, const Point *run,
                             size_t count, PointList *to)
{
    const bool ends_only = !pruning->listing.boundary && pruning->layers <= 1;
    for (size_t i = 0; i < count; i++) {
        const Point *place = &from->at[run[i].index];
        if (ends_only && run[i].y > run[0].y + MERIDIAN_MARGIN &&
            run[i].y < run[count - 1].y - MERIDIAN_MARGIN)
            continue;
        if (pruning->listing.every_copy || i == 0 || run[i].y != run[i - 1].y)
            list_add(to, *place);
        else if (place->index < to->at[to->count - 1].index)
            to->at[to->count - 1] = *place;
    }
}

/* Every chart agrees on which places are copies, and that none between two others on a meridian is
 * a corner. */
static void thin_out(const GlobePruning *pruning, const PointList *from, PointList *to)
{
    PointList normal = list_copy(PointList, from->at, from->count);
    for (size_t i = 0; i < from->count; i++) {
        normal.at[i] = place_normal(pruning->model, &from->at[i]);
        normal.at[i].index = i;
    }
    sort_points(normal.at, normal.count);
    to->count = 0;
    for (size_t start = 0, end = 0; start < normal.count; start = end) {
        while (end < normal.count && normal.at[end].x == normal.at[start].x)
            end++;
        keep_on_meridian(pruning, from, normal.at + start, end - start, to);
    }
    list_free(&normal);
}

static void renew_filter(const GlobePruning *pruning, const Peeler *peeler, StripFilter *filter)
{
    const PointList *corners = &peeler->corners;
    Chart chart;
    if (corners->count < 3 || !chart_choose(&chart, pruning->model, corners->at, corners->count))
        return;
    const Bounds typed = bounds_of(peeler->places->at, peeler->places->count);
    Outline outline = outline_new(&chart, corners->at, corners->count);
    boxes_build(filter, &outline, 2 * peeler->margin, typed.left, typed.right, pruning->boxes);
    outline_free(&outline);
}

/* The cap's supports nearly always do. They may span under 180 degrees, though, if two are within
 * nanometres of being opposite, and then the places that make the set wider are needed too. */
static void keep_few_that_do_not_fit(Model model, PointList *places)
{
    const Cap cap = cap_around(model, places->at, places->count);
    PointList few = list_copy(PointList, cap.supports, cap.support_count);
    Chart chart;
    for (size_t next = 0; next < places->count && chart_choose(&chart, model, few.at, few.count);) {
        const size_t more = size_min(few.count, places->count - next);
        for (const size_t end = next + more; next < end; next++) {
            bool known = false;
            for (size_t k = 0; k < cap.support_count; k++)
                known |= same_place(&cap.supports[k], &places->at[next]);
            if (!known)
                list_add(&few, places->at[next]);
        }
    }
    list_free(places);
    *places = few;
}

bool globe_prune(Kernel *kernel, const GlobePruning *pruning, PointList *places,
                 StripFilter *filter)
{
    Chart chart;
    if (!chart_choose(&chart, pruning->model, places->at, places->count)) {
        keep_few_that_do_not_fit(pruning->model, places);
        boxes_hold_all(filter);
        return false;
    }
    Peeler peeler = {kernel, places,
                     .images = chart_project(&chart, places->at, places->count, true)};
    for (size_t i = 0; i < places->count; i++)
        peeler.images.at[i].index = i;
    sort_points(peeler.images.at, peeler.images.count);
    uint64_t layers = 0;
    do
        keep_layer(&peeler);
    while (++layers < pruning->layers && peeler.images.count > 0);
    strip_filter_free(filter);
    if (layers >= pruning->layers)
        renew_filter(pruning, &peeler, filter);
    thin_out(pruning, &peeler.kept, places);
    list_free(&peeler.images);
    list_free(&peeler.kept);
    list_free(&peeler.corners);
    return true;
}
