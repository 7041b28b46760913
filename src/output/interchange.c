/* The formats for other programs: JSON Lines, WKT and GeoJSON. */
#include "output/format.h"
#include "output/labels.h"

/* A polygon ends with its first position again. */
static void put_positions(Writer *out, OutlineType type, Cloud part, const char *between_axes,
                          const char *between_positions)
{
    for (size_t i = 0; i < part.count + (type == POLYGON); i++) {
        put(out, i == 0 ? "" : between_positions);
        put_coordinates(out, cloud_at(&part, i < part.count ? i : 0), 2, between_axes);
    }
}

/* Only GeoJSON cuts a hull into parts. */
void put_wkt(Writer *out, const Hull *hull)
{
    static const char *const openings[] = {"POINT (", "LINESTRING (", "POLYGON (("};
    const Derived *outline = hull_derived(hull);
    put(out, openings[outline->type]);
    put_positions(out, outline->type, outline->parts.listed, " ", ", ");
    put(out, outline->type == POLYGON ? "))" : ")");
}

static void put_geojson_geometry(Writer *out, const Hull *hull)
{
    static const struct {
        const char *name, *opening, *closing;
    } types[] = {{"Point", "[", "]"}, {"LineString", "[[", "]]"}, {"Polygon", "[[[", "]]]"}};
    const Layers *parts = &hull_derived(hull)->parts;
    const OutlineType type = hull_derived(hull)->type;
    const bool multiple = parts->count > 1;
    put(out, multiple ? "{\"type\":\"Multi" : "{\"type\":\"");
    put(out, types[type].name);
    put(out, multiple ? "\",\"coordinates\":[" : "\",\"coordinates\":");
    for (size_t part = 0; part < parts->count; part++) {
        put(out, part == 0 ? "" : ",");
        put(out, types[type].opening);
        put_positions(out, type, layer_at(parts, part), ",", "],[");
        put(out, types[type].closing);
    }
    put(out, multiple ? "]}" : "}");
}

static void print_wkt(Printer *printer, const Hull *hull)
{
    put_hull_prefix(printer, hull);
    put_wkt(printer->out, hull);
    put_byte(printer->out, '\n');
}

static void put_identity(Printer *printer, const Hull *hull)
{
    Writer *out = printer->out;
    for (size_t i = 0; i < label_count(printer->plan); i++) {
        put_json_string(out, label_heading(printer, i));
        put_byte(out, ':');
        put_json_string(out, label_value(printer->plan, hull->answer, i));
        put_byte(out, ',');
    }
    if (plan_peels(printer->plan))
        put_format(out, "\"layer\":%zu,", hull->layer + 1);
}

/* GDAL types a property by how it is spelled, so a feature's real numbers must look real. */
static void put_measures(Printer *printer, const Hull *hull, bool of_feature)
{
    Writer *out = printer->out;
    for (size_t i = 0; i < printer->plan->measure_count; i++) {
        const Measure *measure = printer->plan->measures[i];
        const double value = hull_measure(printer->plan, hull, i);
        put_format(out, "%s\"%s\":", i > 0 ? "," : "",
                   measure->json_name && !of_feature ? measure->json_name : measure->name);
        if (!isfinite(value))
            put(out, "null");
        else if (of_feature && !(measure->traits & MEASURE_COUNTS))
            put_real(out, value);
        else
            put_measure(out, measure, value);
    }
}

static void put_json_faces(Printer *printer, const Hull *hull)
{
    const Polytope *solid = hull_faces(hull);
    put(printer->out, "\"faces\":[");
    for (size_t face = 0; face < face_count(printed_faces(solid)); face++) {
        put(printer->out, face > 0 ? ",[" : "[");
        const Face ring = face_at(printed_faces(solid), face);
        for (size_t k = 0; k < ring.count; k++) {
            put(printer->out, k > 0 ? "," : "");
            put_count(printer->out, cloud_index(&solid->corners, ring.at[k]) + printer->plan->base);
        }
        put_byte(printer->out, ']');
    }
    put(printer->out, "],");
}

static void print_json(Printer *printer, const Hull *hull)
{
    Writer *out = printer->out;
    put_byte(out, '{');
    put_identity(printer, hull);
    put(out, "\"indices\":[");
    for (size_t i = 0; i < hull->listed.count; i++) {
        put(out, i == 0 ? "" : ",");
        put_count(out, cloud_index(&hull->listed, i) + printer->plan->base);
    }
    put(out, "],\"points\":[");
    for (size_t i = 0; i < hull->listed.count; i++) {
        put(out, i == 0 ? "[" : ",[");
        put_coordinates(out, cloud_at(&hull->listed, i), hull->listed.axes, ",");
        put_byte(out, ']');
    }
    put(out, "],");
    /* For d > 3 there may be too many to find, so they come only with their count. */
    const Plan *plan = printer->plan;
    if (plan->domain == &space_domain ||
        (plan->domain == &higher_domain && plan->task.search.wanted & WANTS_FACES))
        put_json_faces(printer, hull);
    put_measures(printer, hull, false);
    put(out, "}\n");
}

static void print_geojson(Printer *printer, const Answers *answers)
{
    Writer *out = printer->out;
    put(out, "{\"type\":\"FeatureCollection\",");
    if (answers->crs.length > 0) {
        put(out, "\"crs\":");
        put_text(out, answers->crs);
        put_byte(out, ',');
    }
    put(out, "\"features\":[");
    for (size_t i = 0; i < answers->count; i++) {
        for (size_t layer = 0; layer < answers->at[i].layers.count; layer++) {
            const Hull hull = hull_at(&answers->at[i], layer);
            put(out, i + layer == 0 ? "\n" : ",\n");
            put(out, "{\"type\":\"Feature\",\"properties\":{");
            put_identity(printer, &hull);
            put_measures(printer, &hull, true);
            put(out, "},\"geometry\":");
            put_geojson_geometry(out, &hull);
            put_byte(out, '}');
        }
    }
    put(out, "\n]}\n");
}

const Format json_format = {.name = "json",
                            .summary = "one JSON object a hull",
                            .needs = NEEDS_MEASURES | NEEDS_SHAPE | SHOWS_NUMBERS,
                            .print_hull = print_json};
const Format wkt_format = {
    .name = "wkt", .needs = NEEDS_SHAPE, .derived = DERIVES_WKT, .print_hull = print_wkt};
const Format geojson_format = {.name = "geojson",
                               .summary =
                                   "a Well-Known Text geometry a hull, or one FeatureCollection",
                               .needs = NEEDS_SHAPE | NEEDS_ALL_SETS | NEEDS_MEASURES,
                               .derived = DERIVES_GEOJSON,
                               .print_all = print_geojson};
