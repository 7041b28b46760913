check = dependency('check', required: get_option('tests'))
if not check.found()
  subdir_done()
endif

generate = executable('generate', 'bench/generate.c', dependencies: core_dep)

support = static_library('support', 'support/agree_hulls.c', 'support/agree_numbers.c',
  'support/agree_readers.c', 'support/families.c', 'support/reference.c', dependencies: core_dep)

foreach name : ['geom/predicates', 'geom/sieve', 'geom/sort', 'hull/algorithms', 'hull/peel',
                'hull/verify', 'input/number', 'input/skim']
  program = executable(name.underscorify(), name + '_test.c', 'support/unit.c',
    link_with: support, dependencies: [core_dep, check], build_by_default: false)
  test(name, program, args: name, suite: 'unit', timeout: 300)
endforeach

foreach name : ['number', 'table', 'utf16', 'npy', 'hulls']
  program = executable('fuzz_' + name, 'fuzz' / name + '.c',
    get_option('fuzz') ? [] : 'fuzz/replay.c',
    link_args: get_option('fuzz') ? '-fsanitize=fuzzer' : [],
    link_with: support, dependencies: core_dep, build_by_default: false)
  test(name, program, args: meson.current_source_dir() / 'fuzz/corpus' / name, suite: 'replay')
endforeach
