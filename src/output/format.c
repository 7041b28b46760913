#include "output/format.h"

#include <inttypes.h>
#include <stdio.h>

#include "figures/row_texts.h"

void format_print(const Format *format, Printer *printer, const Answers *answers)
{
    if (format->print_all)
        format->print_all(printer, answers);
    for (size_t i = 0; format->print_hull && i < answers->count; i++) {
        for (size_t layer = 0; layer < answers->at[i].layers.count && !printer->out->error;
             layer++) {
            const Hull hull = hull_at(&answers->at[i], layer);
            format->print_hull(printer, &hull);
        }
    }
}

void put_coordinates(Writer *out, const double *at, size_t axes, const char *between)
{
    for (size_t axis = 0; axis < axes; axis++) {
        if (axis > 0)
            put(out, between);
        put_number(out, at[axis]);
    }
}

bool is_new_header(Printer *printer, Text header)
{
    if (text_equal(header, buffer_text(&printer->last_header)))
        return false;
    printer->last_header.length = 0;
    buffer_add(&printer->last_header, header);
    return true;
}

void put_measure(Writer *out, const Measure *measure, double value)
{
    if (measure->traits & MEASURE_COUNTS)
        put_count(out, (uint64_t)value);
    else
        put_number(out, value);
}

Text point_name(const Plan *plan, const Answer *answer, uint64_t index, char room[NAME_ROOM_BYTES])
{
    if (answer->names.length > 0)
        return row_texts_find(&answer->names, &answer->name_directory, index);
    snprintf(room, NAME_ROOM_BYTES, "%" PRIu64, index + plan->base);
    return text_of(room);
}

void put_point_name(Printer *printer, const Answer *answer, uint64_t index)
{
    if (answer->names.length > 0)
        put_label(printer->out, row_texts_find(&answer->names, &answer->name_directory, index));
    else
        put_count(printer->out, index + printer->plan->base);
}

void put_figure(Writer *out, double value)
{
    if (isnan(value))
        put(out, "NA");
    else
        put_number(out, value);
}
