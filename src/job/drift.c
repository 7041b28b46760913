#include "job/drift.h"

enum {
    LOCAL_SPARE = 64
};

static bool mostly_holds(const Pruning *pruning, const Lookout *lookout)
{
    size_t held = 0;
    for (size_t i = 0; i < cloud_count(&lookout->points); i++) {
        const Point3 point = cloud_get(&lookout->points, lookout->axes, i);
        held += pruning_holds(pruning, &point);
    }
    return 4 * held >= 3 * cloud_count(&lookout->points);
}

void drift_enter_block(Drift *drift, Filter *filter, const Pruning *own, RowSink *sink,
                       uint64_t rows)
{
    if (drift->in_use && 4 * drift->passed > 3 * rows) {
        drift->pause = 2 * drift->pause + 1;
        drift->waited = 0;
    } else if (drift->in_use) {
        drift->pause = 0;
    }
    const bool is_leaky = 4 * drift->passed > rows;
    drift->in_use = drift->waited++ >= drift->pause && !mostly_holds(own, &drift->lookout);
    if (drift->in_use) {
        pruning_free(&drift->local);
        drift->local = (Pruning){.spare = LOCAL_SPARE};
        drift->in_use = filter_prune_points(filter, &drift->lookout.points, &drift->local, 1);
    }
    sink_use_sieve(sink, drift->in_use ? &drift->local : own);
    sink->preview =
        drift->in_use || (is_leaky && drift->waited >= drift->pause) ? &drift->lookout.sink : NULL;
    cloud_cut(&drift->lookout.points, 0);
    drift->passed = 0;
}

void drift_free(Drift *drift)
{
    cloud_free(&drift->lookout.points);
    pruning_free(&drift->local);
}
