#include "globe/mean.h"

#include "geom/powers.h"

/* To a tenth of a micrometre, which brings back the decimals that symmetric places were typed in.
 */
static double round_degrees(double degrees)
{
    return round(degrees * 1e12) / 1e12 + 0;
}

Point globe_round_place(double longitude, double latitude)
{
    return place_normal(MODEL_BINARY,
                        &(Point){round_degrees(longitude), round_degrees(latitude), 0});
}

Point globe_mean(Model model, const Point *places, size_t count)
{
    /* Sums of integers do not depend on their order. */
    Int128 sum[3] = {0};
    const Point first = place_normal(model, places);
    bool one_place = true;
    for (size_t i = 0; i < count; i++) {
        const Point place = place_normal(model, &places[i]);
        const Direction direction = direction_of(&place);
        sum[0] += (int64_t)(direction.x * 0x1p62);
        sum[1] += (int64_t)(direction.y * 0x1p62);
        sum[2] += (int64_t)(direction.z * 0x1p62);
        one_place &= same_place(&place, &first);
    }
    if (one_place)
        return (Point){first.x, first.y, 0};
    const Point mean = direction_place((Direction){(double)sum[0], (double)sum[1], (double)sum[2]});
    return globe_round_place(mean.x, mean.y);
}

/* The square of the tangent of half the angle. Both its parts are sums of squares, so it is precise
 * near the centre and near the antipode. */
double globe_distance_key(Model model, const Point *centre, const Point *place)
{
    const Point normal = place_normal(model, place);
    const Angle east = angle_of(round_degrees(fabs(degrees_east(centre->x, normal.x))) / 2);
    const Angle north = angle_of(round_degrees(fabs(normal.y - centre->y)) / 2);
    const double shrink = angle_of(centre->y).cos * angle_of(normal.y).cos;
    const double near = north.sin * north.sin + shrink * east.sin * east.sin;
    if (near <= 0.5)
        return near / (1 - near);
    const double middle = angle_of((normal.y + centre->y) / 2).sin;
    const double far = middle * middle + shrink * east.cos * east.cos;
    return fmax(1, (1 - far) / fmax(far, 0x1p-200));
}
