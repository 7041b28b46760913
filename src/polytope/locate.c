#include "polytope/locate.h"

void polytope_locator_start(PolytopeLocator *locator, Kernel *kernel, const Cloud *corners)
{
    sites_start(&locator->sites, kernel, corners, FINE_FRAME);
    locator->program = (LinearProgram){0};
    if (locator->sites.dimension == 0)
        return;
    program_start(&locator->program, &locator->sites);
    for (uint32_t site = 0; site < locator->sites.count; site++)
        program_add(&locator->program, site);
}

void polytope_locator_free(PolytopeLocator *locator)
{
    program_free(&locator->program);
    sites_free(&locator->sites);
}

Location polytope_locate(PolytopeLocator *locator, const double *at, LocationWanted question)
{
    const Sites *sites = &locator->sites;
    double working[MOST_LIFTED_AXES];
    if (sites_find(sites, at) != NO_SITE)
        return ON_BOUNDARY;
    if (sites->dimension == 0 || !sites_map(sites, at, working))
        return OUTSIDE;
    if (!sites_are_flat(sites))
        return program_locate(&locator->program, at, working, question);
    return program_locate(&locator->program, at, working, WHETHER_OUTSIDE) == OUTSIDE ? OUTSIDE
                                                                                      : ON_BOUNDARY;
}
