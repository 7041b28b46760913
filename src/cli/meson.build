sources += files(
  'arguments.c',
  'help.c',
  'option_table.c',
  'planning.c',
  'rules.c',
)
