strict = cc.get_supported_arguments(
  '-Wconversion', '-Wsign-conversion', '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes',
  '-Wcast-qual', '-Wwrite-strings', '-Wformat=2', '-Wundef', '-Wvla',
)
source_root = include_directories('.')

generated = [
  custom_target('powers', input: 'geom/powers.py', output: 'powers.c',
    command: [python, '@INPUT@', '@OUTPUT@']),
  custom_target('player', input: ['output/embed.py', 'output/player.html'], output: 'player.c',
    command: [python, '@INPUT@', '@OUTPUT@']),
]

# Only these files may use more than the baseline instructions; input/skim.c picks among them.
vector_libraries = []
if host_machine.cpu_family() == 'x86_64'
  avx2 = ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt']
  foreach name, flags : {'avx2': avx2, 'avx512': avx2 + ['-mavx512bw', '-mavx512vl', '-mavx512vbmi2']}
    vector_libraries += static_library(name, 'input/simd' / name + '.c',
      c_args: strict + flags, include_directories: source_root, dependencies: libraries)
  endforeach
endif

core = static_library('core', generated,
  files(
    'base/failure.c', 'base/io.c', 'base/memory.c', 'base/progress.c', 'base/text.c',
    'base/threads.c',
    'geom/calipers.c', 'geom/decimal.c', 'geom/exact.c', 'geom/measures.c', 'geom/overlap.c',
    'geom/polygon.c', 'geom/predicates.c', 'geom/rim.c', 'geom/sieve.c', 'geom/sort.c',
    'hull/akl.c', 'hull/algorithms.c', 'hull/bell.c', 'hull/chain.c', 'hull/edges.c',
    'hull/extremes.c', 'hull/graham.c', 'hull/green.c', 'hull/hull.c', 'hull/jarvis.c',
    'hull/naive.c', 'hull/partition.c', 'hull/peel.c', 'hull/places.c', 'hull/quick.c',
    'hull/shells.c', 'hull/solve.c', 'hull/sweep.c', 'hull/tolerance.c', 'hull/trace.c',
    'hull/verify.c',
    'input/blocks.c', 'input/cell.c', 'input/columns.c', 'input/cursor.c', 'input/flat.c',
    'input/frame.c', 'input/header.c', 'input/layout.c', 'input/ledger.c', 'input/npy.c', 'input/number.c',
    'input/reader.c', 'input/records.c', 'input/sample.c', 'input/separator.c', 'input/skim.c',
    'input/sniff.c', 'input/source.c', 'input/split.c', 'input/table.c', 'input/utf16.c',
    'input/simd/portable.c',
    'output/format.c', 'output/formats.c', 'output/geometry.c', 'output/lists.c',
    'output/row_texts.c', 'output/statistics.c', 'output/steps.c', 'output/summary.c',
    'output/svg.c', 'output/svg_axes.c', 'output/view.c', 'output/writer.c',
    'job/collect.c', 'job/filter.c', 'job/locate.c', 'job/run.c', 'job/sets.c', 'job/stats.c',
    'job/workers.c',
    'cli/arguments.c', 'cli/combine.c', 'cli/help.c', 'cli/option_table.c',
  ),
  c_args: strict, include_directories: source_root, dependencies: libraries,
  link_whole: vector_libraries)
core_dep = declare_dependency(link_with: core, include_directories: source_root,
  dependencies: libraries)

main_source = files('main.c')
version_flag = '-DCHULL_VERSION="@0@"'.format(meson.project_version())

completions = []
foreach shell, path : {'bash': 'bash-completion/completions/chull',
                       'zsh': 'zsh/site-functions/_chull',
                       'fish': 'fish/vendor_completions.d/chull.fish'}
  completions += custom_target(shell,
    input: ['cli/completions.py', 'cli/option_table.c', 'hull/algorithms.c', 'output/formats.c'],
    output: fs.name(path), capture: true,
    command: [python, '@INPUT0@', shell, '@INPUT1@', '@INPUT2@', '@INPUT3@'],
    install: true, install_dir: get_option('datadir') / fs.parent(path))
endforeach
