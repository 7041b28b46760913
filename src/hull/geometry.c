#include "hull/geometry.h"

const Algorithm auto_algorithm = {.name = "auto", .summary = "the fastest: filters while it reads"};
