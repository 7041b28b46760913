#include "polytope/corners.h"

#include "geom/boxes.h"
#include "polytope/outliers.h"
#include "polytope/program.h"

enum {
    SMALL_FACE = 256 /* sites; a face may also have as many as there are known corners */
};

/* The sites on each wall of the bounding box, a bit for each. Whole numbers in a short range, and
 * values that were clipped, put most sites on several. */
typedef struct {
    size_t count, words; /* walls, and words for each */
    uint64_t *bits;
} Walls;

/* A site that may be a corner is made a member, and its role is CORNER once that is proved. Any
 * other that is not proved to be inside has the role BOUNDARY for the time being. */
typedef struct {
    LinearProgram program, in_face;
    IdList face;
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

/* Shares are rounded, so mixtures have none. Nor has an axis with only one value. */
static Walls walls_of(const Sites *sites)
{
    const size_t axes = sites_are_mixed(sites) ? 0 : sites->places.axes;
    Walls walls = {.words = sites->count / 64 + 1};
    walls.bits = memory_zeroed(2 * sites->places.axes * walls.words, sizeof *walls.bits);
    double box[2 * MOST_LIFTED_AXES];
    box_around(sites->places.at, sites->places.count, sites->places.axes, box);
    for (size_t j = 0; j < axes; j++) {
        const double low = box[j];
        const double high = box[axes + j];
        for (size_t site = 0; low < high && site < sites->count; site++) {
            const double value = site_place(sites, site)[j];
            walls.bits[(walls.count + (value == high)) * walls.words + site / 64] |=
                (uint64_t)((value == low) | (value == high)) << site % 64;
        }
        walls.count += low < high ? 2 : 0;
    }
    return walls;
}

/* Lists the walls that a site is on, and counts them. */
static size_t walls_at(const Walls *walls, uint32_t site, const uint64_t **own)
{
    size_t count = 0;
    for (size_t k = 0; k < walls->count; k++) {
        own[count] = walls->bits + k * walls->words;
        count += own[count][site / 64] >> site % 64 & 1;
    }
    return count;
}

/* A site on some walls can only be a mean of others that are on them all, so those are the only
 * members that its program needs. Returns UNLISTED if it is on none, or if they are too many. */
static Role role_on_walls(CornerSearch *search, const Walls *walls, uint32_t site,
                          RolesWanted wanted)
{
    const uint64_t *own[MOST_LIFTED_AXES + 1];
    const size_t count = walls_at(walls, site, own);
    if (count == 0)
        return UNLISTED;
    if (2 * count == walls->count || wanted == BOUNDARY_AS_CORNERS)
        return CORNER;
    const size_t most = size_max(SMALL_FACE, search->program.members.ids.count);
    IdList *face = &search->face;
    face->count = 0;
    for (size_t word = 0; word < walls->words && face->count <= most; word++) {
        uint64_t shared = own[0][word];
        for (size_t k = 1; k < count; k++)
            shared &= own[k][word];
        for (; shared; shared &= shared - 1)
            list_add(face, (uint32_t)(64 * word) + (uint32_t)__builtin_ctzll(shared));
    }
    if (face->count > most)
        return UNLISTED;
    LinearProgram *program = &search->in_face;
    while (program->members.ids.count > program_guards(program))
        panel_remove(&program->members, program->members.ids.count - 1);
    for (size_t i = 0; i < face->count; i++)
        if (face->at[i] != site && search->roles[face->at[i]] != BOUNDARY)
            program_add(program, face->at[i]);
    return locate_site(program, site, WHETHER_OUTSIDE) == OUTSIDE ? CORNER : BOUNDARY;
}

void corners_find(Sites *sites, RolesWanted wanted, Role *roles, Progress *progress)
{
    CornerSearch search = {.unsettled.dimension = sites->dimension, .roles = roles};
    outliers_draw_in(sites);
    program_start(&search.program, sites);
    program_start(&search.in_face, sites);
    const Walls walls = walls_of(sites);
    for (uint32_t site = 0; site < sites->count; site++) {
        roles[site] = role_on_walls(&search, &walls, site, wanted);
        if (roles[site] == CORNER)
            program_add(&search.program, site);
        else if (roles[site] == UNLISTED)
            panel_add(&search.unsettled, site, site_working(sites, site));
        progress_advance(progress, roles[site] != UNLISTED);
    }
    while (search.unsettled.ids.count > 0) {
        settle_one(&search);
        progress_advance(progress, 1);
    }
    confirm_members(&search.program, roles);
    const uint64_t *own[MOST_LIFTED_AXES + 1];
    for (uint32_t site = 0; site < sites->count; site++)
        if (roles[site] == BOUNDARY && walls_at(&walls, site, own) == 0 &&
            (wanted == CORNERS_ONLY || locate_site(&search.program, site, WHERE_EXACTLY) == INSIDE))
            roles[site] = UNLISTED;
    free(walls.bits);
    list_free(&search.face);
    program_free(&search.in_face);
    panel_free(&search.unsettled);
    program_free(&search.program);
}
