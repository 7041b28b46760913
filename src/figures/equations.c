/* The hull as the solutions of linear inequalities. */
#include "figures/domain.h"
#include "polytope/halfspaces.h"

typedef struct {
    const Hull *hull;
    Side side;
    ExactPool *pool;
    Halfspaces halfspaces;
    Cloud *found;
} Equations;

/* Adds a half-space, unless its normal's last part, row[axes], shows it to be of the other side. */
static void add_equation(Equations *equations, mpz_srcptr row)
{
    if (equations->side != WHOLE_HULL &&
        mpz_sgn(row + equations->hull->listed.axes) != -equations->side)
        return;
    halfspace_round(&equations->halfspaces, equations->pool, row, cloud_room(equations->found, 1));
    equations->found->count++;
}

static void add_edges(Equations *equations)
{
    Halfspaces *hull = &equations->halfspaces;
    const uint32_t count = (uint32_t)hull->corners.count;
    for (uint32_t k = 0; k < count; k++) {
        /* Either side goes by rising x. */
        const uint32_t i = equations->side == UPPER_SIDE ? count - 1 - k : k;
        add_equation(equations,
                     halfspace_of_ring(hull, (Face){(const uint32_t[]){i, (i + 1) % count}, 2}));
    }
}

static void add_faces(Equations *equations, const Faces *faces,
                      mpz_ptr (*halfspace_of)(Halfspaces *, Face))
{
    for (size_t i = 0; i < face_count(faces); i++)
        add_equation(equations, halfspace_of(&equations->halfspaces, face_at(faces, i)));
}

static void add_flat(Equations *equations)
{
    Halfspaces *hull = &equations->halfspaces;
    for (size_t i = hull->dimension; i < hull->corners.axes; i++) {
        mpz_ptr row = halfspace_of_flat(hull, i - hull->dimension);
        add_equation(equations, row);
        halfspace_reverse(row, hull->corners.axes);
        add_equation(equations, row);
    }
}

static void add_bounds_within_flat(Equations *equations)
{
    Halfspaces *hull = &equations->halfspaces;
    if (hull->dimension == 1) {
        for (uint32_t end = 0; end < 2; end++)
            add_equation(equations, halfspace_of_facet(hull, (Face){&end, 1}));
    } else if (hull->corners.axes > 3) {
        add_faces(equations, &hull_faces(equations->hull)->flat_facets, halfspace_of_facet);
    } else if (hull->dimension == 2) {
        const Face ring = face_at(&hull_faces(equations->hull)->faces, 0);
        for (size_t i = 0; i < ring.count; i++) {
            const uint32_t edge[] = {ring.at[i], face_corner(ring, i + 1)};
            add_equation(equations, halfspace_of_facet(hull, (Face){edge, 2}));
        }
    }
}

void derive_equations(const Subject *subject, Derived *derived)
{
    const Hull *hull = &subject->hull;
    const Cloud corners = hull_corner_view(hull);
    derived->parts = layers_new(corners.axes + 1);
    Equations equations = {hull, subject->plan->task.side, &subject_kernel(subject)->pool,
                           .found = &derived->parts.listed};
    halfspaces_start(&equations.halfspaces, hull->answer->model, &corners);
    const size_t lacking = corners.axes - equations.halfspaces.dimension;
    if (lacking > (corners.axes <= 3 ? 1 : 0))
        add_flat(&equations);
    else if (corners.axes == 2)
        add_edges(&equations);
    else
        add_faces(&equations, printed_faces(hull_faces(hull)),
                  corners.axes == 3 ? halfspace_of_ring : halfspace_of_facet);
    /* A flat that is not upright is itself either side. */
    if (lacking > 0 && (equations.side == WHOLE_HULL || equations.found->count == 0))
        add_bounds_within_flat(&equations);
    halfspaces_free(&equations.halfspaces);
}
