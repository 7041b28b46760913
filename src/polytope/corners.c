#include "polytope/corners.h"

#include "polytope/program.h"

/* A site that may be a corner is made a member, and its role is CORNER once that is proved. Any
 * other that is not proved to be inside has the role BOUNDARY for the time being. */
typedef struct {
    Program program;
    Panel unsettled;
    Role *roles;
} Sifting;

static void admit(Sifting *sifting, size_t position, Role role)
{
    const uint32_t site = sifting->unsettled.ids.at[position];
    sifting->roles[site] = role;
    program_add(&sifting->program, site);
    panel_remove(&sifting->unsettled, position);
}

/* Settles the last site, or else one that is higher in a direction in which the last is higher
 * than every member. If nothing ties with that one, it is a corner. */
static void settle_one(Sifting *sifting)
{
    Program *program = &sifting->program;
    const size_t last = sifting->unsettled.ids.count - 1;
    const uint32_t site = sifting->unsettled.ids.at[last];
    Location location = program_estimate(program, site_working(program->sites, site));
    if (location == OUTSIDE) {
        Highest highest = {.position = last};
        panel_scan(&sifting->unsettled, program->normal, 0, panel_blocks(&sifting->unsettled),
                   &highest);
        const bool alone =
            highest.first - highest.second > program_margin(program, program->normal);
        admit(sifting, highest.position, alone ? CORNER : BOUNDARY);
        return;
    }
    if (location == ON_BOUNDARY)
        location = program_decide(program, site_record(program->sites, site), WHETHER_OUTSIDE);
    if (location == OUTSIDE) {
        admit(sifting, last, BOUNDARY);
    } else {
        sifting->roles[site] = location == INSIDE ? UNLISTED : BOUNDARY;
        panel_remove(&sifting->unsettled, last);
    }
}

static Location locate_site(Program *program, uint32_t site, Question question)
{
    return program_locate(program, site_record(program->sites, site),
                          site_working(program->sites, site), question);
}

/* Once the members have the whole hull, a corner is one that is outside the hull of the others. */
static void confirm_members(Program *program, Role *roles)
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
    Sifting sifting = {.unsettled.dimension = sites->dimension, .roles = roles};
    program_start(&sifting.program, sites);
    for (uint32_t site = 0; site < sites->count; site++)
        panel_add(&sifting.unsettled, site, site_working(sites, site));
    while (sifting.unsettled.ids.count > 0) {
        settle_one(&sifting);
        progress_advance(progress, 1);
    }
    confirm_members(&sifting.program, roles);
    for (uint32_t site = 0; site < sites->count; site++)
        if (roles[site] == BOUNDARY &&
            (!boundary || locate_site(&sifting.program, site, WHERE_EXACTLY) == INSIDE))
            roles[site] = UNLISTED;
    panel_free(&sifting.unsettled);
    program_free(&sifting.program);
}
