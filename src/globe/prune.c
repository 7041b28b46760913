/* The final chart is not known while input is being read, and each chart rounds in its own way. So
 * a place is dropped only if it is inside by more than any chart can move it. */
#include "globe/prune.h"

#include "geom/bounds.h"
#include "geom/sort.h"
#include "globe/cap.h"
#include "globe/outline.h"
#include "plane/polygon.h"

/* A chart moves a place by under 2^-49 radians, or 2^-47 if it puts it on an edge over a pole. The
 * margin covers a place and an edge, both moved, in this chart and in the final one. */
#define MARGIN 0x1p-44

/* In degrees of latitude: far more than rounding can reorder. */
#define MERIDIAN_MARGIN 1e-6

/* Moving the ends of an arc of length L moves its middle 1 / cos(L / 2) times as far. */
static double margin_within(const PointList *corners)
{
    double least = 2;
    Vector last = {0};
    for (size_t i = 0; i < corners->count; i++) {
        if (i == 0)
            last = direction_of(&corners->at[corners->count - 1]);
        const Vector next = direction_of(&corners->at[i]);
        least = fmin(least, vector_length(vector_mix(1, last, 1, next)));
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

/* The images' indices are positions in `places`. */
typedef struct {
    Kernel *kernel;
    const PointList *places;
    PointList images, kept;
    PointList corners; /* of the last layer, as typed */
    double margin;     /* for that layer */
} GlobePeeler;

/* Keeps the places on the hull of the images and near it, and leaves the images of the rest. */
static void keep_layer(GlobePeeler *peeler, const Algorithm *named)
{
    PointList ring = {0};
    if (named) {
        Solver solver = {.kernel.pool.model = MODEL_BINARY};
        hull_list(&solver, named, &(Listing){0}, peeler->images.at, peeler->images.count, &ring);
        kernel_retire(&solver.kernel, peeler->kernel);
    } else {
        hull_corners(peeler->kernel, peeler->images.at, peeler->images.count, &ring);
    }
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

/* All charts agree on which places are copies, and that a place between two others on a meridian is
 * not a corner. */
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

/* All or part of one of the outline's ranges, as it may be typed: `shift` degrees further east. */
typedef struct {
    LongitudeRange own, typed;
    double shift;
} TypedRange;

enum {
    MOST_PARTS = 6,
    FEWEST_BOXES = 8,
    MOST_LAPS = INT32_MAX / 2 / MOST_STRIPS
};

/* By convexity the figure of arcs between the ends of two meridians' inner parts is inside. Its
 * top and bottom bulge towards a pole, which the box must allow for. The box is then shrunk by the
 * margin. That takes more longitude at higher latitudes: at d radians from a pole,
 * asin(margin / sin d) < 4 margin / d, which is to be at most `inset`. */
static Box box_within(const Outline *outline, const TypedRange *part, LongitudeRange typed,
                      double margin)
{
    const double inset = (typed.east - typed.west) / 1024;
    const double west = fmax(typed.west - part->shift - inset, part->own.west);
    const double east = fmin(typed.east - part->shift + inset, part->own.east);
    if (!(west < east && east - west < 120))
        return (Box){0};
    const double south =
        fmax(side_latitude(&outline->south, west), side_latitude(&outline->south, east));
    const double north =
        fmin(side_latitude(&outline->north, west), side_latitude(&outline->north, east));
    const double polar = 4 * margin / (inset * DEGREE) / DEGREE - 90;
    return (Box){fmax(west + part->shift + inset, -360),
                 fmax(arc_highest_latitude(south, east - west) + margin / DEGREE, polar),
                 fmax(inset - east - part->shift, -360),
                 fmax(arc_highest_latitude(-north, east - west) + margin / DEGREE, polar)};
}

/* Assumes the narrowest range that ends at multiples of 180 and holds 0 and the longitudes seen. */
static size_t find_typed_ranges(const Outline *outline, double least, double most,
                                TypedRange parts[MOST_PARTS])
{
    const LongitudeRange usual = {floor(fmin(least, 0) / 180) * 180,
                                  ceil(fmax(most, 0) / 180) * 180};
    size_t count = 0;
    for (int32_t shift = -360; shift <= 360; shift += 360) {
        for (size_t i = outline->range_count; i-- > 0;) {
            const LongitudeRange own = outline->ranges[i];
            const LongitudeRange typed = {fmax(own.west + shift, usual.west),
                                          fmin(own.east + shift, usual.east)};
            if (typed.west < typed.east)
                parts[count++] = (TypedRange){own, typed, shift};
        }
    }
    return count;
}

static void fill_strips(StripFilter *filter, const Outline *outline, const TypedRange *part,
                        double margin)
{
    const double width = 1 / filter->scale;
    /* Boxes overlap a little, so that a place on the line between two is held too. */
    const double overlap = width / 256;
    const StripFilter unwrapped = {.origin = filter->origin, filter->scale, filter->last, -1};
    const int32_t last = strip_filter_slot(&unwrapped, part->typed.east - overlap);
    for (int32_t slot = strip_filter_slot(&unwrapped, part->typed.west + overlap); slot <= last;
         slot++) {
        const double west = filter->origin + slot * width;
        filter->boxes[slot & filter->mask] = box_within(
            outline, part, (LongitudeRange){west - overlap, west + width + overlap}, margin);
    }
}

/* Fills the empty filter with about `count` boxes, each over `margin` radians inside the outline,
 * for longitudes typed from `least` to `most`. It holds no invalid longitude or latitude. */
static void build_filter(InteriorFilter *filter, const Outline *outline, double margin,
                         double least, double most, size_t count)
{
    TypedRange parts[MOST_PARTS];
    const size_t part_count = find_typed_ranges(outline, least, most, parts);
    if (part_count == 0 || count < FEWEST_BOXES)
        return;
    const TypedRange *widest = parts;
    double used = 0;
    for (const TypedRange *part = parts; part < parts + part_count; part++) {
        used += part->typed.east - part->typed.west;
        if (part->typed.east - part->typed.west > widest->typed.east - widest->typed.west)
            widest = part;
    }
    /* A hull's longitudes may be typed at both ends of the range. The slots then wrap round the
     * boxes a whole number of times, so that the first boxes serve one end and the last the
     * other. */
    const size_t size = (size_t)1 << (63 - __builtin_clzll(count + count / 2));
    const double range = parts[part_count - 1].typed.east - parts[0].typed.west;
    const double slots = (double)size * floor(fmax(fmin(range / used, MOST_LAPS), 1));
    if (!isfinite(slots / range))
        return;
    const double quarter = (widest->typed.east - widest->typed.west) / 4;
    const LongitudeRange middle = {widest->typed.west + quarter, widest->typed.east - quarter};
    filter->strips = (StripFilter){.boxes = memory_zeroed(size, sizeof(Box)),
                                   .origin = parts[0].typed.west,
                                   .scale = slots / range,
                                   .last = slots - 1,
                                   .mask = (int32_t)size - 1};
    const Box inner = box_within(outline, widest, middle, margin);
    filter->inner = (InnerBox){{{inner.left, inner.minus_right}, {inner.bottom, inner.minus_top}}};
    for (size_t i = 0; i < part_count; i++)
        fill_strips(&filter->strips, outline, &parts[i], margin);
}

static void renew_filter(const GlobePruning *pruning, const GlobePeeler *peeler,
                         InteriorFilter *filter)
{
    const PointList *corners = &peeler->corners;
    Chart chart;
    if (corners->count < 3 || !chart_choose(&chart, pruning->model, corners->at, corners->count))
        return;
    const Bounds typed = bounds_of(peeler->places->at, peeler->places->count);
    Outline outline = outline_new(&chart, corners->at, corners->count);
    build_filter(filter, &outline, 2 * peeler->margin, typed.left, typed.right, pruning->boxes);
    outline_free(&outline);
}

/* Leaves a few places that still fit in no hemisphere. The cap's supports are nearly always enough.
 * But if two are within nanometres of being opposite they may span under 180 degrees, and then the
 * places that make the set wider are needed too. */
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
                 InteriorFilter *filter)
{
    assert(kernel->pool.model == MODEL_BINARY);
    filter_free(filter);
    Chart chart;
    if (!chart_choose(&chart, pruning->model, places->at, places->count)) {
        keep_few_that_do_not_fit(pruning->model, places);
        /* No later place can make them fit, so drop all valid ones but those on the limits. */
        filter->strips.boxes = memory_new(1, sizeof(Box));
        filter->strips.boxes[0] = (Box){-360, -90, -360, -90};
        return false;
    }
    GlobePeeler peeler = {kernel, places,
                          .images = chart_project(&chart, places->at, places->count, true)};
    for (size_t i = 0; i < places->count; i++)
        peeler.images.at[i].index = i;
    if (!pruning->named)
        sort_points(peeler.images.at, peeler.images.count);
    uint64_t layers = 0;
    do
        keep_layer(&peeler, pruning->named);
    while (++layers < pruning->layers && peeler.images.count > 0);
    if (layers >= pruning->layers && !pruning->named)
        renew_filter(pruning, &peeler, filter);
    thin_out(pruning, &peeler.kept, places);
    list_free(&peeler.images);
    list_free(&peeler.kept);
    list_free(&peeler.corners);
    return true;
}
