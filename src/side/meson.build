sources += files(
  'amounts.c',
  'cells.c',
  'chain.c',
  'corners.c',
  'diagram.c',
  'envelope.c',
  'gaps.c',
  'height.c',
  'mixture.c',
  'side.c',
  'support.c',
  'verify.c',
)
