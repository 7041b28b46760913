#include "input/formats/format.h"

#include <inttypes.h>

const InputFormat *const input_formats[] = {
    &npy_input,   &geojson_input, &wkt_input, &list_input, &stl_input, &obj_input, &flat_input,
    &table_input, &f64_input,     &f32_input, &ply_input,  &off_input, NULL,
};

const char *format_refuses(const InputFormat *format, const ReadOptions *options)
{
    const struct {
        bool given;
        unsigned trait;
        const char *name;
    } uses[] = {
        {options->column_count > 0, TAKES_COLUMNS | (columns_name_axes(options) ? IS_3D : 0),
         "columns"},
        {column_given(&options->group) &&
             !(format == &obj_input && text_among(options->group.name, "object")),
         TAKES_GROUP, "group"},
        {options->delimiter, TAKES_DIALECT, "delimiter"},
        {options->header, TAKES_DIALECT, "header"},
        {options->ragged, TAKES_DIALECT, "ragged"},
        {options->no_quotes, TAKES_DIALECT, "no-quotes"},
        {options->decimal_comma, TAKES_DECIMAL_COMMA, "decimal-comma"},
        {options->comments, TAKES_COMMENTS, "comment"},
        {options->skip_invalid, TAKES_SKIP_INVALID, "skip-invalid"},
    };
    for (size_t i = 0; i < COUNT_OF(uses); i++)
        if (uses[i].given && !(format->traits & uses[i].trait))
            return uses[i].name;
    if (options->column_count > 0 && options->record_width == 0 &&
        (format == &f64_input || format == &f32_input))
        return "columns";
    return options->skip > 0 && format->traits & IS_BINARY ? "skip" : NULL;
}

bool choose_numbered_columns(const ReadOptions *options, size_t width, size_t *columns,
                             Failure *failure)
{
    const size_t axes = axis_count(options);
    if (width < axes)
        return FAIL(failure, 0, "a record has %zu numbers, but a point needs %zu", width, axes);
    for (size_t axis = 0; axis < axes; axis++) {
        columns[axis] = options->column_count > 0 ? options->columns[axis].number - 1 : axis;
        if (columns[axis] >= width)
            return FAIL(failure, 0, "-k must give numbers up to %zu, the size of a record", width);
    }
    return true;
}

bool finish_vertices(const Reader *reader, uint64_t rows, Failure *failure)
{
    return rows == reader->stated_rows ||
           FAIL(failure, 0,
                "the header counts %" PRIu64 " vertices, but the file ends after %" PRIu64,
                reader->stated_rows, rows);
}
