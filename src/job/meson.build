sources += files(
  'collect.c',
  'explain.c',
  'filter.c',
  'locate.c',
  'run.c',
  'sets.c',
  'stats.c',
  'workers.c',
)
