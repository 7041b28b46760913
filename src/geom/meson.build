sources += files(
  'boxes.c',
  'cloud.c',
  'decimal.c',
  'digits.c',
  'exact.c',
  'gauge.c',
  'keyed.c',
  'mixture.c',
  'predicates.c',
  'shear.c',
  'sort.c',
  'total.c',
)
