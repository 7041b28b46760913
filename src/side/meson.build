sources += files(
  'cells.c',
  'chain.c',
  'corners.c',
  'envelope.c',
  'gaps.c',
  'height.c',
  'side.c',
  'support.c',
  'verify.c',
)
