"""--geo, against brute force on unit vectors and against other programs."""

import csv
import json
import math
import random
import re
import struct
from itertools import permutations
from xml.etree import ElementTree

from harness import (ALGORITHMS, DATA, NATIVE, instruction_sets, lines_of, need, out, prints, refuses, run, saved, some,
                     stats, table)
from test_binary import npy

ACROSS = "179 -1\n-179 -1\n-179 1\n179 1\n180 0\n"
GIRDLE = "0 -10\n120 -10\n-120 -10\n0 80\n"
# Longitude, latitude and radius, in degrees.
CAPS = ((10, 60, 0.001), (180, -40, 9), (33, 88, 20), (0, -90, 5), (-100, 10, 85), (-179, 0, 40))


def vector(place):
    lon, lat = map(math.radians, place)
    return (math.cos(lat) * math.cos(lon), math.cos(lat) * math.sin(lon), math.sin(lat))


def place_of(x, y, z):
    return (math.degrees(math.atan2(y, x)), math.degrees(math.atan2(z, math.hypot(x, y))))


def turn(a, b, c):
    u, v = ([p[k] - a[k] for k in range(3)] for p in (b, c))
    return sum(a[k] * (u[k - 2] * v[k - 1] - u[k - 1] * v[k - 2]) for k in range(3))


def scatter(cap, count, seed=1):
    rng = random.Random(seed)
    lon, lat, radius = cap
    frame = vector((lon, lat)), vector((lon + 90, 0)), vector((lon, lat + 90))
    places = []
    for _ in range(count):
        far, bearing = math.radians(radius) * math.sqrt(rng.random()), rng.uniform(0, math.tau)
        weights = math.cos(far), math.sin(far) * math.cos(bearing), math.sin(far) * math.sin(bearing)
        places.append(place_of(*(sum(w * axis[k] for w, axis in zip(weights, frame)) for k in range(3))))
    return places


def holds(ring, place):
    return all(turn(vector(a), vector(b), vector(place)) > 0 for a, b in zip(ring, ring[1:] + ring[:1]))


def hull(places, among=None):
    """The corners' positions in the list, in chull's order. No three places may be in line."""
    among = range(len(places)) if among is None else among
    at = {i: vector(places[i]) for i in among}
    following = {a: b for a, b in permutations(at, 2) if all(turn(at[a], at[b], at[c]) > 0 for c in at if c not in (a, b))}
    ring = [min(following, default=min(at))]
    while following.get(ring[-1], ring[0]) != ring[0]:
        ring.append(following[ring[-1]])
    if not any(holds([places[i] for i in ring], (0, pole)) for pole in (90, -90)):
        start = min(range(len(ring)), key=lambda k: (places[ring[k]][0] - places[ring[0]][0] + 180) % 360)
        ring = ring[start:] + ring[:start]
    return ring


def layers(places):
    left, found = set(range(len(places))), []
    while left:
        found.append(hull(places, left))
        left -= set(found[-1])
    return found


def mean(places):
    return place_of(*map(sum, zip(*map(vector, places))))


SETS = [scatter(cap, 21, seed) for seed, cap in enumerate(CAPS)]
ROWS = [f"{label},{lon},{lat}\n" for label, places in enumerate(SETS) for lon, lat in places]
TABLE = "g,lon,lat\n" + "".join(ROWS)


def listed(rings_of):
    return [[str(label), str(21 * label + i + 1)] for label, places in enumerate(SETS) for i in rings_of(places)]


def test_every_algorithm_finds_the_hulls():
    for algorithm in some(["auto", *ALGORITHMS], 3):
        assert table(f"--geo -g g --check -a {algorithm}", TABLE) == listed(hull)
        assert table(f"--geo -g g --check -p -a {algorithm}", TABLE) == [
            [str(label), str(depth + 1), str(21 * label + i + 1)]
            for label, places in enumerate(SETS) for depth, ring in enumerate(layers(places)) for i in ring]
    files = [saved(str(label), lines_of(places)) for label, places in enumerate(SETS)]
    assert table(["--geo", "-s", *files]) == [[name, str(i + 1)] for name, places in zip(files, SETS) for i in hull(places)]
    assert out(["--geo", saved("a", lines_of(SETS[1][:9])), "-"], lines_of(SETS[1][9:])).split() == [str(i + 1) for i in hull(SETS[1])]


