sources += files(
  'ball.c',
  'central.c',
  'geometry.c',
  'nearest.c',
  'trace.c',
  'verify_limit.c',
  'verify_sizes.c',
)
