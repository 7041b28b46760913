/* A run that filters points while it reads, against one with a named algorithm, which does not.
 * A filter starts only after dozens of points, so the bytes are a recipe for up to thousands: they
 * choose the geometry, a shape, its place, the order of the rows, the file's form and the options.
 */
#include "base/random.h"
#include "fuzz/command.h"
#include "fuzz/target.h"
#include "input/simd/parser.h"
#include "support/sphere.h"

enum {
    AXES = 6,
    ANCHORS = 12,
    PRESAMPLED_BYTES = 9 << 19 /* a file of this size is sampled before it is read */
};

typedef enum {
    CUBE,
    BALL,
    SHELL,
    LATTICE,
    FACES, /* between a few anchors, and so on or just beside the faces of their hull */
    TRACK,
    SHAPES
} Figure;

typedef enum {
    TEXT,
    GROUPS,
    WKT,
    DOUBLES,
    FLOATS,
    FORMS
} Form;

typedef struct {
    double origin[2], scale[2]; /* for even axes and for odd ones */
} Place;

static const Place places[] = {
    {{0, 0}, {1, 1}},         {{0, 0}, {1e3, 1e3}},          {{5e5, 4.6e6}, {100, 100}},
    {{1, 1}, {1e-14, 1e-14}}, {{0x1p52, -0x1p52}, {64, 64}}, {{0, 0}, {1e15, 1e-15}},
    {{0, 0}, {1e300, 1e300}}, {{0, 0}, {1e-300, 1e-300}},    {{0, 0}, {1e-321, 1e-321}}};

static const Place places_on_globe[] = {
    {{10, 50}, {1, 1}},  {{180, -20}, {20, 20}}, {{0, 80}, {180, 10}},     {{0, 0}, {80, 60}},
    {{0, -90}, {90, 1}}, {{0, 0}, {180, 90}},    {{-71, 42}, {1e-9, 1e-9}}};

typedef struct {
    size_t axes, count, anchor_count;
    bool on_globe, is_growing;
    Figure shape;
    Form form;
    Place place;
    int digits, steps;
    double nudge, thickness;
    double anchors[ANCHORS][AXES], walker[AXES];
    uint64_t seed;
} Recipe;

static double draw(Recipe *recipe)
{
    return between(&recipe->seed, -1, 1);
}

static void draw_between_anchors(Recipe *recipe, double *at)
{
    const size_t steps = 1 + random_next(&recipe->seed) % recipe->axes;
    for (size_t step = 0; step < steps; step++) {
        const double *anchor = recipe->anchors[random_next(&recipe->seed) % recipe->anchor_count];
        const double share = step == 0 ? 1 : round(8 + 8 * draw(recipe)) / 16;
        for (size_t k = 0; k < recipe->axes; k++)
            at[k] += share * (anchor[k] - at[k]);
    }
}

/* It is within about 1 of the origin on each axis. */
static void draw_shape(Recipe *recipe, double *at)
{
    if (recipe->shape == FACES) {
        draw_between_anchors(recipe, at);
        return;
    }
    double length = 0x1p-60;
    for (size_t k = 0; k < recipe->axes; k++) {
        at[k] = draw(recipe);
        length = hypot(length, at[k]);
    }
    const double radius = recipe->shape == SHELL ? 1 : sqrt(fabs(draw(recipe)));
    for (size_t k = 0; k < recipe->axes; k++) {
        if (recipe->shape == LATTICE)
            at[k] = round(at[k] * recipe->steps) / recipe->steps;
        else if (recipe->shape == TRACK)
            at[k] = recipe->walker[k] += at[k] / sqrt((double)recipe->count);
        else if (recipe->shape != CUBE)
            at[k] *= radius / length;
    }
}

static void draw_point(Recipe *recipe, size_t number, double *at)
{
    draw_shape(recipe, at);
    /* Each point of a growing set may be just outside the hull so far. */
    const double growth =
        recipe->is_growing ? (double)number / (double)recipe->count : draw(recipe);
    at[1] = at[0] + recipe->thickness * (at[1] - at[0]);
    for (size_t k = 0; k < recipe->axes; k++)
        at[k] = recipe->place.origin[k % 2] +
                recipe->place.scale[k % 2] * at[k] * (1 + recipe->nudge * growth);
    if (recipe->on_globe) {
        at[0] = remainder(at[0], 360);
        at[1] = fmax(-90, fmin(at[1], 90));
    }
}

static void add_point(Recipe *recipe, const double *at, Buffer *file)
{
    if (recipe->form == GROUPS)
        add_format(file, "%d ", (int)(random_next(&recipe->seed) % 3));
    if (recipe->form == WKT)
        add_format(file, "POINT (");
    for (size_t k = 0; k < recipe->axes; k++) {
        if (recipe->form == DOUBLES)
            buffer_add(file, (Text){(const char *)&at[k], sizeof(double)});
        else if (recipe->form == FLOATS)
            buffer_add(file, (Text){(const char *)&(float){(float)at[k]}, sizeof(float)});
        else
            add_format(file, "%s%.*g", k > 0 ? " " : "", recipe->digits, at[k]);
    }
    if (recipe->form < DOUBLES)
        add_format(file, recipe->form == WKT ? ")\n" : "\n");
}

