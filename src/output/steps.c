/* The formats that show an algorithm at work: as text, and as a page that plays the steps. */
#include <inttypes.h>

#include "output/labels.h"
#include "output/svg.h"
#include "output/view.h"

enum {
    PLAYER_WIDTH = 640,
    PLAYER_HEIGHT = 560
};

/* player.html, embedded by the build: the text before and after its placeholder for the data. */
extern const char player_before[], player_after[];

/* These sentences serve where an algorithm gives no reason of its own. */
static const struct {
    const char *name;
    size_t points;
    const char *sentence;
} kinds[STEP_KINDS] = {
    [STEP_RIGHT] = {"right", 3, "Point $3 is to the right of the line from $1 to $2."},
    [STEP_STRAIGHT] = {"straight", 3, "Point $3 is on the line through $1 and $2."},
    [STEP_LEFT] = {"left", 3, "Point $3 is to the left of the line from $1 to $2."},
    [STEP_PICK] = {"pick", 1, "Point $1 is extreme, so it is a corner."},
    [STEP_SORT] = {"sort", 0, "Sort the points."},
    [STEP_SWEEP] = {"sweep", 1, "The sweep line reaches point $1."},
    [STEP_CHORD] = {"chord", 2, "Consider the line from $1 to $2."},
    [STEP_FARTHEST] = {"farthest", 3, "Point $3 is the farthest outside the line from $1 to $2."},
    [STEP_LINK] = {"link", 2, "Join $1 to $2."},
    [STEP_UNLINK] = {"unlink", 2, "Remove the edge from $1 to $2."},
    [STEP_DISCARD] = {"discard", 1, "Discard point $1."},
    [STEP_DONE] = {"done", 0, "The hull is complete."},
};

/* Counts the kinds' sentences, and then the algorithm's. */
static size_t sentence_number(const Algorithm *algorithm, const Step *step)
{
    for (const Reason *reason = algorithm->reasons; reason->sentence; reason++)
        if (reason->line == step->line && reason->kind == step->kind &&
            (reason->way == 0 || reason->way == step->way))
            return STEP_KINDS + (size_t)(reason - algorithm->reasons);
    return step->kind;
}

static void print_step(Printer *printer, const Answer *answer, const Step *step)
{
    Writer *out = printer->out;
    put(out, kinds[step->kind].name);
    for (size_t i = 0; i < COUNT_OF(step->points); i++) {
        put_byte(out, '\t');
        if (i < kinds[step->kind].points)
            put_point_name(printer, answer, step->points[i]);
    }
    put_byte(out, '\t');
    const Algorithm *algorithm = printer->plan->task.search.algorithm;
    const size_t number = sentence_number(algorithm, step);
    for (const char *letter = number < STEP_KINDS
                                  ? kinds[number].sentence
                                  : algorithm->reasons[number - STEP_KINDS].sentence;
         *letter; letter++) {
        if (*letter == '$')
            put_point_name(printer, answer, step->points[*++letter - '1']);
        else
            put_byte(out, *letter);
    }
    put_byte(out, '\n');
}

static void print_steps(Printer *printer, const Answers *answers)
{
    for (size_t set = 0; set < answers->count; set++) {
        const Trace *trace = answers->at[set].trace;
        Hull hull = {.answer = &answers->at[set]};
        for (size_t i = 0; i < trace->count; i++) {
            put_hull_prefix(printer, &hull);
            print_step(printer, hull.answer, &trace->steps[i]);
            hull.layer += trace->steps[i].kind == STEP_DONE;
        }
        if (trace->omitted > 0) {
            put_hull_prefix(printer, &hull);
            put_format(printer->out, "cut\t\t\t\t%" PRIu64 " more steps are not shown.\n",
                       trace->omitted);
        }
    }
}

