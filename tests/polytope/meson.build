support = static_library('polytope_support', 'agreement.c', 'clouds.c', 'reference.c',
  include_directories: include_directories('..'), link_with: support, dependencies: core_dep)
units += ['polytope/bounds', 'polytope/halfspaces', 'polytope/hull', 'polytope/verify']
fuzz_targets += ['polytopes']
