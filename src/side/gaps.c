#include "side/gaps.h"

#include "base/failure.h"
#include "base/threads.h"
#include "side/cells.h"
#include "side/chain.h"

enum {
    FEWEST_SHARED_NUMBERS = 1 << 14 /* fewer do not repay a thread, which finds its own simplices */
};

typedef struct {
    const HullSide *part;
    const GapRequest *request;
    Envelope *envelope;
    size_t shares;
} GapWork;

static void measure_in_plane(const GapWork *work, size_t first, size_t end)
{
    const HullSide *part = work->part;
    const GapRequest *request = work->request;
    Kernel kernel = {.pool.model = part->model};
    for (size_t i = first; i < end; i++) {
        const Point *point = &cloud_points(request->points)[i];
        if (request->gaps)
            request->gaps[i] = chain_gap(&kernel.pool, &part->chain, part->side, point).size;
        else if (request->unfiltered)
            request->is_on[i] = chain_gap(&kernel.pool, &part->chain, part->side, point).is_zero;
        else
            request->is_on[i] = chain_holds(&kernel, &part->chain, point);
    }
    kernel_free(&kernel);
}

/* A corner of the plain hull that is no corner of the side is off it. */
static Gap gap_by_walk(const GapWork *work, CellWalker *walker, const double *at)
{
    if (work->envelope->size == 0)
        return (Gap){0, .is_zero = true};
    const bool *is_on = work->part->is_on;
    Visitor visitor;
    visitor_start(&visitor, &work->envelope->sites, at);
    const uint32_t site = is_on ? visitor_site(&visitor, &work->envelope->sites) : NO_SITE;
    if (site != NO_SITE && (is_on[site] || !work->request->gaps))
        return (Gap){0, is_on[site]};
    const Gap gap = walker_gap(walker, &visitor);
    if (isnan(gap.size) || signbit(gap.size))
        failure_bug("a point is outside its hull");
    return gap;
}

static void measure_share(void *context, size_t thread, size_t share)
{
    (void)thread;
    const GapWork *work = context;
    const GapRequest *request = work->request;
    const size_t first = request->points->count * share / work->shares;
    const size_t end = request->points->count * (share + 1) / work->shares;
    if (!work->envelope) {
        measure_in_plane(work, first, end);
        return;
    }
    CellWalker walker = {work->envelope, .filtered = !request->unfiltered, .queries = end - first,
                         .pool.model = work->envelope->sites.model};
    for (size_t i = first; i < end; i++) {
        const Gap gap = gap_by_walk(work, &walker, cloud_at(request->points, i));
        if (request->gaps)
            request->gaps[i] = gap.size;
        else
            request->is_on[i] = gap.is_zero;
    }
    walker_free(&walker);
}

void gaps_find(const HullSide *part, const GapRequest *request)
{
    const size_t axes = part->corners.axes;
    const size_t worthwhile = request->points->count * axes / FEWEST_SHARED_NUMBERS;
    GapWork work = {part, request, .shares = size_max(size_min(request->threads, worthwhile), 1)};
    Envelope envelope;
    if (!part->is_chain) {
        envelope_start(&envelope, part);
        work.envelope = &envelope;
    }
    threads_share(measure_share, &work, work.shares, work.shares);
    if (work.envelope)
        envelope_free(&envelope);
}
