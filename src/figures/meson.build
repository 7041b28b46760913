sources += files(
  'atlas.c',
  'domain.c',
  'equations.c',
  'figures.c',
  'globe.c',
  'higher.c',
  'outline.c',
  'pairs.c',
  'plane.c',
  'space.c',
)