static Recipe choose_recipe(Text *bytes)
{
    const size_t geometry = choose(bytes, AXES);
    Recipe recipe = {.axes = size_max(geometry + 1, 2), .on_globe = geometry == 0};
    recipe.shape = (Figure)choose(bytes, SHAPES);
    recipe.place = recipe.on_globe ? places_on_globe[choose(bytes, COUNT_OF(places_on_globe))]
                                   : places[choose(bytes, COUNT_OF(places))];
    recipe.form = (Form)choose(bytes, FORMS);
    if ((recipe.form == WKT && recipe.axes > 3) ||
        (recipe.form == FLOATS && recipe.place.scale[0] > 1e30))
        recipe.form = TEXT;
    recipe.digits = 17 - (int)choose(bytes, 15);
    recipe.nudge = ldexp(1, -(int)choose(bytes, 64));
    const int thinness = (int)choose(bytes, 128);
    recipe.thickness = ldexp(1, thinness < 64 ? 0 : 64 - thinness);
    recipe.is_growing = choose(bytes, 2);
    recipe.anchor_count = 1 + choose(bytes, ANCHORS);
    /* A coarse lattice has points where a filter touches the hull: in the middles of facets. */
    recipe.steps = recipe.axes > 3 ? 1 : (int)recipe.anchor_count;
    return recipe;
}

/* Only sets that have few corners are made large, since the fuzzer should try many. */
static size_t choose_count(Text *bytes, const Recipe *recipe)
{
    const size_t size = choose(bytes, 256);
    if (size == 255 && recipe->form == DOUBLES &&
        recipe->shape == (recipe->axes <= 3 ? CUBE : LATTICE) && recipe->nudge < 0x1p-60)
        return PRESAMPLED_BYTES / sizeof(double) / recipe->axes;
    return 64 +
           size * size / (recipe->shape == SHELL || recipe->axes > 4 ? 64 : 4 * (recipe->axes - 1));
}

static void choose_options(Text *bytes, const Recipe *recipe, Buffer *options)
{
    static const char *const questions[] = {"",          "-c",      "-l 2",      "-l 3 -C",
                                            "-f points", "--lower", "--upper -c"};
    if (recipe->on_globe)
        add_format(options, "--geo");
    else
        add_format(options, "-D %zu", recipe->axes);
    if (recipe->form >= DOUBLES)
        add_format(options, " -i f%d", recipe->form == DOUBLES ? 64 : 32);
    else if (recipe->form == GROUPS)
        add_format(options, " -i table -g 1 -k 2-%zu", recipe->axes + 1);
    const size_t question = choose(bytes, COUNT_OF(questions) - (recipe->on_globe ? 2 : 0));
    add_format(options, " %s", questions[question]);
    if (choose(bytes, 4) == 1 && question < 2 && recipe->axes <= 3 && !recipe->on_globe)
        add_format(options, " -e %g", recipe->place.scale[0] / 64);
    add_format(options, " --exact=%s", choose(bytes, 2) ? "binary" : "decimal");
    add_format(options, " -j %zu", 1 + choose(bytes, 3));
    const InstructionSet *instructions = instruction_set(choose(bytes, 3));
    setenv("CHULL_SIMD", instructions ? instructions->name : "", 1);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Text bytes = {(const char *)data, size};
    Recipe recipe = choose_recipe(&bytes);
    recipe.count = choose_count(&bytes, &recipe);
    Buffer options = {0};
    choose_options(&bytes, &recipe, &options);
    while (bytes.length > 0)
        recipe.seed = scramble(recipe.seed + 1 + choose(&bytes, 256));
    for (size_t i = 0; i < (size_t)ANCHORS * AXES; i++)
        recipe.anchors[i / AXES][i % AXES] = round(8 * draw(&recipe)) / 8;
    Buffer file = {0};
    for (size_t i = 0; i < recipe.count; i++) {
        double at[AXES] = {0};
        draw_point(&recipe, i, at);
        add_point(&recipe, at, &file);
    }
    char *filtered = command_output(&file, "%s", options.bytes);
    char *whole = command_output(&file, "%s -a quick", options.bytes);
    /* Places that no hemisphere holds have no hull. */
    const bool agree =
        filtered && whole ? strcmp(filtered, whole) == 0 : !filtered && !whole && recipe.on_globe;
    abort_on_case(agree ? NULL : "a filter changes the answer", options.bytes, &file);
    free(filtered);
    free(whole);
    buffer_free(&file);
    buffer_free(&options);
    return 0;
}
