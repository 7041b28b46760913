#include "overlap/meeting.h"

#include "polytope/locate.h"

static void add_lifted(Cloud *lifted, const Cloud *corners, double sign)
{
    for (size_t i = 0; i < corners->count; i++) {
        double *record = cloud_room(lifted, 1);
        record[0] = sign;
        for (size_t axis = 0; axis < corners->axes; axis++)
            record[1 + axis] = sign * cloud_at(corners, i)[axis] + 0;
        record_set_index(record, lifted->axes, lifted->count++);
    }
}

/* The Cayley embedding: lift each a of one hull to (1, a), and each b of the other to (-1, -b),
 * which rounds nothing. A convex combination of them is 0 just if it gives each set half the
 * weight, and the two weighted means are one point. */
bool hulls_meet(Kernel *kernel, const Cloud *a, const Cloud *b)
{
    static const double origin[MOST_LIFTED_AXES];
    Cloud lifted = cloud_new(a->axes + 1);
    add_lifted(&lifted, a, 1);
    add_lifted(&lifted, b, -1);
    PolytopeLocator locator;
    polytope_locator_start(&locator, kernel, &lifted);
    const bool meet = polytope_locate(&locator, origin, WHETHER_OUTSIDE) != OUTSIDE;
    polytope_locator_free(&locator);
    cloud_free(&lifted);
    return meet;
}
