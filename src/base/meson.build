sources += files(
  'cgroup.c',
  'failure.c',
  'hash_table.c',
  'io.c',
  'memory.c',
  'progress.c',
  'text.c',
  'threads.c',
)
