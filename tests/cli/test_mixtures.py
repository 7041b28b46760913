"""Phase diagrams: fractions, queries against a side, weights, tie-lines and pictures."""

import random
import re
from fractions import Fraction
from itertools import combinations, product
from xml.etree import ElementTree

from harness import lines_of, out, prints, refuses, run, saved, some
from test_sides import SIDES, brute_side, hard_sets, nearest, numbers, weights

KNOWN = "formula,A,B,e\nA,1,0,0\nB2,0,2,0\nAB,1,1,-1\nAB3,1,3,-0.25\n"
THREE = "formula,A,B,C,e\nA,1,0,0,0\nB,0,1,0,0\nC,0,0,1,0\nABC,1,1,1,-1\nAB,1,1,0,2\n"
BINARY = "--lower --mixture -k A,B,e "


def typed(row):
    return tuple(Fraction(f"{c:.15g}" if float(f"{c:.15g}") == c else repr(c)) for c in row)


def shares_of(row):
    *amounts, last = typed(row)
    return (*(amount / sum(amounts) for amount in amounts[:-1]), last)


def brute_gap(points, query, sign):
    gaps = [sign * (query[-1] - sum(w * p[-1] for w, p in zip(shares, simplex)))
            for size in range(1, len(query) + 1) for simplex in combinations(set(points), size)
            for shares in weights([p[:-1] for p in simplex], [query[:-1]]) if shares and min(shares) >= 0]
    return max(gaps, default=None)


def check_queries(arguments, rows, queries, place, sign):
    points = list(map(place, rows))
    lines = out([*arguments, "-q", "--locate", saved("q", lines_of(queries)), "-A", "gap,weights"], lines_of(rows)).splitlines()
    for line, query in zip(lines, map(place, queries), strict=True):
        *_, gap, mean = line.split()
        wanted = brute_gap(points, query, sign)
        if wanted is None:
            assert gap == mean == "NA", (arguments, rows, line)
            continue
        assert float(gap) == (nearest(wanted) if wanted >= 0 else -nearest(-wanted)), (arguments, rows, line)
        indices, shares = zip(*(part.split(":") for part in re.split(r"(?<!e)\+", mean)))
        corners = [points[int(index) - 1] for index in indices]
        [exact] = weights([p[:-1] for p in corners], [query[:-1]])
        assert list(map(int, indices)) == sorted(map(int, indices)) and min(exact) > 0
        assert [max(float(w), 5e-324) for w in exact] == list(map(float, shares)), (arguments, rows, line)
        assert sign * (query[-1] - sum(w * p[-1] for w, p in zip(exact, corners))) == wanted


def test_queries_against_brute_force():
    rng = random.Random(2)
    for axes, rows in some([(axes, rows) for axes in (2, 3, 4) for rows in hard_sets(rng, axes)], 3):
        option, sign = rng.choice(SIDES)
        queries = [(*row[:-1], rng.choice(rows)[-1]) for row in rows[:3]]
        queries += [tuple(a / 2 + b / 2 for a, b in zip(*rng.sample(rows, 2))) for _ in range(3)]
        check_queries([f"-D{axes}", option], rows[1:], queries, typed, sign)


def mixtures(rng, parts):
    def drawn(amount, last):
        rows = ((*(amount() for _ in range(parts)), last()) for _ in range(99))
        return [row for row in rows if any(row[:-1])][:10]

    yield drawn(lambda: rng.randrange(3), lambda: rng.randrange(2))
    yield drawn(lambda: rng.randrange(4) / 10, lambda: rng.randrange(3) / 10)
    yield drawn(lambda: rng.choice((0, rng.randrange(60))), rng.random)
    yield drawn(lambda: 1 + rng.randrange(3) * 2.0**-52, rng.random)
    yield drawn(lambda: rng.choice((0, 5e-324, 1.5e-323, 1e-200, 1, 1e308)), lambda: rng.randrange(3) * 1e300)
    yield [(row[-2], *row[1:]) for row in drawn(lambda: rng.randrange(1, 5), rng.random)]


def test_mixtures_against_brute_force():
    rng = random.Random(3)
    for parts, rows in some([(parts, rows) for parts in (1, 2, 3, 4) for rows in mixtures(rng, parts)], 3):
        option, sign = rng.choice(SIDES)
        arguments, data = [f"-D{parts + 1}", option, "--mixture"], lines_of(rows[:7])
        corners, gaps = brute_side(list(map(shares_of, rows[:7])), sign)
        assert numbers([*arguments, "--check"], data) == sorted(corners), (arguments, rows)
        assert numbers([*arguments, "-c"], data) == [i for i, gap in enumerate(gaps, 1) if gap == 0], (arguments, rows)
        assert numbers([*arguments, "--check", "-fgap"], data) == list(map(nearest, gaps)), (arguments, rows)
        check_queries(arguments, rows[:7], rows[5:], shares_of, sign)


def test_tied_weights_do_not_depend_on_the_way_there():
    """Every square of this bowl is one facet, and so is all of the flat side."""
    rng = random.Random(4)
    queries = [(rng.randrange(41) / 8, rng.randrange(41) / 8, 0) for _ in range(300)]
    for rows in ([(x, y, x * x + y * y) for x, y in product(range(6), repeat=2)], [(x, (x - 2) ** 2, 1) for x in range(6)]):
        saved("side", lines_of(rows))
        answers = [sorted(out(["-3", "--lower", *flags, "--locate=-", "-A", "weights", "side"], lines_of(order)).splitlines())
                   for flags, order in (([], queries), ([], sorted(queries)), (["--check"], queries[::-1]))]
        assert answers[0] == answers[1] == answers[2] and any(line.count("+") == 2 for line in answers[0])