def test_places_and_lines_that_coincide():
    prints("--geo -f points", "181 1\n-179 1\n179.0 1\n180 -1\n", "179 1,180 -1,181 1")
    prints("--geo", "10 90\n0 80\n-77 90\n40 80\n", "1,2,4")
    prints("--geo -c", "10 90\n0 80\n-77 90\n40 80\n", "1,3,2,4")
    prints("--geo", "7.1 50\n7.1 -20\n7.1 3\n", "2,1")
    prints("--geo -c", "-170 0\n170 0\n180 0\n", "2,3,1")
    prints("--geo", "0 50\n40 50\n20 51\n20 0\n", "1,4,2")
    prints("--geo", "", "")
    got = stats(["--geo"], "0 0\n360 0\n10 0\n5 5\n")
    assert [got[name] for name in ("hull size", "collinear points on the boundary", "coincident points on the boundary")] == ["3", "no", "yes"]


def test_cores_and_depths():
    peeled = [layers(places) for places in SETS]
    depths = [next(n for n, ring in enumerate(rings, 1) if i in ring) for rings in peeled for i in range(21)]
    assert out("--geo -g g -f depth", TABLE).split() == list(map(str, depths))
    assert out("--geo -g g -l 1 -f core", TABLE) == "g,lon,lat\n" + "".join(row for row, depth in zip(ROWS, depths) if depth > 1)
    assert out("--geo -g g -f rows", TABLE) == "g,lon,lat\n" + "".join(ROWS[int(index) - 1] for _, index in listed(hull))
    for (_, *median), places, rings in zip(table("--geo -g g -f median", TABLE), SETS, peeled, strict=True):
        assert math.dist(vector(map(float, median)), vector(mean([places[i] for i in rings[-1]]))) < 1e-12

    def kept(places):
        rings = layers(places)
        return next(ring for n, ring in enumerate(rings) if sum(map(len, rings[n + 1:])) < 21 * 0.3)

    def nearest(places):
        return sorted(range(21), key=lambda i: math.dist(vector(places[i]), vector(mean(places))))[:15]

    assert table("--geo -g g --keep=30 --check", TABLE) == listed(kept)
    assert table("--geo -g g --central=70 --check", TABLE) == listed(lambda places: hull(places, nearest(places)))
    assert out("--geo -g g --central=70 -f core", TABLE) == "g,lon,lat\n" + "".join(
        ROWS[int(index) - 1] for _, index in listed(lambda places: sorted(nearest(places))))


def test_locate_and_overlap():
    queries = [place for cap in CAPS for place in scatter(cap, 9, 99)] + [(0, 90), (-170, -60)]
    rings = [[places[i] for i in hull(places)] for places in SETS]
    file = saved("queries", "lon,lat\n" + "".join(f"{lon},{lat}\n" for lon, lat in queries))
    assert table(f"--geo -g g --locate={file}", TABLE) == [
        [str(label), "inside" if holds(ring, query) else "outside"] for label, ring in enumerate(rings) for query in queries]
    prints(f"--geo --locate={saved('q', lines_of([(181, 0), (-181, 1), (0, 0), (180, 1.0001)]))}", ACROSS, "boundary,boundary,outside,inside")
    refuses(f"--geo --locate={saved('q', lines_of([(0, 0), (1, 91)]))}", ACROSS, "q:2:", "latitude")
    sets = {"box": ACROSS, "bar": "180 -9\n-180 9\n", "far": "0 -9\n0 9\n1 0\n", "tip": "181 1\n190 5\n"}
    prints("--geo -g 1 -f overlap", "".join(f"{name} {line}\n" for name, lines in sets.items() for line in lines.splitlines()),
           "box bar,box tip")


def test_formats_agree():
    header, *summary = table("--geo -g g -f summary", TABLE)
    assert header == "set points vertices area perimeter centroid_x centroid_y diameter".split()
    shapes = [shape for _, shape in table("-q --geo -g g -f wkt", TABLE)]
    assert list(csv.reader(out("-q --geo -g g -f csv", TABLE).splitlines())) == [
        [*header, "wkt"], *([*line, shape] for line, shape in zip(summary, shapes))]
    objects = map(json.loads, out("--geo=m -g g -f json", TABLE).splitlines())
    kilometres = table("--geo=km -g g -m diameter,area", TABLE)[1:]
    for places, line, shape, found, scaled in zip(SETS, summary, shapes, objects, kilometres, strict=True):
        ring = [list(places[i]) for i in hull(places)]
        assert found["points"] == ring and [found[name] for name in header[2:]] == list(map(float, line[2:]))
        assert [list(map(float, pair.split())) for pair in shape.removeprefix("POLYGON").strip(" ()").split(",")] == ring + ring[:1]
        assert math.isclose(float(scaled[1]) * 1e3, found["diameter"]) and math.isclose(float(scaled[2]) * 1e6, found["area"])
        assert holds(ring, (found["centroid_x"], found["centroid_y"]))
    prints("--geo -c -m vertices,centroid_x,centroid_y", ACROSS + "179 0\n", "vertices centroid_x centroid_y,5 180 0")


