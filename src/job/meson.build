sources += files(
  'collect.c',
  'filter.c',
  'locate.c',
  'run.c',
  'sets.c',
  'stats.c',
  'workers.c',
)
