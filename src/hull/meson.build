sources += files(
  'central.c',
  'geometry.c',
  'nearest.c',
  'trace.c',
  'verify_limit.c',
  'verify_sizes.c',
)
