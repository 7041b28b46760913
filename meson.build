project('chull', 'c',
  version: '1.3.0',
  license: 'ISC',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'buildtype=release', 'b_ndebug=if-release', 'warning_level=3'],
)

cc = meson.get_compiler('c')
fs = import('fs')
python = find_program('python3', version: '>= 3.9')

add_project_arguments('-D_GNU_SOURCE', language: 'c')

# The error bounds in src/geom assume that every operation is rounded by itself. A dependency's
# arguments come after CC, CFLAGS and LDFLAGS, and so override them, as a project's would not.
# src/base/probe.c stops the build at whatever is left.
# clang's -fno-fast-math warns if contraction was fast, and may turn it on, so off is said twice.
as_written = ['-ffp-contract=off', '-fno-fast-math', '-ffp-contract=off', '-fno-math-errno',
  '-fno-trapping-math']
as_written += cc.get_supported_arguments('-fdenormal-fp-math=ieee')
# No probe can see a race. This is given only when needed, as clang-tidy does not know it.
foreach flag : cc.cmd_array() + get_option('c_args')
  if flag in ['-Ofast', '-fallow-store-data-races'] and cc.get_id() == 'gcc'
    as_written += '-fno-allow-store-data-races'
  endif
endforeach
if host_machine.cpu_family() == 'x86_64'
  # gcc 12's vectoriser fuses some products in spite of -ffp-contract=off, if it has the means.
  as_written += ['-mno-fma', '-mno-fma4', '-mno-avx512f']
endif
# Unless they are cancelled, -Ofast and its kin link in code that flushes subnormals to zero.
no_flushing = ['-O3', '-fno-unsafe-math-optimizations']

libraries = [dependency('gmp'), dependency('threads'), cc.find_library('m', required: false),
  declare_dependency(compile_args: as_written, link_args: no_flushing + as_written)]

subdir('src')
chull = executable('chull', main_source, c_args: strict + [version_flag], dependencies: core_dep,
  install: true)
install_man('man/chull.1', 'man/chull-formats.5', 'man/chull-algorithms.7', 'man/chull-recipes.7')
install_data('data/animals.csv', 'data/bracket.obj', 'data/lattice.txt', 'data/phases.csv',
  'data/random.txt', 'data/spectrum.csv', 'data/square.txt', 'data/stool.obj', 'data/tags.csv',
  'data/track.gpx', 'data/traits.csv')

subdir('tests')
