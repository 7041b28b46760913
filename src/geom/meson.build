sources += files(
  'decimal.c',
  'exact.c',
  'polygon.c',
  'predicates.c',
  'rim.c',
  'sieve.c',
  'sort.c',
  'measures/calipers.c',
  'measures/measures.c',
  'measures/overlap.c',
)