def test_geographiclib_gives_the_same_measures():
    need("Planimeter", "GeodSolve")
    rings = [[f"{places[i][1]:.17f} {places[i][0]:.17f}" for i in hull(places)] for places in SETS]
    polygons = out("-p 9", "\n\n".join(map("\n".join, rings)), program=["Planimeter"]).splitlines()
    for (_, *found), ring, polygon in zip(table("--geo -g g -m perimeter,area,diameter", TABLE)[1:], rings, polygons, strict=True):
        lengths = out("-i -p 9", "".join(f"{a} {b}\n" for a, b in permutations(ring, 2)), program=["GeodSolve"]).split()[2::3]
        for ours, theirs, slack in zip(found, [*polygon.split()[1:], max(map(float, lengths))], (1e-6, 0.1, 1e-6)):
            assert math.isclose(float(ours), float(theirs), rel_tol=1e-9, abs_tol=slack)


def test_gdal_and_geos_read_the_geojson():
    need("ogrinfo", "geosop")
    text = out("--geo -g g -f geojson", TABLE)
    features = json.loads(text)["features"]
    assert [features[n]["geometry"]["type"] for n in range(4)] == ["Polygon", "MultiPolygon", "Polygon", "Polygon"]
    query = "SELECT ST_IsValid(geometry) AS valid, ST_IsPolygonCCW(geometry) AS ccw FROM hulls"
    report = run(["-q", "-dialect", "sqlite", "-sql", query, saved("hulls.geojson", text)], program=["ogrinfo"]).stdout.decode()
    assert re.findall(r"(?:valid|ccw) \(\w+\) = (.*)", report) == ["1"] * 2 * len(SETS)
    shapes = re.findall(r"^  ((?:MULTI)?POLYGON .*)", out("-al -q hulls.geojson", program=["ogrinfo"]), re.M)
    for shape, places, cap in zip(shapes, SETS, CAPS, strict=True):
        ring, queries = [places[i] for i in hull(places)], scatter(cap, 40, 99)
        saved("a.wkt", shape)
        saved("b.wkt", "".join(f"POINT ({lon} {lat})\n" for lon, lat in queries))
        assert out("-a a.wkt -b b.wkt -f txt contains", program=["geosop"]).split() == [str(holds(ring, q)).lower() for q in queries]


def test_maps():
    for options, data, words in (("", ACROSS, ["179.5°W", "5 points, 1 hull"]), ("-p", lines_of(SETS[3]), ["86°S", "layers"]),
                                 ("-g g", TABLE, ["longitude and latitude", "6 hulls"]), ("", "", []),
                                 ("", "-0.00001 0\n", ["longitude 0.0000,"]),
                                 (f"-g species {DATA / 'tags.csv'}", "", ["175°E", "40°S", "albatross"])):
        picture = ElementTree.fromstring(out(f"--geo -f svg {options}", data))
        text = "|".join(picture.itertext())
        assert all(word in text for word in words) and "nan" not in ElementTree.tostring(picture).decode(), (options, text)


def map_labels(options, data):
    """For each side of the frame, and for the inside, an x for each longitude and a y for each latitude.

    It also checks that labels inside are over the hulls, with a halo, and that none runs into the legend."""
    picture = ElementTree.fromstring(out(f"--geo -f svg {options}", data))
    parts = list(picture[1])
    frame = next(part for part in parts if part.tag.endswith("rect"))
    width, height = float(frame.get("width")), float(frame.get("height"))
    last_hull = max(i for i, part in enumerate(parts) if part.get("fill-opacity") and part.tag.endswith("}g"))
    legend = [float(part.get("x")) for part in parts if part.tag.endswith("rect") and part.get("x")]
    sides = {}
    for i, part in enumerate(parts):
        for label in (label for label in part.iter() if "°" in (label.text or "")):
            x, y = float(label.get("x")), float(label.get("y"))
            side = "top" if y < 0 else "bottom" if y > height + 10 else "left" if x < 0 else "right" if x > width else "inside"
            assert side != "inside" or (i > last_hull and part.get("stroke") == "#fff"), label.text
            assert side != "right" or all(x + 3.75 * len(label.text) < left for left in legend), label.text
            sides.setdefault(side, []).append({"E": "x", "W": "x", "N": "y", "S": "y", "°": ""}[label.text[-1]])
    return {side: "".join(axes) for side, axes in sides.items()}


