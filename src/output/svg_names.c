/* The names of points in a picture, placed so that none covers another. */
#include "geom/keyed.h"
#include "output/labels.h"
#include "output/svg_parts.h"

enum {
    MOST_ALL_NAMED = 50,
    MOST_NAMED = 1000, /* more could not find room */
    MOST_AVOIDED_ENDS = 2000,
    DIRECTIONS = 16,
    RINGS = 5
};

#define NAME_HEIGHT 13.0
#define MARK_RADIUS 3.0
#define SMALL_SET 12.0 /* the radius below which an outline's dashes cannot be told apart */
#define OVERHANG 12.0  /* beyond the frame, on the sides that have no labels */

typedef struct {
    const Answer *answer;
    Point pixel;
    double radius;
    bool is_set;   /* and not a point */
    bool is_faint; /* a point that is not listed */
} Named;

typedef struct {
    LIST_OF(Named) points;
    LIST_OF(Bounds) taken;
    PointList lines; /* of a diagram, as pairs of ends */
    Bounds frame;
    Point middle;
    Buffer title;
} Naming;

static bool is_free(const Naming *naming, const Bounds *box)
{
    const Bounds *frame = &naming->frame;
    bool free = box->left >= frame->left && box->right <= frame->right &&
                box->bottom >= frame->bottom && box->top <= frame->top;
    for (size_t i = 0; free && i < naming->taken.count; i++)
        free = !bounds_meet(box, &naming->taken.at[i]);
    return free;
}

/* A line misses a box that its own box misses, or that lies on one side of it. */
static size_t lines_through(const Naming *naming, const Bounds *box)
{
    size_t count = 0;
    for (size_t i = 0; i < naming->lines.count; i += 2) {
        const Point *ends = naming->lines.at + i;
        const Bounds span = bounds_of(ends, 2);
        const double dx = ends[1].x - ends[0].x;
        const double dy = ends[1].y - ends[0].y;
        const double offset = dx * (box->top + box->bottom - 2 * ends[0].y) -
                              dy * (box->left + box->right - 2 * ends[0].x);
        count += bounds_meet(box, &span) &&
                 fabs(offset) < fabs(dx) * NAME_HEIGHT + fabs(dy) * (box->right - box->left);
    }
    return count;
}

/* Prefers a near ring, few lines through the name, and then the side away from the middle. Returns
 * the ring, or RINGS if there is no room. */
static size_t find_room(const Naming *naming, const Named *named, double width, Bounds *best)
{
    const Point pixel = named->pixel;
    const double outward = atan2(pixel.y - naming->middle.y, pixel.x - naming->middle.x);
    size_t found = RINGS;
    size_t least = SIZE_MAX;
    for (size_t trial = 0; trial < (size_t)RINGS * DIRECTIONS && trial / DIRECTIONS < least;
         trial++) {
        const size_t ring = trial / DIRECTIONS;
        const size_t turns = (trial % DIRECTIONS + 1) / 2;
        const double angle = outward + (trial % 2 ? 2 : -2) * M_PI * (double)turns / DIRECTIONS;
        const double gap = named->radius + 1.5 + 12 * (double)ring;
        const double reach =
            fmin((width / 2 + gap) / fabs(cos(angle)), (NAME_HEIGHT / 2 + gap) / fabs(sin(angle)));
        const Point centre = {pixel.x + reach * cos(angle), pixel.y + reach * sin(angle), 0};
        const Bounds box = {centre.x - width / 2, centre.y - NAME_HEIGHT / 2, centre.x + width / 2,
                            centre.y + NAME_HEIGHT / 2};
        const size_t cost = is_free(naming, &box) ? ring + lines_through(naming, &box) : SIZE_MAX;
        if (cost < least) {
            least = cost;
            found = ring;
            *best = box;
        }
    }
    return found;
}

static void put_name(Printer *printer, Naming *naming, const Named *point)
{
    char room[NAME_ROOM_BYTES];
    const Point pixel = point->pixel;
    if (point->is_set)
        set_title(printer, point->answer, &naming->title);
    const Text name = point->is_set ? buffer_text(&naming->title)
                                    : point_name(printer->plan, point->answer, pixel.index, room);
    size_t letters = 0;
    for (Text rest = name; rest.length > 0 && letters <= LONGEST_NAME; letters++)
        text_take_character(&rest);
    Bounds box = BOUNDS_EMPTY;
    const size_t ring = find_room(naming, point, LETTER_WIDTH * (double)letters + 7, &box);
    if (ring == RINGS || letters == 0)
        return;
    list_add(&naming->taken, box);
    if (ring > 0)
        put_format(printer->out,
                   "<path stroke=\"#888\" stroke-width=\"0.6\" d=\"M%.1f %.1fL%.1f %.1f\"/>",
                   pixel.x, pixel.y, fmax(box.left, fmin(pixel.x, box.right)),
                   fmax(box.bottom, fmin(pixel.y, box.top)));
    put_format(printer->out, "<text x=\"%.1f\" y=\"%.1f\"%s>", (box.left + box.right) / 2,
               box.top - 2.5, point->is_faint ? " fill=\"#888\"" : "");
    svg_put_short_name(printer->out, name);
    put(printer->out, "</text>\n");
}

