#include "output/view.h"

#define PADDING 16.0
#define LEAST_SIDE 180.0

View view_fit(Bounds bounds, double most_width, double most_height)
{
    if (bounds.left > bounds.right)
        bounds = (Bounds){0, 0, 1, 1};
    const long double width = (long double)bounds.right - bounds.left;
    const long double height = (long double)bounds.top - bounds.bottom;
    long double per_pixel =
        fmaxl(width / (most_width - 2 * PADDING), height / (most_height - 2 * PADDING));
    if (per_pixel == 0)
        per_pixel = fmaxl(1, fmaxl(fabsl(bounds.left), fabsl(bounds.top))) / LEAST_SIDE;
    return (View){bounds.left + width / 2,
                  bounds.bottom + height / 2,
                  1 / per_pixel,
                  1 / per_pixel,
                  fmax(round((double)(width / per_pixel) + 2 * PADDING), LEAST_SIDE),
                  fmax(round((double)(height / per_pixel) + 2 * PADDING), LEAST_SIDE)};
}

View view_stretch(Bounds bounds, double width, double height)
{
    View view = view_fit(bounds, width, height);
    view.scale_x = (width - 2 * PADDING) / ((long double)bounds.right - bounds.left);
    view.scale_y = (height - 2 * PADDING) / ((long double)bounds.top - bounds.bottom);
    view.width = width;
    view.height = height;
    return view;
}

long double round_step(long double least)
{
    const long double power = powl(10, floorl(log10l(least)));
    if (least > 2 * power)
        return least > 5 * power ? 10 * power : 5 * power;
    return least > power ? 2 * power : power;
}
