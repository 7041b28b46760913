"""The shortcuts for d > 3, against the facets of a named algorithm or against --check."""

import random

from harness import lines_of, out, stats


def drawn(count, axes, make):
    return [[make() for _ in range(axes)] for _ in range(count)]


def normal(rng, count, axes):
    return drawn(count, axes, lambda: round(rng.gauss(0, 1), 4))


def agree(points, flags, plain):
    arguments, data = ["-D", str(len(points[0])), *flags.split()], lines_of(points)
    assert out(arguments, data) == out(arguments + plain.split(), data), (arguments, points[:2])


def counted(points, name, *flags):
    return int(stats(["-j1", "-D", str(len(points[0])), *flags], lines_of(points))[name])


def test_reserves_change_no_layer():
    rng = random.Random(1)
    cloud = normal(rng, 8000, 4)
    for points in (cloud, cloud[:5000] * 2, [[*p[:3], 1] for p in cloud],
                   drawn(8000, 4, lambda: round(rng.gauss(0, 4))), drawn(6000, 4, lambda: rng.expovariate(1))):
        for flags in ("-p", "-p -c", "--keep=50"):
            agree(points, flags, "-a bell")


def test_a_filtered_reserve_changes_no_layer():
    agree(normal(random.Random(2), 270000, 4), "--keep=98.5", "-a bell")


def test_reserves_spare_tests():
    points = normal(random.Random(3), 100000, 4)
    tests = [counted(points, "orientation tests", "-l20", "-a", name) for name in ("auto", "bell")]
    assert 10 * tests[0] < 9 * tests[1], tests


def test_points_on_the_bounding_box():
    rng = random.Random(4)
    bits = drawn(200, 7, lambda: rng.choice((-1, 1)))
    ratings = drawn(400, 6, lambda: rng.randint(1, 5))
    clipped = drawn(1500, 6, lambda: max(0, round(rng.gauss(0, 1), 1)))
    for points in (bits, [[*p, rng.random()] for p in bits], ratings, clipped,
                   [[*p, 7] for p in ratings], [[*p, sum(p)] for p in ratings]):
        for flags in ("", "-c", "-p", "-p -c", "--lower"):
            agree(points, flags, "--check")
    assert counted(drawn(2000, 20, lambda: rng.randrange(2)), "orientation tests") == 0
    assert counted(drawn(2000, 10, lambda: rng.randint(1, 5)), "orientation tests", "-c") < 200


def test_outliers():
    rng = random.Random(5)
    for axes, count in ((4, 600), (6, 200)):
        cloud = normal(rng, count, axes)
        for far in (1e20, -9999999, 1e300):
            in_one = [[far if j == k else rng.random() for j in range(axes)] for k in (0, 0, 2)]
            for rows in ([[far] * axes], in_one, [[far] * axes, [-1e7] * axes]):
                agree(rows + cloud, "", "--check")
        agree([[1e20] * axes] + drawn(count, axes, lambda: rng.randrange(9)), "-c", "--check")
        agree([[*p, 3] for p in cloud + [[1e20] * axes]], "--upper", "--check")
    assert counted(normal(rng, 1000, 6) + [[1e20] * 6], "exact fall-backs") < 20


def test_a_side_with_too_many_facets():
    rng = random.Random(6)
    moment = [[t, t**2, t**3, t**4] for t in range(-90, 90)]
    points = moment + [[*p[:3], p[3] + rng.randint(-10**5, 10**5)] for p in moment[::9]]
    for side in ("--lower", "--upper"):
        agree(points, side, "-a bell")
        agree(points, side, "--check")