def test_by_name():
    assert out(BINARY + "--label=formula -A gap,weights", KNOWN).splitlines()[-1] == "AB3,1,3,-0.25,0.25,B2:0.5+AB:0.5"
    assert out(BINARY + "--label=formula -A weights", KNOWN.replace("B2", "=B").replace(",", ";").replace(".", ",")).splitlines()[-1] == \
        "AB3;1;3;-0,25;\"'=B:0,5+AB:0,5\""
    prints(BINARY + "--label=formula -f faces", KNOWN, "A AB,B2 AB")
    prints("--lower --mixture -k 2-5 -f faces", THREE, "1 2 4,1 3 4,2 3 4")


def test_candidates():
    saved("known", KNOWN)
    new = "e,B,A\n-0.75,1,3\n0,2,2\n-0.5,3,1\n"
    prints(BINARY + "--locate=- -f gap known", new, "-0.25,1,0")
    prints(BINARY + "--locate=- known", new, "outside,inside,boundary")
    assert out(BINARY + "--locate=- -v -f rows -A gap known", new) == "e,B,A,gap\n-0.75,1,3,-0.25\n"
    prints(BINARY + "-q --skip-invalid --locate=- -f gap known", "A,B,e\n0,0,1\n1,0,1\n", "NA,1")


def test_every_set_answers():
    saved("sides", "set x y\na 0 0\na 2 0\nb 1 5\nb 3 5\n")
    prints("--lower -g set --locate=- -f gap sides", "0.5 1\n1.5 1\n", "a 1,b NA,a 1,b -4")
    assert out("--lower -g set --locate=- -A gap sides", "1.5,1\n") == "1.5,1,a,1\n1.5,1,b,-4\n"
    assert out("--lower -g set --locate=- -f rows sides", "1.5,1\n") == "1.5,1,a\n"


def test_fractions():
    ends = "0 0 0\n1 0 0\n0 1 0\n"
    for row in (f"{1 / 6} {5 / 6}", "0.166667 0.833334", "0.16666 0.83333", "0.5 0.50001"):
        prints("-3 --lower --fractions -f gap", f"{ends}{row} -1\n", "0,0,0,0")
        prints("-3 --lower --fractions -f gap", f"{ends}0.25 0.25 -9\n{row} 1\n", "0,0,0,0,1")
    refuses("-3 --lower --fractions", ends + "0.5 0.500011 1\n", ":4:", "1.000011", "-e")
    prints("-3 --lower --fractions -e 1e-3", ends + "0.5 0.501 1\n", "1,2,3")
    refuses("-3 --lower --fractions -e 0", ends + f"{1 / 6} {5 / 6} 1\n", ":4:")
    refuses("-3 --lower --fractions", ends + "0.5 -1e-9 1\n", "negative")
    prints("--lower --fractions -f faces", "1 0\n0 0\n0.5 -1\n", "1 3,2 3")
    for arguments in ("-e 1", "--mixture", "-f points"):
        refuses("--lower --fractions " + arguments, ends, status=2)


def test_a_plain_side_doubts_rounded_shares():
    ends = "0 0 0\n1 0 0\n0 1 0\n"
    assert b"--fractions" in run("-3 --lower", ends + f"{1 / 6} {5 / 6} 1\n").stderr
    prints("-3 --lower", ends + "0.1 0.9 -1\n", "1,2,3,4")
    prints("-3 --lower", ends + f"{1 / 6} {5 / 6} -9\n2 2 0\n", "1,2,3,4,5")


def test_a_total_of_0_may_lack_a_part():
    message = run("--lower --mixture -k A,B,e", THREE).stderr.decode()
    assert ":4:" in message and 0 < message.index("-k") < message.index("--skip-invalid")


def test_pictures():
    def texts(arguments, data):
        return {text.text for text in ElementTree.fromstring(out(arguments + " -f svg", data)).iter("{http://www.w3.org/2000/svg}text")}

    assert {"share of B", "e", "B2", "AB3"} <= texts(BINARY + "--label=formula", KNOWN)
    assert {"A", "B", "C"} <= texts("--lower --mixture -k 2-5", THREE)
    assert {"the rest", "x", "y"} <= texts("-3 --lower --fractions", "x,y,e\n0,0,0\n1,0,0\n0,1,0\n")
    assert out("--lower --mixture -k 2-5 -f svg", THREE).count("<circle") == 4
    refuses("--lower --mixture -D5 -f svg", "", "two or three parts", status=2)


def test_shares_of_every_part_are_sent_to_mixture():
    rows = "1 0 0 0\n0 1 0 0\n0 0 1 0\n0.5 0.5 0 -1\n"
    for flags in ("-D4 --lower", "-D4 --lower --fractions"):
        assert b"--mixture" in run(flags, rows + "0.33 0.33 0.33 -0.1\n").stderr
        prints(flags + " --strict", rows + "0.3 0.3 0.4 -0.1\n", "1,2,3,4")
    prints("-D4 --lower --mixture", rows + "0.33 0.33 0.33 -0.1\n", "1,2,3,4")


def test_advice_suits_a_mixture():
    refuses("--lower --mixture -k 1-3", "A,B,e\n1,0,0\n0,1,0\n1,1,-1\n2,,0\n", "needs a 0")
    refuses("--lower --mixture", THREE, "the parts' columns")


def test_unstable_phases_have_faint_names():
    picture = ElementTree.fromstring(out("--lower --mixture -k 2-4 --label=1 -f svg", "f,A,B,e\nA,1,0,0\nB,0,1,0\nAB,1,1,1\n"))
    assert [text.text for text in picture.iter("{http://www.w3.org/2000/svg}text") if text.get("fill") == "#888"] == ["AB"]
