strict = cc.get_supported_arguments(
  '-Wconversion', '-Wsign-conversion', '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes',
  '-Wcast-qual', '-Wwrite-strings', '-Wformat=2', '-Wundef', '-Wvla',
)
source_root = include_directories('.')

# Nothing else is compiled until the probe has passed. A cross build that cannot run it compiles it.
probe = executable('probe', 'base/probe.c', c_args: strict, dependencies: libraries)

generated = [
  custom_target('probed', output: 'probed.h', capture: true, depends: probe,
    command: meson.can_run_host_binaries() ? probe : 'true'),
  custom_target('powers', input: 'geom/powers.py', output: 'powers.c',
    command: [python, '@INPUT@', '@OUTPUT@']),
  custom_target('player', input: ['output/embed.py', 'output/player.html'], output: 'player.c',
    command: [python, '@INPUT@', '@OUTPUT@']),
]

# Only these files may use more than the baseline instructions; input/simd/parser.c picks among them.
vector_libraries = []
if host_machine.cpu_family() == 'x86_64'
  avx2 = ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt', '-mpclmul']
  foreach name, flags : {'avx2': avx2, 'avx512': avx2 + ['-mavx512bw', '-mavx512vl', '-mavx512vbmi2']}
    vector_libraries += static_library(name, 'input/simd' / name + '.c',
      c_args: strict + flags, include_directories: source_root, dependencies: libraries)
  endforeach
endif

sources = []
subdir('base')
subdir('geom')
subdir('hull')
subdir('plane')
subdir('globe')
subdir('space')
subdir('polytope')
subdir('side')
subdir('overlap')
subdir('solve')
subdir('input')
subdir('figures')
subdir('output')
subdir('cli')
subdir('job')

core = static_library('core', generated, sources,
  c_args: strict, include_directories: source_root, dependencies: libraries,
  link_whole: vector_libraries)
core_dep = declare_dependency(link_with: core, include_directories: source_root,
  dependencies: libraries)

main_source = files('main.c')
version_flag = '-DCHULL_VERSION="@0@"'.format(meson.project_version())

# They come from the program's own tables, so a cross build that cannot run it has none.
completions = []
if meson.can_run_host_binaries()
  listing = custom_target('options', output: 'options.txt', capture: true,
    command: executable('list_options', 'cli/list_options.c', c_args: strict, dependencies: core_dep))
  foreach shell, path : {'bash': 'bash-completion/completions/chull',
                         'zsh': 'zsh/site-functions/_chull',
                         'fish': 'fish/vendor_completions.d/chull.fish'}
    completions += custom_target(shell, input: ['cli/completions.py', listing],
      output: fs.name(path), capture: true, command: [python, '@INPUT@', shell],
      install: true, install_dir: get_option('datadir') / fs.parent(path))
  endforeach
endif
