#include "polytope/corners.h"

#include "polytope/program.h"

/* A site that may be a corner is made a member, and its role is CORNER once that is proved. Any
 * other that is not proved to be inside has the role BOUNDARY for the time being. */
typedef struct {
    LinearProgram program;
    Panel unsettled;
    Role *roles;
} CornerSearch;

static void admit(CornerSearch *search, size_t position, Role role)
{
    const uint32_t site = search->unsettled.ids.at[position];
    search->roles[site] = role;
    program_add(&search->program, site);
    panel_remove(&search->unsettled, position);
}

/* Tests the last site. If a direction parts it from the members, the unsettled site that is highest
 * in that direction joins them instead, and is a corner unless another nearly ties with it. */
static void settle_one(CornerSearch *search)
{
    LinearProgram *program = &search->program;
    const size_t last = search->unsettled.ids.count - 1;
    const uint32_t site = search->unsettled.ids.at[last];
    Location location = program_estimate(program, site_working(program->sites, site));
    if (location == OUTSIDE) {
        Highest highest = {.position = last};
        panel_scan(&search->unsettled, program->normal, 0, panel_blocks(&search->unsettled),
                   &highest);
        const bool alone =
            highest.first - highest.second > program_margin(program, program->normal);
        admit(search, highest.position, alone ? CORNER : BOUNDARY);
        return;
    }
    if (location == ON_BOUNDARY)
        location = program_decide(program, site_record(program->sites, site), WHETHER_OUTSIDE);
    if (location == OUTSIDE) {
        admit(search, last, BOUNDARY);
    } else {
        search->roles[site] = location == INSIDE ? UNLISTED : BOUNDARY;
        panel_remove(&search->unsettled, last);
    }
}

static Location locate_site(LinearProgram *program, uint32_t site, LocationWanted question)
{
    return program_locate(program, site_record(program->sites, site),
                          site_working(program->sites, site), question);
}

/* Once the members span the whole hull, a corner is one that is outside the hull of the others. */
static void confirm_members(LinearProgram *program, Role *roles)
{
    for (size_t position = program->members.ids.count; position-- > program_guards(program);) {
        const uint32_t site = program->members.ids.at[position];
        if (roles[site] == CORNER)
            continue;
        panel_remove(&program->members, position);
        if (locate_site(program, site, WHETHER_OUTSIDE) == OUTSIDE) {
            roles[site] = CORNER;
            program_add(program, site);
        }
    }
}

void corners_find(Sites *sites, bool boundary, Role *roles, Progress *progress)
{
    CornerSearch search = {.unsettled.dimension = sites->dimension, .roles = roles};
    program_start(&search.program, sites);
    for (uint32_t site = 0; site < sites->count; site++)
        panel_add(&search.unsettled, site, site_working(sites, site));
    while (search.unsettled.ids.count > 0) {
        settle_one(&search);
        progress_advance(progress, 1);
    }
    confirm_members(&search.program, roles);
    for (uint32_t site = 0; site < sites->count; site++)
        if (roles[site] == BOUNDARY &&
            (!boundary || locate_site(&search.program, site, WHERE_EXACTLY) == INSIDE))
            roles[site] = UNLISTED;
    panel_free(&search.unsettled);
    program_free(&search.program);
}
