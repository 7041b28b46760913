/* Kahan's compensated sum, whose error does not grow with the number of terms. */
#ifndef CHULL_GEOM_RUNNING_SUM_H
#define CHULL_GEOM_RUNNING_SUM_H

/* It starts zeroed. A term added after the total has overflowed makes it NaN. */
typedef struct {
    double total, lost;
} RunningSum;

static inline void running_sum_add(RunningSum *sum, double value)
{
    const double term = value - sum->lost;
    const double total = sum->total + term;
    sum->lost = (total - sum->total) - term;
    sum->total = total;
}

#endif
