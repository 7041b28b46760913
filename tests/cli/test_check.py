"""--check verifies the run that is made without it, and finds the bugs that are planted in a copy."""

import functools
import os
import random
import struct

from harness import RUNNER, instruction_sets, lines_of, out, refuses, run, saved, some, stats

MISTAKEN = [*RUNNER, os.environ["CHULL_MISTAKEN"]]


@functools.cache
def cloud(axes, count=20000):
    draw = random.Random(axes)
    return [[round(draw.uniform(-1, 1), 6) for _ in range(axes)] for _ in range(count)]


def filtered_runs():
    """Every way in which a point can meet a filter."""
    plane, space = lines_of(cloud(2)), lines_of(cloud(3))
    for options in ("", "-c", "-l 3", "--lower", "--upper -f gap", "--keep=99", "--central=99", "--geo", "--geo -l 2"):
        yield options, plane
    yield "-3", space
    yield "-3 --upper", space
    yield "-D4", lines_of(cloud(4, 5000))
    yield "-g 3", lines_of((*p, "ab"[i % 2]) for i, p in enumerate(cloud(2)))
    yield "-i f64", b"".join(struct.pack("<2d", *p) for p in cloud(2))
    yield "-i obj", "".join("v " + line for line in space.splitlines(True))
    yield "", "MULTIPOINT (" + ",".join(plane.splitlines()) + ")"
    yield "-g n", '{"type":"Feature","geometry":{"type":"MultiPoint","coordinates":%s},"properties":{"n":1}}' % cloud(2)
    yield "-d ';' --decimal-comma", plane.replace(" ", ";").replace(".", ",")
    yield f"{saved('half', lines_of(cloud(2)[:9000]))} -", lines_of(cloud(2)[9000:])


def test_the_same_points_are_thrown_away():
    for options, data in some(filtered_runs(), 3):
        arguments = ["-j1", *options.replace("'", "").split()]
        plain, checked = stats(arguments, data), stats([*arguments, "--check"], data)
        assert int(plain["points thrown away"]) > int(plain["points read"]) / 2, options
        for figure in ("points thrown away", "hull size"):
            assert plain[figure] == checked[figure], (options, plain, checked)
        assert out([*arguments, "--check"], data) == out(arguments, data), options


def test_threads_and_samples():
    rows = lines_of(sorted(cloud(2, 250000)))
    wanted = out("-a graham", rows)
    for name in instruction_sets():
        assert out(["--check", "-j3", saved("sorted", rows)], env={"CHULL_SIMD": name}) == wanted
    assert out("--check -j3", rows) == wanted
    shared = saved("long.wkt", "MULTIPOINT (" + ",".join(f"{x:.6f} {y:.6f}" for x, y in cloud(2, 250000) * 2) + ")")
    assert out(["--check", "-j3", shared]) == out(["-j1", shared])


def test_a_faulty_filter_is_caught():
    faulty = {"program": MISTAKEN, "env": {"MISTAKE": "filter"}}
    for options, data in some(filtered_runs(), 3):
        assert run(options, data, **faulty).stdout.decode() != out(options, data), options
        # A gap below 0, or the solver's own filter in space, gives it away sooner.
        is_seen_sooner = any(word in options for word in ("gap", "-3", "obj"))
        refuses(f"--check {options}", data, "the check failed", "" if is_seen_sooner else "thrown away", **faulty)


def test_a_wrong_size_is_caught():
    cases = [("inside", "--geo -m area", lines_of((10 + x / 100, 50 + y / 100) for x, y in cloud(2, 30)))]
    for axes in (2, 3, 4, 6):
        inside, boundary = ("area", "perimeter") if axes == 2 else ("volume", "area")
        for options in ("", "-l 2 -c", "--exact=binary"):
            cases += [("inside", f"-D{axes} {options} -m {inside}", lines_of(cloud(axes, 30))),
                      ("boundary", f"-D{axes} {options} -m {boundary}", lines_of(cloud(axes, 30)))]
        cases += [("boundary", f"-D{axes} -m {boundary}", lines_of((*p, p[0]) for p in cloud(axes - 1, 30)))]
    for mistake, options, data in some(cases, 3):
        faulty = {"program": MISTAKEN, "env": {"MISTAKE": mistake}}
        assert out(options, data, **faulty) != out(f"--check {options}", data), options
        refuses(f"--check {options}", data, "a size is wrong", **faulty)


def test_right_sizes_pass_at_any_scale():
    draw = random.Random(1)
    for axes in (2, 3, 4, 5):
        rows = []
        for group in some(range(120), 5):
            power = draw.choice((0, 0, -20, 20, 308 // axes, -315 // axes, -315 // (axes - 1)))
            powers = [power + draw.choice((0, 0, 0, -9)) for _ in range(axes)]
            most = draw.choice((1, 2, 10**6))
            rows += [[group, *(f"{draw.randint(0, most)}e{max(p, -320)}" for p in powers)] for _ in range(draw.randint(1, 14))]
        for model in ("decimal", "binary"):
            options = f"-q -D{axes} -g 1 --exact={model} -m area,{'volume' if axes > 2 else 'perimeter'}"
            plain, checked = run(options, lines_of(rows)), run(f"--check {options}", lines_of(rows))
            assert (checked.stdout, checked.stderr) == (plain.stdout, plain.stderr) and plain.stdout, (options, checked.stderr)


def test_right_areas_pass_anywhere_on_the_globe():
    draw = random.Random(2)
    rows = []
    for group in some(range(3000), 10):
        reach = draw.choice((1e-9, 1e-6, 1e-3, 0.1, 1, 10, 60, 89.9, 89.99999))
        if group % 3:
            x, y = draw.uniform(-180, 180), draw.uniform(reach - 90, 90 - reach)
            shift = lambda: reach * draw.choice((-1, 1, draw.uniform(-1, 1), draw.uniform(-1, 1)))
            rows += [(group, x + shift(), y + shift()) for _ in range(draw.randint(1, 9))]
        else:
            rows += [(group, draw.uniform(-180, 180), 90 - reach * draw.choice((0, 1, 1, draw.random()))) for _ in range(5)]
    assert out("--geo -q -g 1 -m area --check", lines_of(rows)) == out("--geo -q -g 1 -m area", lines_of(rows))
