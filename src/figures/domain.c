#include "figures/domain.h"

#include "geom/total.h"
#include "overlap/meeting.h"
#include "polytope/diameter.h"

const Domain *const domains[DOMAIN_KINDS] = {&plane_domain, &globe_domain, &space_domain,
                                             &higher_domain};

const Measure shared_areas[] = {{.name = "area", .traits = MEASURE_SIZE},
                                {.name = "share", .figure = 1},
                                {.name = "other_share", .figure = 2},
                                {.name = "jaccard", .figure = 3},
                                {0}};
const Measure shared_volumes[] = {{.name = "volume", .traits = MEASURE_SIZE},
                                  {.name = "share", .figure = 1, .traits = WANTS_VOLUME},
                                  {.name = "other_share", .figure = 2, .traits = WANTS_VOLUME},
                                  {.name = "jaccard", .figure = 3, .traits = WANTS_VOLUME},
                                  {0}};

Figures survey_diameter(const Subject *subject)
{
    const Cloud *corners = &hull_faces(&subject->hull)->corners;
    return (Figures){{diameter_of(&subject_kernel(subject)->pool, corners)}};
}

Figures survey_counts(const Subject *subject)
{
    return (Figures){{(double)hull_population(&subject->hull), (double)subject->hull.listed.count}};
}

void derive_mean(const Subject *subject, Derived *derived)
{
    const Cloud *listed = &subject->hull.listed;
    double mean[MOST_AXES + 1] = {0};
    mean_of(&subject_kernel(subject)->pool, listed->at, listed->count, listed->axes, mean);
    cloud_add(&derived->parts.listed, mean);
}

bool meet_by_program(Kernels *kernels, Model model, const Convex *a, const Convex *b)
{
    return hulls_meet(&kernels->of[model], &a->corners, &b->corners);
}

double finders_nearest(void *locator, const double *query, double *nearest)
{
    Finders *finders = locator;
    if (!finders->nearest)
        finders->nearest = nearest_finder_new(finders->pool, &finders->hull->corners);
    return nearest_find(finders->nearest, query, nearest);
}

double finders_margin(void *locator, const double *query)
{
    Finders *finders = locator;
    if (!finders->margin)
        finders->margin = margin_finder_new(finders->pool, finders->hull);
    return margin_find(finders->margin, query);
}

void finders_free(Finders *finders)
{
    nearest_finder_free(finders->nearest);
    margin_finder_free(finders->margin);
}
