generate = executable('generate', 'bench/generate.c', dependencies: core_dep)
