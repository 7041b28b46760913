/* -f overlap for two sets on a small grid. Whether they meet is held against a search of every pair
 * of simplices. Sizes must fit together: two more sets, on either side of a slanted cut, share all
 * of each between them. */
#include "fuzz/command.h"
#include "fuzz/least_cost.h"
#include "fuzz/target.h"

enum {
    MOST_RANGE = 9,
    FAR = 100
};

/* The hulls meet if a mean of the first set's points, less one of the second's, is zero. So a
 * point's column has a 1 for its set, and then its coordinates, negated in the second set. */
typedef struct {
    CostedColumn points[MOST_TRIED_COLUMNS];
    size_t counts[2], axes;
    int places; /* of decimals */
    Buffer file;
} Case;

static void add_point(Case *drawn, size_t set, const int *at)
{
    add_format(&drawn->file, "%zu", set);
    for (size_t k = 0; k < drawn->axes; k++)
        add_format(&drawn->file, " %de-%d", at[k], drawn->places);
    buffer_add_byte(&drawn->file, '\n');
}

static void draw_halves(Case *drawn, Text *bytes)
{
    int cut[MOST_ROWS] = {(int)choose(bytes, MOST_RANGE)};
    for (size_t k = 1; k < drawn->axes; k++)
        cut[k] = (int)choose(bytes, 5) - 2;
    for (unsigned corner = 0; corner < 2U << drawn->axes; corner++) {
        const size_t half = corner >> drawn->axes;
        int at[MOST_ROWS] = {cut[0]};
        for (size_t k = 1; k < drawn->axes; k++) {
            at[k] = corner >> k & 1 ? MOST_RANGE : 0;
            at[0] += cut[k] * at[k];
        }
        if (corner & 1)
            at[0] = half ? FAR : -FAR;
        add_point(drawn, 2 + half, at);
    }
}

static Case draw_case(Text bytes)
{
    Case drawn = {.axes = 2 + choose(&bytes, 3)};
    drawn.places = (int)choose(&bytes, 2);
    const size_t range = 2 + choose(&bytes, MOST_RANGE - 1);
    CostedColumn *point = drawn.points;
    add_format(&drawn.file, "set %s\n", &"d c b a"[2 * (4 - drawn.axes)]);
    for (size_t set = 0; set < 2; set++) {
        drawn.counts[set] = 1 + choose(&bytes, MOST_TRIED_COLUMNS / 2);
        for (size_t i = 0; i < drawn.counts[set]; i++, point++) {
            int at[MOST_ROWS] = {0};
            point->at[set] = 1;
            for (size_t k = 0; k < drawn.axes; k++) {
                at[k] = (int)choose(&bytes, range);
                point->at[2 + k] = set == 0 ? at[k] : -at[k];
            }
            add_point(&drawn, set, at);
        }
    }
    draw_halves(&drawn, &bytes);
    return drawn;
}

/* Whether the first set's points from `first` to `end` span anything in the second's hull. */
static bool meets_second(const Case *drawn, size_t first, size_t end)
{
    CostedColumn columns[MOST_TRIED_COLUMNS];
    memcpy(columns, drawn->points + drawn->counts[0], drawn->counts[1] * sizeof *columns);
    memcpy(columns + drawn->counts[1], drawn->points + first, (end - first) * sizeof *columns);
    const size_t count = drawn->counts[1] + end - first;
    return least_cost(columns, count, drawn->axes + 2, (int64_t[MOST_ROWS]){1, 1}).under > 0;
}

/* The last number of the line that starts with these labels, or 0 without one. */
static double size_at(const char *lines, const char *labels)
{
    const char *line = strstr(lines, labels);
    return line ? strtod(line + strlen(labels), NULL) : 0;
}

static bool is_near(double size, double wanted)
{
    return fabs(size - wanted) <= 1e-9 * wanted;
}

static const char *disagreement(const Case *drawn, const char *pairs, const char *shared,
                                const char *own)
{
    if (!pairs || !shared || !own)
        return "an overlap was refused";
    const bool meet = meets_second(drawn, 0, drawn->counts[0]);
    if (text_starts_with(text_of(pairs), text_of("0\t1\n")) != meet ||
        (strstr(shared, "\n0\t1\t") != NULL) != meet)
        return "whether two hulls meet";
    const double sizes[] = {size_at(own, "\n0\t"), size_at(own, "\n1\t")};
    if (!is_near(size_at(shared, "\n0\t2\t") + size_at(shared, "\n0\t3\t"), sizes[0]) ||
        !is_near(size_at(shared, "\n1\t2\t") + size_at(shared, "\n1\t3\t"), sizes[1]))
        return "the two parts of a hull do not add up to it";
    if (!strstr(shared, "\n2\t3\t0\n"))
        return "the halves do more or less than touch";
    bool is_inside = true;
    for (size_t i = 0; i < drawn->counts[0]; i++)
        is_inside &= meets_second(drawn, i, i + 1);
    const double size = size_at(shared, "\n0\t1\t");
    if (!(size >= 0 && size <= fmin(sizes[0], sizes[1]) * (1 + 1e-9)) ||
        (is_inside && !is_near(size, sizes[0])))
        return "the shared size does not suit the hulls' own";
    return NULL;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Case drawn = draw_case((Text){(const char *)data, size});
    char options[32];
    snprintf(options, sizeof options, "-g set -k 2-%zu", drawn.axes + 1);
    const char *measure = drawn.axes == 2 ? "area" : "volume";
    char *pairs = command_output(&drawn.file, "%s -f overlap", options);
    char *shared = command_output(&drawn.file, "%s -f overlap -m %s", options, measure);
    char *own = command_output(&drawn.file, "%s -m %s", options, measure);
    abort_on_case(disagreement(&drawn, pairs, shared, own), options, &drawn.file);
    free(pairs);
    free(shared);
    free(own);
    buffer_free(&drawn.file);
    return 0;
}
