sources += files(
  'central.c',
  'nearest.c',
  'solve.c',
  'trace.c',
  'verify_limit.c',
)
