#include "output/summary.h"

const Measure *measure_named(const Measure *table, Text name)
{
    while (table->name && !text_equal(name, text_of(table->name)))
        table++;
    return table->name ? table : NULL;
}

static bool choose_one(const Measure *table, Text name, MeasureList *list, Failure *failure)
{
    const Measure *measure = measure_named(table, name);
    if (!measure) {
        if (measure_named(plane_measures, name) || measure_named(space_measures, name))
            failure_set(failure, 0,
                        "'%s' is a measure of another geometry, such as %s; choose from",
                        excerpt(name).text,
                        measure_named(plane_measures, name) ? "the plane" : "space, with -3");
        else
            failure_set(failure, 0, "unknown measure '%s'; choose from", excerpt(name).text);
        for (measure = table; measure->name; measure++)
            failure_append(failure, "%s %s", measure > table ? "," : "", measure->name);
        return false;
    }
    for (size_t i = 0; i < list->count; i++)
        if (list->at[i] == measure)
            return FAIL(failure, 0, "--measures names %s twice", measure->name);
    list->at[list->count++] = measure;
    return true;
}

bool measures_choose(const Measure *table, const char *names, MeasureList *list, Failure *failure)
{
    list->count = 0;
    for (const Measure *measure = table; !names && measure->name; measure++)
        if (measure->traits & MEASURE_USUAL)
            list->at[list->count++] = measure;
    while (names) {
        const size_t length = strcspn(names, ",");
        if (!choose_one(table, text_trimmed((Text){names, length}), list, failure))
            return false;
        names = names[length] ? names + length + 1 : NULL;
    }
    return true;
}

Figures survey_counts(Subject *subject)
{
    return (Figures){{(double)hull_population(subject->hull), (double)subject->hull->listed.count}};
}

Figures survey_dimension(Subject *subject)
{
    const size_t corners = hull_corner_view(subject->hull).count;
    const bool is_solid =
        subject->hull->listed.axes == 3 && polyhedron_is_solid(hull_faces(subject->hull));
    return (Figures){{is_solid ? 3 : (double)size_min(corners - 1, 2)}};
}

void summarise(Printer *printer, const Hull *hull, double values[MOST_MEASURES])
{
    const MeasureList *list = printer->measures;
    Subject subject = {printer, .hull = hull};
    Figures found[MOST_MEASURES];
    for (size_t i = 0; i < list->count; i++) {
        size_t first = 0;
        while (first < i && list->at[first]->survey != list->at[i]->survey)
            first++;
        if (first == i)
            found[i] = list->at[i]->survey(&subject);
        values[i] = found[first].at[list->at[i]->figure];
    }
}

void put_measure(Writer *out, const Measure *measure, double value)
{
    if (measure->traits & MEASURE_COUNTS)
        put_count(out, (uint64_t)value);
    else
        put_number(out, value);
}
