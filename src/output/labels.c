#include "output/labels.h"

size_t label_count(const Plan *plan)
{
    return (size_t)plan->separate + plan_has_groups(plan);
}

Text label_value(const Plan *plan, const Answer *answer, size_t i)
{
    return plan->separate && i == 0 ? text_of(answer->file) : buffer_text(&answer->group);
}

Text label_heading(const Printer *printer, size_t i)
{
    return text_of(i + 1 < label_count(printer->plan) ? "file" : "set");
}

void put_set_labels(Printer *printer, const Answer *answer)
{
    if (printer->plan->separate)
        put_label(printer->out, text_of(answer->file));
    if (printer->plan->separate && plan_has_groups(printer->plan))
        put_byte(printer->out, '\t');
    put_label(printer->out, buffer_text(&answer->group));
}

void put_set_prefix(Printer *printer, const Answer *answer)
{
    if (plan_has_labels(printer->plan)) {
        put_set_labels(printer, answer);
        put_byte(printer->out, '\t');
    }
}

void put_hull_prefix(Printer *printer, const Hull *hull)
{
    put_set_prefix(printer, hull->answer);
    if (plan_peels(printer->plan)) {
        put_count(printer->out, hull->layer + 1);
        put_byte(printer->out, '\t');
    }
}

void set_title(const Printer *printer, const Answer *answer, Buffer *title)
{
    title->length = 0;
    buffer_add(title, text_of(printer->plan->separate ? answer->file : ""));
    buffer_add(title,
               text_of(printer->plan->separate && plan_has_groups(printer->plan) ? ": " : ""));
    buffer_add(title, buffer_text(&answer->group));
}
