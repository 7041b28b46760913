sources += files(
  'format.c',
  'formats.c',
  'geometry.c',
  'lists.c',
  'row_texts.c',
  'statistics.c',
  'steps.c',
  'summary.c',
  'svg.c',
  'svg_axes.c',
  'view.c',
  'writer.c',
)
