check = dependency('check', required: get_option('tests'))
if not check.found()
  subdir_done()
endif

generate = executable('generate', 'bench/generate.c', dependencies: core_dep)
generate_solids = executable('generate_solids', 'bench/generate_solids.c', dependencies: core_dep)

support = static_library('support', 'support/agree_hulls.c', 'support/agree_numbers.c',
  'support/agree_readers.c', 'support/families.c', 'support/reference.c', 'support/reference3.c',
  'support/solids.c', 'support/sphere.c', 'polytope/agreement.c', 'polytope/clouds.c',
  'polytope/reference.c', 'fuzz/command.c', 'fuzz/least_cost.c', dependencies: core_dep)

# The main functions are compiled once for all the programs.
unit_main = static_library('unit_main', 'support/unit.c', dependencies: [core_dep, check])
replay_main = get_option('fuzz') ? [] : static_library('replay_main', 'fuzz/replay.c',
  dependencies: core_dep)

# ThreadSanitizer runs only the suite "threaded". Add any test that is written to start threads.
threaded = ['base/threads', 'geom/sort', 'input/formats/repeat', 'plane/peel/peel', 'binary',
  'check', 'compressed', 'dimensions', 'faults', 'globe', 'groups', 'layouts', 'limits', 'measures',
  'meshes', 'overlaps', 'rows', 'sets', 'sides', 'simpler', 'space', 'streams']
# An emulator leaves out the suite "portable", whose subjects do not depend on the processor.
portable = ['advice', 'build', 'compressed', 'docs', 'enclose', 'faults', 'limits', 'options',
  'overlaps', 'player', 'shortcuts']
# These start first, so that no processor is left idle at the end.
slow = ['advice', 'build', 'docs', 'doubts', 'enclose', 'faults', 'limits', 'player', 'shortcuts',
  'streams', 'tables']

units = [
  'base/limits',
  'base/threads',
  'cli/option_table',
  'geom/digits',
  'geom/gauge',
  'geom/lookup',
  'geom/predicates',
  'geom/sort',
  'globe/chart',
  'globe/coast',
  'globe/intersection',
  'globe/map',
  'globe/measures',
  'globe/prune',
  'globe/region',
  'globe/shape',
  'hull/central',
  'input/cells/number',
  'input/formats/repeat',
  'input/simd/parser',
  'overlap/clipping',
  'plane/algorithms/algorithms',
  'plane/distance',
  'plane/measures/measures',
  'plane/peel/chain_tree',
  'plane/peel/peel',
  'plane/polygon_gauge',
  'plane/polygon_view',
  'plane/verify',
  'polytope/bounds',
  'polytope/distance',
  'polytope/halfspaces',
  'polytope/hull',
  'polytope/verify',
  'side/height',
  'side/verify',
  'space/box',
  'space/hull',
  'space/limit',
  'space/measures',
  'space/mesh',
  'space/orient',
  'space/peel',
  'space/prune',
  'space/verify',
]
fuzz_targets = ['number', 'table', 'utf16', 'npy', 'list', 'wkt', 'geojson', 'obj', 'stl', 'ply',
  'off', 'hulls', 'solids', 'polytopes', 'filters', 'sides', 'overlaps']

foreach name : units
  program = executable(name.underscorify(), name + '_test.c', link_whole: unit_main,
    link_with: support, dependencies: [core_dep, check], build_by_default: false)
  foreach set : name == 'input/simd/parser' ? ['avx512', 'avx2', 'portable'] : ['']
    test((name + ' ' + set).strip(), program, args: name, env: {'CHULL_SIMD': set},
      suite: ['unit'] + (name in threaded ? ['threaded'] : []), timeout: 300)
  endforeach
endforeach

foreach name : fuzz_targets
  program = executable('fuzz_' + name, 'fuzz' / name + '.c', link_whole: replay_main,
    link_args: get_option('fuzz') ? '-fsanitize=fuzzer' : [],
    link_with: support, dependencies: core_dep, build_by_default: false)
  test(name, program, args: meson.current_source_dir() / 'fuzz/corpus' / name, suite: 'replay')
endforeach

wrapped = []
foreach call : ['malloc', 'calloc', 'realloc', 'pthread_create', 'read', 'pread64', 'write',
                'pread', 'pipe', 'socketpair', 'posix_spawnp', 'poll', 'send']
  wrapped += '-Wl,--wrap=' + call
endforeach
scripts = [
  'advice',
  'answers',
  'agreement',
  'binary',
  'build',
  'compressed',
  'dimensions',
  'distances',
  'docs',
  'doubts',
  'extents',
  'enclose',
  'formats',
  'geometries',
  'globe',
  'groups',
  'layouts',
  'limits',
  'lookalikes',
  'measures',
  'meshes',
  'mixtures',
  'options',
  'overlaps',
  'player',
  'rows',
  'sets',
  'shortcuts',
  'sides',
  'signatures',
  'simpler',
  'slanted',
  'space',
  'streams',
  'tables',
]
programs = {'CHULL': chull, 'GENERATE': generate, 'GENERATE_SOLIDS': generate_solids}
if host_machine.system() == 'linux'
  scripts += 'faults'
  programs += {'CHULL_FAULTY': executable('chull_faulty', main_source, 'support/faults.c',
    c_args: version_flag, link_args: wrapped, dependencies: core_dep, build_by_default: false)}
  mistaken = []
  foreach call : ['gauge_new', 'ellipsoid_filter_build', 'globe_prune', 'measure_mass',
                  'measure_perimeter', 'measure3_volume', 'measure3_area', 'polytope_measure',
                  'geodesic_area']
    mistaken += '-Wl,--wrap=' + call
  endforeach
  scripts += 'check'
  programs += {'CHULL_MISTAKEN': executable('chull_mistaken', main_source, 'support/mistakes.c',
    c_args: version_flag, link_args: mistaken, dependencies: core_dep, build_by_default: false)}
endif

# A cross file's "runner" property is the command that runs the programs, such as qemu-aarch64.
variables = environment({
  'RUNNER': meson.get_external_property('runner', ''),
  'SANITIZED': get_option('b_sanitize') == 'none' ? '' : 'yes',
  'COMPLETIONS': meson.project_build_root() / 'src',
})
needed = completions
foreach name, program : programs
  variables.set(name, program.full_path())
  needed += program
endforeach
foreach name : scripts
  suites = ['cli'] + (name in threaded ? ['threaded'] : []) + (name in portable ? ['portable'] : [])
  test(name, python, args: ['-B', files('cli/harness.py'), name], env: variables, depends: needed,
    protocol: 'tap', suite: suites, priority: name in slow ? 2 : 1, timeout: 900)
endforeach