def test_no_side_of_a_map_mixes_longitudes_and_latitudes():
    for cap in some((*CAPS, (20, -88, 25), (0, -90, 8), (-100, 80, 25), (40, 70, 17), (180, -40, 6), (10, 0, 80)), 4):
        sides = map_labels("-g 3", lines_of((*place, "a") for place in scatter(cap, 200)))
        assert all(len(set(axes)) < 2 for side, axes in sides.items() if side != "inside"), (cap, sides)
        assert "y" not in sides.get("top", "") + sides.get("bottom", ""), (cap, sides)
        assert all("".join(sides.values()).count(axis) >= 2 for axis in "xy"), (cap, sides)


def test_a_world_map_is_labelled_outside_its_frame():
    poles = "".join(f"{lon} {lat} {lat}\n" for lon in (0, 120, -120) for lat in (60, -60))
    for options, data in (("-g 3", poles), ("-g g", TABLE)):
        sides = map_labels(options, data)
        assert {side: set(axes) for side, axes in sides.items()} == {"left": {"y"}, "bottom": {"x"}}, sides


def test_the_player_shows_the_turns_that_it_tells_of():
    for places in some([SETS[1], SETS[2], SETS[5], scatter((0, 50, 35), 40)], 3):
        page = out("--geo -a naive -f html", lines_of(places))
        pixels = {index: (x, -y) for index, x, y, _ in json.loads(re.search(r'"points":(\[\[.*?\]\])', page)[1])}
        turns = [step for step in table("--geo -a naive -f steps", lines_of(places)) if step[0] in ("left", "right")]
        assert len(turns) > len(places)
        for kind, *indices, _ in turns:
            (ax, ay), (bx, by), (cx, cy) = (pixels[int(index)] for index in indices)
            assert ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) * (1 if kind == "left" else -1) > -20
    page = out("--geo -a akl -f html", "0 90\n0 50\n40 50\n20 60\n")
    assert len({tuple(point[1:3]) for point in json.loads(re.search(r'"points":(\[\[.*?\]\])', page)[1])}) == 4


def every_input(places):
    """Options and data. The text has the places on lines 1, 2, 3 ..."""
    flat = [value for place in places for value in place]
    return [("", lines_of(places)), ("-i flat", lines_of(places)), ("", "".join(f"({x}, {y})\n" for x, y in places)),
            ("", "".join(f"POINT ({x} {y})\n" for x, y in places)), ("", "".join(f"a,POINT ({x} {y})\n" for x, y in places)),
            ("", "".join(f'{{"type":"Point","coordinates":[{x},{y}]}}\n' for x, y in places)),
            ("-i f64", struct.pack(f"<{len(flat)}d", *flat)), ("-i f32", struct.pack(f"<{len(flat)}f", *flat)),
            ("", npy(places)), ("", npy(places, ">i2", True))]


def test_every_reader_knows_the_range():
    good = [(179, -1), (-179, -1), (180, 0), (-360 + 181, 1), (179, 1)]
    for options, data in every_input(good):
        prints(f"--geo {options}", data, "1,2,4,5")
    for bad, word in some((((10, 91), "swapped"), ((-361, 0), "longitude")), 2):
        for options, data in every_input(good + [bad] + good):
            refuses(f"--geo {options}", data, word, ":6:" if isinstance(data, str) else "point 6")
    for data, takes_columns in (("10 100", True), ("[[10, 100]]", True), ("POINT (10 100)", False)):
        assert (b"-k" in run("--geo", data).stderr) == takes_columns
    prints("--geo", "lat,lon\n1S,179E\n1°S,179°W\n1°30'N,180E\n", "1,2,3")
    done = run("--geo --skip-invalid", "0 0\n0 90.5\n9 0\n0 9\n")
    assert (done.returncode, done.stdout) == (0, b"1\n3\n4\n") and b":2: skipped 1" in done.stderr
    assert "x is 4 'lon'" in out(["--geo", "--explain", DATA / "tags.csv"])
    refuses("--geo --explain", "10 100\n", "swapped")


