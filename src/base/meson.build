sources += files(
  'cgroup.c',
  'failure.c',
  'io.c',
  'memory.c',
  'progress.c',
  'table.c',
  'text.c',
  'threads.c',
)
