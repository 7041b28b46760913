/* What a file calls its coordinates. */
#ifndef CHULL_BASE_AXES_H
#define CHULL_BASE_AXES_H

#include "base/failure.h"

typedef enum {
    AXES_UNNAMED,   /* no header names them */
    AXES_VARIABLES, /* such as weight and height, whose units may differ */
    AXES_POSITIONS, /* x and y, easting and northing, or a geometry's */
    AXES_SHARES,    /* a mixture's share and its last coordinate, in a picture */
    AXES_DEGREES    /* longitude and latitude */
} AxesKind;

/* Zeroed, they are unnamed. */
typedef struct {
    AxesKind kind;
    Excerpt names[3]; /* empty where there is none */
} Axes;

#endif
