sources += files(
  'arguments.c',
  'combine.c',
  'help.c',
  'option_table.c',
)
