#include "side/envelope.h"

#include "polytope/facets.h"

enum {
    MOST_STAR_GROWTH = 64 /* stars grow as the square of a face's size */
};

static void find_stars(const Faces *faces, size_t sites, Faces *stars)
{
    uint64_t pairs = 0;
    for (size_t i = 0; i < face_count(faces); i++)
        pairs += (uint64_t)face_at(faces, i).count * face_at(faces, i).count;
    if (pairs == 0 || pairs > MOST_STAR_GROWTH * faces->rings.count || pairs > UINT32_MAX)
        return;
    Faces around = facets_by_vertex(faces, sites);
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
    *envelope = (Envelope){part->side, .kernel = hull_side_kernel(part)};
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