static void add_named(Naming *naming, Named named)
{
    const Point pixel = named.pixel;
    list_add(&naming->points, named);
    list_add(&naming->taken, (Bounds){pixel.x - named.radius, pixel.y - named.radius,
                                      pixel.x + named.radius, pixel.y + named.radius});
    naming->middle.x += (pixel.x - naming->middle.x) / (double)naming->points.count;
    naming->middle.y += (pixel.y - naming->middle.y) / (double)naming->points.count;
}

static bool is_listed(const Answer *answer, uint64_t index)
{
    for (size_t i = 0; i < answer->layers.listed.count; i++)
        if (cloud_index(&answer->layers.listed, i) == index)
            return true;
    return false;
}

/* In the order of their indices, as an algorithm or a thread may have left them in any. */
static void add_points(Naming *naming, const Answer *answer, bool all, Projection *project,
                       const void *context)
{
    Cloud points = all ? cloud_copy(&answer->points) : cloud_new(answer->layers.listed.axes);
    for (size_t layer = 0; !all && layer < answer->layers.count; layer++) {
        const Cloud corners = layer_corners(&answer->layers, layer);
        cloud_add_all(&points, corners.at, corners.count);
    }
    sort_records_by_index(&points, 0);
    for (size_t i = 0; i < points.count && naming->points.count < MOST_NAMED; i++) {
        Point pixel = project(context, cloud_at(&points, i));
        pixel.index = cloud_index(&points, i);
        add_named(naming, (Named){answer, pixel, .radius = MARK_RADIUS,
                                  .is_faint = all && !is_listed(answer, pixel.index)});
    }
    cloud_free(&points);
}

static void add_if_small(Naming *naming, const Answer *answer, Projection *project,
                         const void *context)
{
    const Cloud corners = answer_corners(answer);
    Bounds box = BOUNDS_EMPTY;
    for (size_t i = 0; i < corners.count; i++) {
        const Point pixel = project(context, cloud_at(&corners, i));
        box = bounds_union(box, bounds_of(&pixel, 1));
    }
    const double radius = fmax(box.right - box.left, box.top - box.bottom) / 2;
    const Point centre = {(box.left + box.right) / 2, (box.bottom + box.top) / 2, 0};
    if (radius < SMALL_SET)
        add_named(naming, (Named){answer, centre, radius + 2, .is_set = true});
}

static void add_lines(Naming *naming, const Layers *paths, Projection *project, const void *context)
{
    for (size_t path = 0; path < paths->count && naming->lines.count < MOST_AVOIDED_ENDS; path++)
        for (size_t i = 1; i + 1 < 2 * layer_size(paths, path); i++)
            list_add(&naming->lines,
                     project(context, cloud_at(&paths->listed, layer_start(paths, path) + i / 2)));
}

void svg_put_names(Printer *printer, const Answers *answers, Projection *project,
                   const void *context, double width, double height)
{
    const bool names_points = column_given(&printer->plan->read.label);
    if (!names_points && (answers->count <= SVG_COLOURS || answers->count > MOST_ALL_NAMED))
        return;
    size_t points = 0;
    for (size_t i = 0; i < answers->count; i++)
        points += answers->at[i].points.count;
    Naming naming = {.frame = {0, -OVERHANG, width + OVERHANG, height}};
    for (const Answer *answer = answers->at; answer < answers->at + answers->count; answer++) {
        if (names_points)
            add_points(&naming, answer, points > 0 && points <= MOST_ALL_NAMED, project, context);
        else
            add_if_small(&naming, answer, project, context);
        if (answer->derived)
            add_lines(&naming, &answer->derived->parts, project, context);
    }
    put(printer->out,
        "<g text-anchor=\"middle\" stroke=\"#fff\" stroke-width=\"2.5\" paint-order=\"stroke\">\n");
    for (size_t i = 0; i < naming.points.count; i++)
        put_name(printer, &naming, &naming.points.at[i]);
    put(printer->out, "</g>\n");
    list_free(&naming.points);
    list_free(&naming.taken);
    list_free(&naming.lines);
    buffer_free(&naming.title);
}
