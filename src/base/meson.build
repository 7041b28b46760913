sources += files(
  'failure.c',
  'io.c',
  'memory.c',
  'progress.c',
  'text.c',
  'threads.c',
)
