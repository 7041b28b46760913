/* The figures that the summary, JSON and GeoJSON formats give for a hull. */
#ifndef CHULL_OUTPUT_SUMMARY_H
#define CHULL_OUTPUT_SUMMARY_H

#include "output/format.h"

enum {
    MEASURE_COUNT = 6
};

extern const char *const measure_names[MEASURE_COUNT];

typedef struct {
    uint64_t points; /* that the hull was taken of */
    double measures[MEASURE_COUNT];
} Summary;

Summary summarise(Printer *printer, const Hull *hull);

#endif