def test_sets_beyond_a_hemisphere():
    for options in some(("", "-p", "-a graham", "--keep=50", "-f svg", "-f geojson", "--check"), 3):
        refuses(f"--geo {options}", GIRDLE, "hemisphere")
    for data in ("0 0\n180 0\n", "0 90\n5 -90\n", "0 0\n120 0\n-120 0\n0 50\n"):
        refuses("--geo", data, "hemisphere")
    grouped = "a 1 1\n" + "".join(f"wide {line}\n" for line in GIRDLE.splitlines()) + "b 2 2\n"
    for arguments, wanted in (("-g 1", "a\t1\nb\t6\n"), ("-g 1 -f depth", "1\nNA\nNA\nNA\nNA\n1\n"),
                              (f"-s {saved('wide', GIRDLE)} {saved('a', '1 1')}", "a\t1\n")):
        done = run(f"--geo {arguments}", grouped)
        assert (done.returncode, done.stdout.decode()) == (1, wanted) and re.fullmatch(b"chull: .*wide.*hemisphere.*\n", done.stderr)
    refuses(["--geo", saved("east", "90 0\n0 5\n0 -5\n"), saved("west", "-90 0\n")], "", "hemisphere")


def test_long_input():
    count = 115000 if NATIVE else 8000  # natively, enough to be presampled
    for cap in some((CAPS[1], CAPS[2], CAPS[4]), 3):
        places = scatter(cap, count)
        lines = [f"{lon} {lat}\n" for lon, lat in (sorted(places) if cap is CAPS[1] else places)]
        data = "".join(lines)
        file = saved("long", data)
        wanted = out(f"--geo -a bell -j 1 --check {file}")
        for name in instruction_sets():
            assert out(f"--geo -j 3 {file}", env={"CHULL_SIMD": name}) == wanted, name
        assert out("--geo -j 2", data) == wanted
    for algorithm in some(("akl", "graham", "jarvis", "quick", "sweep", "green"), 6):
        assert out(f"--geo -j 2 -a {algorithm} {file}") == wanted
    assert out(f"--geo --central=90 {file}") == out(f"--geo --central=90 -a bell {file}")
    opposite = f"{cap[0] + 180} {-cap[1]}\n"
    refuses(["--geo", "-j", "3", saved("late", data + opposite)], "", "hemisphere")
    refuses("--geo -j 3", opposite + data + "0 91\n", f":{count + 2}:")
    done = run("--geo -j 3 -g 1", "a " + opposite + "".join(f"a {line}b {line}" for line in lines))
    assert done.returncode == 1 and b"'a'" in done.stderr
    assert done.stdout.decode() == "".join(f"b\t{2 * int(index) + 1}\n" for index in wanted.split())
    # The presample must not take these for places, and the filter must not pass them for inner ones.
    lines[::50] = [f"{cap[0] + 720} {cap[1]}\n", f"{cap[0]} 95\n"] * (count // 100)
    streamed, held = (run(["--geo", "--skip-invalid", "-a", name, saved("bad", "".join(lines))]) for name in ("auto", "bell"))
    assert (streamed.stdout, streamed.stderr) == (held.stdout, held.stderr) and f"skipped {count // 50} ".encode() in held.stderr


def test_the_warning_without_geo():
    near, wide = "lon,lat\n1,0\n4,0\n0,3\n", "lon,lat\n179,0\n-179,0\n179,3\n"
    for options, data in (("-m area", near), ("-f json", near), ("-f csv -m points,width", near), ("", wide), ("-f wkt", wide),
                          (f"-s -j 2 -m area {saved('a', near)} a", "")):
        done = run(options, data)
        assert done.returncode == 0 and done.stdout and re.fullmatch(b"chull: .*warning.*--geo.*\n", done.stderr), options
    for options, data in (("", near), ("-m points,centroid_x", near), ("-m area", wide.replace("lon,lat", "x,y")), ("--geo -m area", wide)):
        assert out(options, data)


def test_what_does_not_work_there():
    for options in ("-e 0", "-f rectangle", "-f faces", "-f obj", "-f stl", "-m width", "-m rect_area", "-m circle_x", "-m volume",
                    "-3", "-k 1,2,3", "-i obj", "-i stl", "--geo=miles"):
        refuses(f"--geo {options}", ACROSS, status=2)
    refuses(["--geo", DATA / "bracket.obj"], "", "mesh")


def test_a_unit_without_an_equals_sign():
    refuses("--geo km", "1 2\n", "--geo=km", status=2)
