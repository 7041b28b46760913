#include "side/envelope.h"

enum {
    MOST_STAR_GROWTH = 64 /* stars grow as the square of a face's size */
};

/* For each site, the faces that have it. */
static Faces faces_around(const Faces *faces, size_t sites)
{
    Faces around = {list_copy(IdList, faces->rings.at, faces->rings.count),
                    {memory_zeroed(sites, sizeof(uint32_t)), sites, sites}};
    for (size_t i = 0; i < faces->rings.count; i++)
        around.ends.at[faces->rings.at[i]]++;
    for (uint32_t site = 0, start = 0; site < sites; site++) {
        const uint32_t count = around.ends.at[site];
        around.ends.at[site] = start;
        start += count;
    }
    for (uint32_t i = 0; i < face_count(faces); i++) {
        const Face face = face_at(faces, i);
        for (size_t k = 0; k < face.count; k++)
            around.rings.at[around.ends.at[face.at[k]]++] = i;
    }
    return around;
}

static void find_stars(const Faces *faces, size_t sites, Faces *stars)
{
    uint64_t pairs = 0;
    for (size_t i = 0; i < face_count(faces); i++)
        pairs += (uint64_t)face_at(faces, i).count * face_at(faces, i).count;
    if (pairs == 0 || pairs > MOST_STAR_GROWTH * faces->rings.count || pairs > UINT32_MAX)
        return;
    Faces around = faces_around(faces, sites);
    size_t *seen_from = memory_zeroed(sites, sizeof *seen_from);
    for (size_t site = 0; site < sites; site++) {
        const Face own = face_at(&around, site);
        for (size_t i = 0; i < own.count; i++) {
            const Face face = face_at(faces, own.at[i]);
            for (size_t k = 0; k < face.count; k++) {
                if (seen_from[face.at[k]] != site + 1)
                    list_add(&stars->rings, face.at[k]);
                seen_from[face.at[k]] = site + 1;
            }
        }
        faces_close(stars);
    }
    free(seen_from);
    faces_free(&around);
}

void envelope_start(Envelope *envelope, const HullSide *part)
{
    *envelope = (Envelope){part->side, .kernel.pool.model = part->model};
    Sites *sites = &envelope->sites;
    sites_start(sites, &envelope->kernel, &part->corners, FINE_FRAME);
    if (!sites_have_height(sites))
        return;
    envelope->size = sites->dimension;
    sites_lattice(sites); /* now, so that the threads only read it */
    for (uint32_t site = 0; site < sites->count; site++)
        if (!part->is_on || part->is_on[site])
            list_add(&envelope->members, site);
    find_stars(&part->faces, sites->count, &envelope->stars);
}

void envelope_free(Envelope *envelope)
{
    faces_free(&envelope->stars);
    list_free(&envelope->members);
    sites_free(&envelope->sites);
    kernel_free(&envelope->kernel);
}
