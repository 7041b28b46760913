sources += files(
  'answering.c',
  'collect.c',
  'delivery.c',
  'drift.c',
  'explain.c',
  'filter.c',
  'locate.c',
  'run.c',
  'sets.c',
  'spaces.c',
  'stats.c',
  'workers.c',
)