static void put_script(Writer *out, const Algorithm *algorithm)
{
    put_format(out, "\"algorithm\":\"%s\",\"summary\":", algorithm->name);
    put_json_string(out, text_of(algorithm->summary));
    put(out, ",\n\"pseudocode\":[");
    for (const char *const *line = algorithm->pseudocode; *line; line++) {
        put(out, line == algorithm->pseudocode ? "" : ",");
        put_json_string(out, text_of(*line));
    }
    put(out, "],\n\"kinds\":[");
    for (size_t i = 0; i < STEP_KINDS; i++)
        put_format(out, "%s{\"name\":\"%s\",\"sentence\":\"%s\"}", i > 0 ? "," : "", kinds[i].name,
                   kinds[i].sentence);
    for (const Reason *reason = algorithm->reasons; reason->sentence; reason++)
        put_format(out, ",{\"name\":\"%s\",\"sentence\":\"%s\"}", kinds[reason->kind].name,
                   reason->sentence);
    put(out, "]");
}

static void put_places(Printer *printer, const Answer *answer)
{
    Writer *out = printer->out;
    const Cloud *points = &answer->points;
    PointList drawn = printer->plan->domain == &globe_domain
                          ? project_places(answer)
                          : list_copy(PointList, cloud_points(points), points->count);
    const View view = view_fit(bounds_of(drawn.at, drawn.count), PLAYER_WIDTH, PLAYER_HEIGHT);
    put_format(out, "\"width\":%g,\"height\":%g,\"points\":[", view.width, view.height);
    for (size_t i = 0; i < points->count; i++) {
        const Point pixel = view_point(&view, &drawn.at[i]);
        put_format(out, "%s[%" PRIu64 ",%.2f,%.2f,\"", i > 0 ? "," : "",
                   pixel.index + printer->plan->base, pixel.x, pixel.y);
        put_coordinates(out, cloud_at(points, i), 2, ", ");
        put(out, "\"]");
    }
    put(out, "]");
    list_free(&drawn);
}

static void put_layers(Printer *printer, const Answer *answer)
{
    put(printer->out, "\"layers\":[");
    for (size_t layer = 0; layer < answer->layers.count; layer++) {
        const Hull hull = hull_at(answer, layer);
        put(printer->out, layer > 0 ? ",[" : "[");
        for (size_t i = 0; i < hull.listed.count; i++)
            put_format(printer->out, "%s%" PRIu64, i > 0 ? "," : "",
                       cloud_index(&hull.listed, i) + printer->plan->base);
        put(printer->out, "]");
    }
    put(printer->out, "]");
}

static void put_trace(Printer *printer, const Trace *trace)
{
    Writer *out = printer->out;
    put_format(out, "\"omitted\":%" PRIu64 ",\"steps\":[", trace->omitted);
    for (size_t i = 0; i < trace->count; i++) {
        const Step *step = &trace->steps[i];
        put_format(out, "%s[%zu,%d", i > 0 ? "," : "",
                   sentence_number(printer->plan->task.search.algorithm, step), step->line);
        for (size_t k = 0; k < kinds[step->kind].points; k++)
            put_format(out, ",%" PRIu64, step->points[k] + printer->plan->base);
        put_byte(out, ']');
    }
    put(out, "]");
}

static void print_html(Printer *printer, const Answers *answers)
{
    Writer *out = printer->out;
    Buffer title = {0};
    put(out, player_before);
    put_byte(out, '{');
    put_script(out, printer->plan->task.search.algorithm);
    put(out, ",\n\"sets\":[");
    for (size_t set = 0; set < answers->count; set++) {
        set_title(printer, &answers->at[set], &title);
        put(out, set > 0 ? ",\n{\"title\":" : "{\"title\":");
        put_json_string(out, buffer_text(&title));
        put(out, ",");
        put_places(printer, &answers->at[set]);
        put(out, ",\n");
        put_layers(printer, &answers->at[set]);
        put(out, ",\n");
        put_trace(printer, answers->at[set].trace);
        put_byte(out, '}');
    }
    put(out, "]}");
    put(out, player_after);
    buffer_free(&title);
}

const Format steps_format = {.name = "steps", .needs = NEEDS_TRACE, .print_all = print_steps};
const Format html_format = {.name = "html",
                            .summary =
                                "the algorithm's steps, one a line or as a page that plays them",
                            .needs = NEEDS_TRACE | NEEDS_POINTS | NEEDS_ALL_SETS,
                            .print_all = print_html};
