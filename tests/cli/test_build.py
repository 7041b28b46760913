"""The build overrides or refuses flags that would void the error bounds, and installs the manual and its data."""

import json
import os
import platform
import re
import subprocess
from pathlib import Path

from harness import ROOT, Skip, need, need_native


def attempt(*command, **variables):
    done = subprocess.run(command, capture_output=True, text=True, check=False, env={**os.environ, **variables})
    return done.returncode, done.stdout + done.stderr


def test_every_page_and_data_file_is_installed():
    build = (ROOT / "meson.build").read_text()
    for folder in ("man", "data"):
        assert set(re.findall(rf"'{folder}/(.*?)'", build)) == {path.name for path in (ROOT / folder).iterdir()}


def test_the_compiler_refuses_fast_math():
    need("cc")
    need_native()
    command = ["cc", "-fsyntax-only", f"-I{ROOT}/src", f"{ROOT}/src/geom/point.h"]
    assert attempt(*command)[0] == 0
    for flag in ("-ffast-math", "-Ofast", "-ffinite-math-only"):
        status, said = attempt(*command, flag)
        assert status != 0 and "wrong answers" in said


def need_x86_with_fma(*tools):
    need(*tools)
    need_native()
    if platform.machine() != "x86_64" or "__FMA__" not in attempt(tools[0], "-march=native", "-dM", "-E", "-xc", os.devnull)[1]:
        raise Skip("needs x86-64 with fused multiply-add")


def test_the_probe_sees_each_change_of_arithmetic():
    need_x86_with_fma("gcc", "clang")
    both = {"": None, "-funsigned-char -flto": None, "-march=native -ffp-contract=fast": "fused", "-Ofast": "flushed",
            "-fassociative-math -fno-signed-zeros -fno-trapping-math": "reordered", "-freciprocal-math": "reciprocals",
            "-fno-signed-zeros": "sign of zero", "-ffinite-math-only": "NaN", "-mlong-double-64": "long double", "-fpack-struct": "packed"}
    own = {"gcc": {"-mfpmath=387": "excess", "-fsingle-precision-constant": "constants", "-mpc64": "lose bits"},
           "clang": {"-fno-honor-nans": "NaN", "-fno-honor-infinities": "infinity"}}
    for compiler, more in own.items():
        for flags, word in {**both, **more}.items():
            status, said = attempt(compiler, "-O2", *flags.split(), f"{ROOT}/src/base/probe.c", "-lm")
            if status == 0:
                status, said = attempt("./a.out")
            assert (status != 0 and word in said) if word else status == 0, (compiler, flags, said)


def set_up(folder, **variables):
    status, said = attempt("meson", "setup", folder, str(ROOT), "-Dtests=disabled", "-Dwerror=true", **variables)
    assert status == 0, said


def test_fast_math_is_overridden_in_every_file():
    need_x86_with_fma("gcc", "clang", "meson", "ninja")
    flags = "-Ofast -ffast-math -funsafe-math-optimizations -march=native -ffp-contract=fast"
    for compiler in ("gcc", "clang"):
        set_up(compiler, CC=f"{compiler} {flags}", CFLAGS=flags, LDFLAGS=flags)
        status, said = attempt("ninja", "-C", compiler, "src/probed.h")
        assert status == 0, said
        commands = json.loads(Path(compiler, "compile_commands.json").read_text())
        assert {re.findall(r"-ffp-contract=(\w+)", entry["command"])[-1] for entry in commands} == {"off"}


def test_a_failed_probe_stops_the_build():
    need_x86_with_fma("gcc", "meson", "ninja")
    set_up("build", CC="gcc", LDFLAGS="-mpc64")
    status, said = attempt("ninja", "-C", "build", "chull")
    assert status != 0 and "wrong answers" in said and not Path("build/chull").exists()
