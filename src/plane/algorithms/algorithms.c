#include "plane/algorithms/algorithms.h"

const Algorithm *const algorithms[] = {
    &auto_algorithm,
    &akl_algorithm,
    &graham_algorithm,
    &jarvis_algorithm,
    &quick_algorithm,
    &sweep_algorithm,
    &bell_algorithm,
    &green_algorithm,
    &edges_algorithm,
    &naive_algorithm,
    NULL,
};
