sources += files(
  'cloud.c',
  'decimal.c',
  'digits.c',
  'exact.c',
  'predicates.c',
  'sort.c',
  'total.c',
)
