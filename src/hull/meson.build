sources += files(
  'ball.c',
  'central.c',
  'geometry.c',
  'nearest.c',
  'peeler.c',
  'trace.c',
  'verify.c',
  'verify_sizes.c',
)
