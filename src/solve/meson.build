sources += files(
  'enclose.c',
  'solve.c',
  'wrapper.c',
)
