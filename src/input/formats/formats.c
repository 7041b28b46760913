#include "input/formats/format.h"

const InputFormat *const input_formats[] = {
    &npy_input,  &geojson_input, &wkt_input, &list_input, &stl_input, &obj_input,
    &flat_input, &table_input,   &f64_input, &f32_input,  NULL,
};

const char *format_refuses(const InputFormat *format, const ReadOptions *options)
{
    const struct {
        bool given;
        unsigned trait;
        const char *name;
    } uses[] = {
        {options->column_count > 0, TAKES_COLUMNS, "columns"},
        {column_given(&options->group), TAKES_GROUP, "group"},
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
    return options->skip > 0 && format->traits & IS_BINARY ? "skip" : NULL;
}
