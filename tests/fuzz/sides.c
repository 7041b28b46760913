/* The corners and gaps of sides and of mixtures, against a search of every simplex. The first bytes
 * choose the options, and each of the rest is a coordinate on a small grid. */
#include "fuzz/command.h"
#include "fuzz/least_cost.h"
#include "fuzz/target.h"

/* A point's column has its amounts, or else 1 and its coordinates but the last. Either way, a mean
 * of points is a sum of columns. Its cost is its total times its height, negated for --upper. */
typedef struct {
    CostedColumn points[MOST_TRIED_COLUMNS];
    int64_t totals[MOST_TRIED_COLUMNS];
    size_t count, rows;
    bool in_tenths;
    Buffer file, options;
} Case;

static void draw_point(Case *drawn, Text *bytes, size_t range, bool is_mixture, int sign)
{
    CostedColumn *point = &drawn->points[drawn->count];
    int64_t total = 0;
    point->at[0] = 1;
    for (size_t k = !is_mixture; k < drawn->rows; k++) {
        point->at[k] = (int64_t)choose(bytes, range);
        total += point->at[k];
        point->at[k] += is_mixture && k + 1 == drawn->rows && total == 0;
        add_format(&drawn->file, "%de-%d ", (int)point->at[k], drawn->in_tenths);
    }
    const int height = (int)choose(bytes, range) - 2;
    add_format(&drawn->file, "%de-%d\n", height, drawn->in_tenths);
    drawn->totals[drawn->count] = is_mixture && total > 0 ? total : 1;
    point->cost = drawn->totals[drawn->count++] * height * sign;
}

static Case draw_case(Text bytes)
{
    static const char *const algorithms[] = {"auto", "quick", "bell"};
    Case drawn = {.rows = 2 + choose(&bytes, 4)};
    const bool is_mixture = choose(&bytes, 2);
    const bool is_upper = choose(&bytes, 2);
    drawn.in_tenths = choose(&bytes, 2);
    add_format(&drawn.options, "-i table -k 1-%zu -b 0 -a %s %s %s", drawn.rows + is_mixture,
               algorithms[choose(&bytes, COUNT_OF(algorithms))], is_upper ? "--upper" : "--lower",
               is_mixture ? "--mixture" : "");
    const size_t range = 2 + choose(&bytes, 8);
    add_format(&drawn.file, "%s\n", &"f e d c b a"[2 * (6 - drawn.rows - is_mixture)]);
    do
        draw_point(&drawn, &bytes, range, is_mixture, is_upper ? -1 : 1);
    while (bytes.length > 0 && drawn.count < MOST_TRIED_COLUMNS);
    return drawn;
}

static bool coincide(const Case *drawn, size_t i, size_t j)
{
    const CostedColumn *a = &drawn->points[i];
    const CostedColumn *b = &drawn->points[j];
    bool same = a->cost * drawn->totals[j] == b->cost * drawn->totals[i];
    for (size_t k = 0; k < drawn->rows; k++)
        same &= a->at[k] * drawn->totals[j] == b->at[k] * drawn->totals[i];
    return same;
}

/* No mean of the other points is as low. Of copies, the first is listed. */
static bool is_corner(const Case *drawn, size_t i)
{
    CostedColumn others[MOST_TRIED_COLUMNS];
    size_t count = 0;
    for (size_t j = 0; j < drawn->count; j++)
        if (j < i || !coincide(drawn, i, j))
            others[count++] = drawn->points[j];
    const Fraction least = least_cost(others, count, drawn->rows, drawn->points[i].at);
    return least.under == 0 || least.over > drawn->points[i].cost * least.under;
}

/* Both terms are exact as doubles, so it is rounded once. */
static double gap_of(const Case *drawn, size_t i)
{
    const CostedColumn *point = &drawn->points[i];
    const Fraction least = least_cost(drawn->points, drawn->count, drawn->rows, point->at);
    return (double)(point->cost * least.under - least.over) /
           (double)(least.under * drawn->totals[i] * (drawn->in_tenths ? 10 : 1));
}

static const char *disagreement(const Case *drawn, char *corners, char *gaps)
{
    if (!corners || !gaps)
        return "a side was refused";
    size_t listed[MOST_TRIED_COLUMNS] = {0};
    for (; *corners; corners++) {
        const size_t index = strtoul(corners, &corners, 10);
        if (index >= drawn->count)
            return "a corner is no point";
        listed[index]++;
    }
    for (size_t i = 0; i < drawn->count; i++, gaps++) {
        if (listed[i] != is_corner(drawn, i))
            return "the corners of a side";
        if (strtod(gaps, &gaps) != gap_of(drawn, i) || *gaps != '\n')
            return "a gap";
    }
    return *gaps ? "there are more gaps than points" : NULL;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Case drawn = draw_case((Text){(const char *)data, size});
    char *corners = command_output(&drawn.file, "%s", drawn.options.bytes);
    char *gaps = command_output(&drawn.file, "%s -f gap", drawn.options.bytes);
    abort_on_case(disagreement(&drawn, corners, gaps), drawn.options.bytes, &drawn.file);
    free(corners);
    free(gaps);
    buffer_free(&drawn.file);
    buffer_free(&drawn.options);
    return 0;
}
