sources += files(
  'answering.c',
  'block_filter.c',
  'collect.c',
  'delivery.c',
  'doubts.c',
  'explain.c',
  'locate.c',
  'pruner.c',
  'run.c',
  'sets.c',
  'stats.c',
  'workers.c',
)
