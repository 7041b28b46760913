#include "globe/boxes.h"

/* A stretch, or part of one, as it may be typed: `shift` degrees further east. */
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

/* Longitudes are taken to be typed within one of the usual ranges: the one that those seen need. */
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

void boxes_build(StripFilter *filter, const Outline *outline, double margin, double least,
                 double most, size_t count)
{
    strip_filter_free(filter);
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
    /* A hull may be typed at both ends of the range. The slots then go round the boxes a whole
     * number of times, so that the first boxes serve one end and the last boxes the other. */
    const size_t size = (size_t)1 << (63 - __builtin_clzll(count + count / 2));
    const double range = parts[part_count - 1].typed.east - parts[0].typed.west;
    const double slots = (double)size * floor(fmax(fmin(range / used, MOST_LAPS), 1));
    if (!isfinite(slots / range))
        return;
    const double quarter = (widest->typed.east - widest->typed.west) / 4;
    const LongitudeRange middle = {widest->typed.west + quarter, widest->typed.east - quarter};
    *filter = (StripFilter){box_within(outline, widest, middle, margin),
                            memory_zeroed(size, sizeof(Box)),
                            parts[0].typed.west,
                            slots / range,
                            slots - 1,
                            (int32_t)size - 1};
    for (size_t i = 0; i < part_count; i++)
        fill_strips(filter, outline, &parts[i], margin);
}

void boxes_hold_all(StripFilter *filter)
{
    const Box all = {-360, -90, -360, -90};
    *filter = (StripFilter){all, memory_resize(filter->boxes, 1, sizeof(Box)), 0, 0, 0, 0};
    filter->boxes[0] = all;
}
