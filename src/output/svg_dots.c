#include "output/svg_dots.h"

#include <inttypes.h>
#include <stdio.h>

#include "output/svg_parts.h"

enum {
    MARKS_A_PATH = 2000
};

typedef enum {
    DOT,
    CROSS
} Mark;

typedef struct {
    Point pixel;
    size_t set; /* from 1; 0 in an empty cell */
} Cell;

/* One mark for each cell of a fine grid: the last set's last row, however the points are ordered.
 */
typedef struct {
    Mark mark;
    Cell *cells;
    size_t count;
} Grid;

static Grid gather(const Backdrop *backdrop, const View *view, const Answers *answers, Mark mark)
{
    const double cell_size = mark == DOT ? 1.5 : 4;
    const size_t columns = (size_t)(view->width / cell_size) + 1;
    const size_t count = columns * ((size_t)(view->height / cell_size) + 1);
    const Grid grid = {mark, memory_zeroed(count, sizeof(Cell)), count};
    for (size_t set = 0; set < answers->count; set++) {
        const Cloud *points = &answers->at[set].points;
        const size_t kept = answer_kept(&answers->at[set]);
        for (size_t i = mark == DOT ? 0 : kept; i < (mark == DOT ? kept : points->count); i++) {
            const Point point = backdrop_point(backdrop, &cloud_points(points)[i]);
            const Point pixel = view_point(view, &point);
            Cell *cell = &grid.cells[(size_t)(pixel.y / cell_size) * columns +
                                     (size_t)(pixel.x / cell_size)];
            if (cell->set <= set || cell->pixel.index < pixel.index)
                *cell = (Cell){pixel, set + 1};
        }
    }
    return grid;
}

static void draw_colour(Writer *out, const Grid *grid, size_t colour, const char *stroke,
                        double arm)
{
    size_t drawn = 0;
    for (const Cell *cell = grid->cells; cell < grid->cells + grid->count; cell++) {
        if (cell->set == 0 || (cell->set - 1) % SVG_COLOURS != colour)
            continue;
        /* XML parsers refuse very long attributes. */
        if (drawn++ % MARKS_A_PATH == 0)
            put_format(out, "%s<path stroke=\"%s\" d=\"", drawn > 1 ? "\"/>\n" : "", stroke);
        if (grid->mark == DOT)
            put_format(out, "M%.1f %.1fh0", cell->pixel.x, cell->pixel.y);
        else
            put_format(out, "M%.1f %.1fl%g %gm0-%gl-%g %g", cell->pixel.x - arm,
                       cell->pixel.y - arm, 2 * arm, 2 * arm, 2 * arm, 2 * arm, 2 * arm);
    }
    put(out, drawn > 0 ? "\"/>\n" : "");
}

static void draw_marks(Writer *out, const Backdrop *backdrop, const View *view,
                       const Answers *answers, Mark mark, double size)
{
    const Grid grid = gather(backdrop, view, answers, mark);
    put_format(out, "<g fill=\"none\" stroke-width=\"%.1f\" stroke-opacity=\"%g\">\n",
               mark == DOT ? size : 1, size > 1 ? 0.85 : 0.35);
    /* Crosses stand out best in grey, unless they must tell which set they are from. */
    const bool grey = mark == CROSS && answers->count == 1;
    for (size_t colour = 0; colour < size_min(SVG_COLOURS, answers->count); colour++) {
        char stroke[16];
        snprintf(stroke, sizeof stroke, "#%06" PRIx32, svg_colour(colour));
        draw_colour(out, &grid, colour, grey ? "#555" : stroke, ceil(size) / 2 + 0.5);
    }
    put(out, "</g>\n");
    free(grid.cells);
}

void svg_dots_draw(Writer *out, const Backdrop *backdrop, const View *view, const Answers *answers,
                   uint64_t count)
{
    const double size = fmax(1, fmin(5, 150 / sqrt((double)count + 1)));
    bool any_left_out = false;
    for (size_t set = 0; set < answers->count; set++)
        any_left_out |= answer_kept(&answers->at[set]) < answers->at[set].points.count;
    if (any_left_out)
        draw_marks(out, backdrop, view, answers, CROSS, size);
    draw_marks(out, backdrop, view, answers, DOT, size);
}
