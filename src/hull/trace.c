#include "hull/trace.h"

void trace_add(Trace *trace, StepKind kind, uint64_t a, uint64_t b, uint64_t c)
{
    if (trace->count == trace->allowed) {
        trace->omitted++;
        return;
    }
    trace->steps = memory_grow(trace->steps, &trace->capacity, trace->count + 1, sizeof(Step));
    trace->steps[trace->count++] = (Step){{a, b, c}, (uint8_t)kind, trace->line, trace->way};
}
