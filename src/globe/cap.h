/* The smallest cap of the sphere that holds a set of places. */
#ifndef CHULL_GLOBE_CAP_H
#define CHULL_GLOBE_CAP_H

#include "globe/sphere.h"

enum {
    CAP_MOST_SUPPORTS = 4
};

typedef struct {
    bool fits;                         /* in a hemisphere, with 90 nanometres to spare */
    Vector centre;                     /* if it fits */
    Point supports[CAP_MOST_SUPPORTS]; /* they alone have the same cap, or also fail to fit */
    size_t support_count;
} Cap;

/* For one or more places. The centre is found exactly and then rounded, so it depends neither on
 * their order nor on the places within. A few passes over them do in practice. */
Cap cap_around(Model model, const Point *places, size_t count);

#endif
