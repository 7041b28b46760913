sources += files(
  'cap.c',
  'chart.c',
  'diameter.c',
  'geodesic.c',
  'geometry.c',
  'listing.c',
  'measures.c',
  'outline.c',
  'prune.c',
  'region.c',
  'shape.c',
  'sphere.c',
)
