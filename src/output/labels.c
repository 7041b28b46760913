#include "output/labels.h"

#include <stdio.h>

#include "figures/annotations.h"

static size_t group_count(const Plan *plan)
{
    return size_max(plan->read.label_count, plan_has_groups(plan));
}

size_t label_count(const Plan *plan)
{
    return plan->separate + group_count(plan);
}

Text label_value(const Plan *plan, const Answer *answer, size_t i)
{
    if (plan->separate && i == 0)
        return text_of(answer->file);
    return joined_value(buffer_text(&answer->group), i - plan->separate, group_count(plan));
}

Text label_heading(const Printer *printer, size_t i)
{
    const Plan *plan = printer->plan;
    if (group_count(plan) > 1 && i >= plan->separate)
        return joined_value(plan->label_headings, i - plan->separate, group_count(plan));
    return text_of(i + 1 < label_count(plan) ? "file" : "set");
}

/* Whether the output has another field of this name, which JSON could not tell from it. */
static bool is_taken(const Plan *plan, Text name)
{
    bool taken = (plan->separate && text_equal(name, text_of("file"))) ||
                 (plan_peels(plan) && text_equal(name, text_of("layer")));
    for (size_t i = 0; i < plan->measure_count; i++)
        taken |= text_equal(name, text_of(plan->measures[i]->name)) ||
                 (plan->format == &json_format && plan->measures[i]->json_name &&
                  text_equal(name, text_of(plan->measures[i]->json_name)));
    for (size_t i = 0; i < plan->annotation_count; i++)
        taken |= text_equal(name, text_of(plan->annotations[i]->name));
    taken |= plan->format == &csv_format && text_equal(name, text_of("wkt"));
    return taken || (plan->format == &json_format && text_among(name, "indices points faces"));
}

void label_headings_make(const Plan *plan, Text names, Buffer *headings)
{
    const size_t count = group_count(plan);
    for (size_t i = 0; i < count; i++) {
        const Text name = joined_value(names, i, count);
        bool is_usable = name.length > 0 && !is_taken(plan, name);
        for (size_t k = 0; k < i; k++)
            is_usable &= !text_equal(name, joined_value(names, k, count));
        char numbered[32];
        snprintf(numbered, sizeof numbered, "set_%zu", i + 1);
        joined_add(headings, is_usable ? name : text_of(numbered), i, count);
    }
}

void put_set_labels(Printer *printer, const Answer *answer)
{
    for (size_t i = 0; i < label_count(printer->plan); i++) {
        if (i > 0)
            put_byte(printer->out, '\t');
        put_label(printer->out, label_value(printer->plan, answer, i));
    }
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

static void add_group(const Plan *plan, const Answer *answer, Buffer *title)
{
    for (size_t i = plan->separate; i < label_count(plan); i++) {
        buffer_add(title, text_of(i > plan->separate ? ", " : ""));
        buffer_add(title, label_value(plan, answer, i));
    }
}

void set_title(const Printer *printer, const Answer *answer, Buffer *title)
{
    title->length = 0;
    buffer_add(title, text_of(printer->plan->separate ? answer->file : ""));
    buffer_add(title,
               text_of(printer->plan->separate && plan_has_groups(printer->plan) ? ": " : ""));
    add_group(printer->plan, answer, title);
}

Excerpt group_excerpt(const Plan *plan, const Answer *answer)
{
    Buffer title = {0};
    add_group(plan, answer, &title);
    const Excerpt shown = excerpt(buffer_text(&title));
    buffer_free(&title);
    return shown;
}
