#include "output/annotated.h"

#include "output/labels.h"

/* Empty cells at the end of a row may have been left off, and what is added must not take their
 * place. */
static void put_padding(RowWriter *writer, Text text, size_t missing)
{
    const TableStyle *style = writer->style;
    const Dialect plain = dialect_without_comments(style->dialect);
    split_row(&plain, text, &writer->fields);
    for (size_t i = writer->fields.count + missing; i < style->width; i++)
        put_byte(writer->out, style->separator);
}

void put_annotated_header(Printer *printer, const TableStyle *style, size_t labels)
{
    const Plan *plan = printer->plan;
    Writer *out = printer->out;
    const Text header = buffer_text(&style->header);
    if (header.length == 0 || !is_new_header(printer, header))
        return;
    put_text(out, header);
    RowWriter writer = {out, plan, .style = style};
    if (labels + plan->annotation_count > 0)
        put_padding(&writer, header, style->header_one_short);
    row_writer_free(&writer);
    for (size_t i = 0; i < labels; i++) {
        put_byte(out, style->separator);
        put_cell_text(out, label_heading(printer, i), style->separator);
    }
    for (size_t i = 0; i < plan->annotation_count; i++) {
        const Annotation *annotation = plan->annotations[i];
        for (size_t axis = 0; annotation->form == A_POINT && axis < axis_count(&plan->read); axis++)
            put_format(out, "%c%s_%zu", style->separator, annotation->name, axis + 1);
        if (annotation->form != A_POINT)
            put_format(out, "%c%s", style->separator, annotation->name);
    }
    put_byte(out, '\n');
}

/* The writer is in memory, so the number's point is still there to be changed. */
static void put_decimal(Writer *out, double value, char mark)
{
    const size_t start = out->pending.length;
    put_number(out, value);
    char *point =
        mark == '.' ? NULL : memchr(out->pending.bytes + start, '.', out->pending.length - start);
    if (point)
        *point = mark;
}

static void put_weights(RowWriter *writer, const Answer *set, const Weight *weights, size_t count)
{
    Writer cell = {.descriptor = IN_MEMORY, .pending = writer->cell};
    cell.pending.length = 0;
    for (size_t i = 0; i < count; i++) {
        char room[NAME_ROOM_BYTES];
        put(&cell, i > 0 ? "+" : "");
        put_text(&cell, point_name(writer->plan, set, weights[i].index, room));
        put_byte(&cell, ':');
        put_decimal(&cell, weights[i].share, writer->style->mark);
    }
    writer->cell = cell.pending;
    put_byte(writer->out, writer->style->separator);
    put_cell_text(writer->out, buffer_text(&writer->cell), writer->style->separator);
}

/* As the format gap has it, but after the set's labels. */
static void put_bare_gap(const RowWriter *writer, const Answer *set, double gap)
{
    for (size_t i = 0; i < writer->labels; i++) {
        put_label(writer->out, set ? label_value(writer->plan, set, i) : text_of("NA"));
        put_byte(writer->out, '\t');
    }
    put_figure(writer->out, gap);
    put_byte(writer->out, '\n');
}

static void put_value(const RowWriter *writer, AnnotationForm form, double value)
{
    Writer *out = writer->out;
    const TableStyle *style = writer->style;
    put_byte(out, style->separator);
    if (isnan(value)) {
        put(out, "NA");
    } else if (form == A_LOCATION) {
        put_text(out, location_word((Location)value));
    } else if (form == A_COUNT) {
        put_count(out, (uint64_t)value);
    } else if (style->mark == style->separator) {
        put_byte(out, '"');
        put_decimal(out, value, style->mark);
        put_byte(out, '"');
    } else {
        put_decimal(out, value, style->mark);
    }
}

static void put_annotation(RowWriter *writer, const Answer *set, const Annotated *found, size_t i)
{
    const AnnotationForm form = writer->plan->annotations[i]->form;
    if (form == A_MEAN && found && !isnan(found->of[i][0]))
        put_weights(writer, set, found->weights, (size_t)found->of[i][0]);
    else
        for (size_t k = 0; k < (form == A_POINT ? axis_count(&writer->plan->read) : 1); k++)
            put_value(writer, form, found ? found->of[i][k] : NAN);
}

void put_annotated_row(RowWriter *writer, Text text, const double *at, const Answer *set,
                       const Annotated *found)
{
    Writer *out = writer->out;
    const Plan *plan = writer->plan;
    const TableStyle *style = writer->style;
    const size_t axes = axis_count(&plan->read);
    if (plan->query_output == PRINTS_GAPS) {
        put_bare_gap(writer, set, found ? found->of[0][0] : NAN);
        return;
    }
    if (style->has_rows)
        put_text(out, text);
    else if (at)
        put_coordinates(out, at, axes, "\t");
    for (size_t axis = 0; !style->has_rows && !at && axis < axes; axis++)
        put(out, axis > 0 ? "\tNA" : "NA");
    if (style->width > 0 && (style->is_uneven || !found) &&
        writer->labels + plan->annotation_count > 0)
        put_padding(writer, text, 0);
    for (size_t i = 0; i < writer->labels; i++) {
        put_byte(out, style->separator);
        put_cell_text(out, set ? label_value(plan, set, i) : text_of("NA"), style->separator);
    }
    for (size_t i = 0; i < plan->annotation_count; i++)
        put_annotation(writer, set, found, i);
    put_byte(out, '\n');
}
