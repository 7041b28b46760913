#include "output/format.h"

const Format *const formats[] = {
    &index_format,
    &points_format,
    &rows_format,
    &core_format,
    &depth_format,
    &median_format,
    &summary_format,
    &csv_format,
    &rectangle_format,
    &overlap_format,
    &json_format,
    &wkt_format,
    &geojson_format,
    &svg_format,
    &steps_format,
    &html_format,
    &faces_format,
    &obj_format,
    &stl_format,
    &equations_format,
    &gap_format,
    &box_format,
    NULL,
};

const Format annotated_format = {.name = "rows",
                                 .needs = NEEDS_POINTS | NEEDS_WHOLE_FILE | NEEDS_SHAPE};
const Format queries_format = {.name = "rows", .needs = NEEDS_ALL_SETS | NEEDS_SHAPE};
