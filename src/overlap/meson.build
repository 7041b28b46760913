sources += files(
  'boxes.c',
  'clipping.c',
  'intersection.c',
  'meeting.c',
  'volume.c',
)
