/* The formats for other programs: JSON Lines, WKT and GeoJSON. */
#include "output/geometry.h"

#include "output/outline.h"
#include "output/summary.h"

/* How a syntax spells a geometry of each type, and a position in it. */
typedef struct {
    const char *openings[3], *closings[3];
    const char *before, *between, *after, *comma;
} Syntax;

static const Syntax wkt = {
    {"POINT (", "LINESTRING (", "POLYGON (("}, {")", ")", "))"}, "", " ", "", ", "};

static const Syntax geojson = {
    {"{\"type\":\"Point\",\"coordinates\":", "{\"type\":\"LineString\",\"coordinates\":[",
     "{\"type\":\"Polygon\",\"coordinates\":[["},
    {"}", "]}", "]]}"},
    "[",
    ",",
    "]",
    ","};

static void put_position(Writer *out, const Syntax *syntax, const Point *point, bool first)
{
    put(out, first ? "" : syntax->comma);
    put(out, syntax->before);
    put_point(out, point, syntax->between);
    put(out, syntax->after);
}

static void put_geometry(Printer *printer, const Syntax *syntax, const Hull *hull)
{
    PointList *ring = &printer->outline;
    const GeometryType type = outline_of(printer, hull, ring);
    put(printer->out, syntax->openings[type]);
    for (size_t i = 0; i < ring->count; i++)
        put_position(printer->out, syntax, &ring->at[i], i == 0);
    if (type == POLYGON)
        put_position(printer->out, syntax, ring->at, false);
    put(printer->out, syntax->closings[type]);
}

void put_wkt(Printer *printer, const Hull *hull)
{
    put_geometry(printer, &wkt, hull);
}

static void print_wkt(Printer *printer, const Hull *hull)
{
    put_hull_prefix(printer, hull);
    put_wkt(printer, hull);
    put_byte(printer->out, '\n');
}

static void put_identity(Printer *printer, const Hull *hull)
{
    Writer *out = printer->out;
    if (printer->by_file) {
        put(out, printer->by_group ? "\"file\":" : "\"set\":");
        put_json_string(out, text_of(hull->answer->file));
        put_byte(out, ',');
    }
    if (printer->by_group) {
        put(out, "\"set\":");
        put_json_string(out, buffer_text(&hull->answer->group));
        put_byte(out, ',');
    }
    if (is_peeling(printer))
        put_format(out, "\"layer\":%zu,", hull->layer + 1);
}

/* GDAL types a property by how it is spelled, so a feature's real numbers must look real. */
static void put_measures(Printer *printer, const Hull *hull, bool of_feature)
{
    Writer *out = printer->out;
    double values[MOST_MEASURES];
    summarise(printer, hull, values);
    for (size_t i = 0; i < printer->measures->count; i++) {
        const Measure *measure = printer->measures->at[i];
        put_format(out, "%s\"%s\":", i > 0 ? "," : "",
                   measure->json_name && !of_feature ? measure->json_name : measure->name);
        if (!isfinite(values[i]))
            put(out, "null");
        else if (of_feature && !(measure->traits & MEASURE_COUNTS))
            put_real(out, values[i]);
        else
            put_measure(out, measure, values[i]);
    }
}

static void print_json(Printer *printer, const Hull *hull)
{
    Writer *out = printer->out;
    put_byte(out, '{');
    put_identity(printer, hull);
    put(out, "\"indices\":[");
    for (size_t i = 0; i < hull->count; i++) {
        put(out, i == 0 ? "" : ",");
        put_count(out, hull->listed[i].index + printer->base);
    }
    put(out, "],\"points\":[");
    for (size_t i = 0; i < hull->count; i++)
        put_position(out, &geojson, &hull->listed[i], i == 0);
    put(out, "],");
    put_measures(printer, hull, false);
    put(out, "}\n");
}

static void print_geojson(Printer *printer, const Answers *answers)
{
    Writer *out = printer->out;
    put(out, "{\"type\":\"FeatureCollection\",\"features\":[");
    for (size_t i = 0; i < answers->count; i++) {
        for (size_t layer = 0; layer < answers->at[i].layers.count; layer++) {
            const Hull hull = hull_at(&answers->at[i], layer);
            put(out, i + layer == 0 ? "\n" : ",\n");
            put(out, "{\"type\":\"Feature\",\"properties\":{");
            put_identity(printer, &hull);
            put_measures(printer, &hull, true);
            put(out, "},\"geometry\":");
            put_geometry(printer, &geojson, &hull);
            put_byte(out, '}');
        }
    }
    put(out, "\n]}\n");
}

const Format json_format = {"json", "one JSON object a hull", TAKES_MEASURES | SHOWS_NUMBERS,
                            print_json, NULL};
const Format wkt_format = {"wkt", "one Well-Known Text geometry a hull", 0, print_wkt, NULL};
const Format geojson_format = {"geojson", "one GeoJSON FeatureCollection",
                               NEEDS_ALL_SETS | TAKES_MEASURES, NULL, print_geojson};
