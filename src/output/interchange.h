#ifndef CHULL_OUTPUT_INTERCHANGE_H
#define CHULL_OUTPUT_INTERCHANGE_H

#include "output/format.h"

/* The hull as Well-Known Text, which has no quotes, tabs or line ends. */
void put_wkt(Writer *out, const Hull *hull);

/* The member "faces" of a JSON object, with a comma after it. */
void put_json_faces(Printer *printer, const Hull *hull);

#endif
