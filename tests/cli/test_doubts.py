"""A run that exits 0 without a warning has read the file rightly, and a clean file brings no warning."""

import json
import random

from harness import NATIVE, instruction_sets, lines_of, out, prints, refuses, run, saved

ROWS = "0.5 0.5\n4.5 0.5\n1.5 1.5\n0.5 3.5\n"
PLACES = [(10, 60), (11, 60), (11, 61)]
AREA = "--geo=km -m area"


def warns(options, data, *words):
    """Returns the answer, which comes with one warning."""
    done = run(options, data)
    said = done.stderr.decode()
    assert done.returncode == 0 and said.count("warning") == 1 and all(word in said for word in words), (options, data[:200], done)
    return done.stdout.decode()


def changed_table(rng):
    """A known table with one thing done to it: the change, options, the text and its points."""
    separator = rng.choice(" \t,;|")
    number = rng.choice([lambda: str(rng.randrange(1, 900))] + [lambda: f"{rng.uniform(-90, 900):.2f}"] * 3)
    word = lambda: rng.choice(["Oak", "Elm", "Ash", "Yew"]) + rng.choice("bcdfg")
    names = ["x", "y", *rng.sample(["site", "kind", "note"], rng.randrange(4))]
    headed = rng.random() < 0.6
    rng.shuffle(names)
    if not headed and names.index("x") > names.index("y"):
        names = [{"x": "y", "y": "x"}.get(name, name) for name in names]
    x, y = names.index("x"), names.index("y")
    rows = [[number() if name in "xy" else word() for name in names] for _ in range(rng.choice([7, 20, 130]))]
    change = rng.choice(["none", "whole numbers", "long label", "words joined", "error rows", "cell lost", "title"])
    victims = [rows[i] for i in {rng.choice([0, len(rows) - 1]), rng.randrange(len(rows))}]
    for row in victims if change in ("whole numbers", "long label") and rng.random() < 0.7 else []:
        row[x], row[y] = str(rng.randrange(200, 900)), str(rng.randrange(200, 900))
    points = [(row[x], row[y]) for row in rows]
    at = rng.randrange(len(names))
    for row in victims:
        if change == "long label" and at not in (x, y):
            row[at] = rng.choice(["Old ", "Far Old ", "Route 66 "]) + row[at]
        elif change == "words joined" and at > 0 and separator == " ":
            row[at - 1:at + 1] = [row[at - 1] + row[at]]
        elif change == "error rows" and headed:
            row[:] = ["ERR"] * len(row)
        elif change == "cell lost":
            del row[at]
    above = [rng.choice([["Survey"], ["Plot", "7"], ["Plots", "7", "to", "9", "of", "May"]])] * (change == "title")
    options = ["-k", f"{x + 1},{y + 1}"] * rng.randrange(2)
    return change, options, "".join(separator.join(row) + "\n" for row in above + [names] * headed + rows), points


def test_a_changed_table_is_read_rightly_or_not_in_silence():
    rng = random.Random(1)
    for _ in range(700 if NATIVE else 40):
        change, options, data, points = changed_table(rng)
        done = run([*options, "-m", "points,area,centroid_x"], data)
        is_silent = (done.returncode, done.stderr) == (0, b"")
        assert done.returncode in (0, 1) and (is_silent or change not in ("none", "whole numbers")), (options, data[:200], done)
        if is_silent:
            assert done.stdout.decode() == out("--header -m points,area,centroid_x", "x y\n" + lines_of(points)), (change, options, data)


def test_lines_that_are_passed_over():
    cities = "New York 41 -74\nRome 41.9 12.5\nOslo 59.9 10.7\n"
    for options in ("", "-k 2,3"):
        warns(options, cities, ":1:", "quotes", "--skip=1")
    prints("--skip=1", cities, "1,2")
    warns("", "A survey of plots 3 and 4\n" + ROWS, ":1:", "--skip=1")
    warns("-k 1,2", "FIELDS x y z\nSIZE 4 4 4\nHEIGHT 1\n" + ROWS.replace("\n", " 7\n"), ":2:", "--skip=3")
    prints("", "4\nStep 7 of 9\n" + ROWS, "1,2,4")
    warns("", "% from 1 to 2\n" + ROWS, "--comment='#%'")
    warns("", "y x\nhandspan cubit\n" + ROWS, ":2:", "--skip 2 with -k 2,1")
    for below in ("cm kg", "[a] [b]", "---- ----", "m/s m/s", "float float"):
        prints("", f"x y\n{below}\n" + ROWS, "1,2,4")


def test_error_rows_keep_their_numbers():
    data = "x,y\nERR,ERR\n0,0\n4,0\nERR,ERR\n0,3\n"
    refuses("", data, ":2:", "--skip-invalid")
    assert run("--skip-invalid", data).stdout == b"2\n3\n5\n"


def test_words_run_together():
    for count in (1, 3000):
        data = "a b 0 0 0 1 n\na b 6 0 0 1 n\na b 0 6 0 1 n\na b 0 0 6 1 n\n" * count + "ab 1 1 1 9 n\nab 1 1 2 9 n\n"
        for name in instruction_sets():
            refuses("-k 3,4,5", data, f":{4 * count + 1}:", env={"CHULL_SIMD": name})
        warns("--ragged -k 3,4,5", data, f":{4 * count + 1}:")
    warns("--ragged", "Rome 1.5 2.5\nOslo 2.5 1.5\nRoute 66 1.5 2.5\n", ":3:", "quotes")


def test_hints_far_below_the_sample():
    for line, hint in (("1.5 1.5 late", "--ragged"), ("NA NA", "--skip-invalid"), ("> b", "--comment='#>'"), ('"a 1', "quote")):
        refuses("-j 2", ROWS * 30000 + line + "\n" + ROWS, ":120001:", hint)


def test_quotes():
    rows = 'name\tx\ty\n"a\t0\t0\nb\t4\t0\nc\t0\t3\n'
    refuses("", rows, ":2:", "--no-quotes")
    warns("", rows.replace("b", 'b"'), ":2:", "--no-quotes")
    prints("--no-quotes -g 1 -m points", 'g,x,y\n' + '"a,0,0\n"a",4,0\nb,1,1\n' * 30000, 'set points,"a 30000,"a" 30000,b 30000')
    refuses("--no-quotes -i wkt", "", status=2)


def test_other_columns_that_hold_places():
    paired = "id,count,place\n" + "".join(f'{x + y},{x % 2},"CA 9411{x % 2} ({y}.5, {x}.5)"\n' for x, y in PLACES)
    warns("", paired, "column 3", "-k 3:2,3:3", "-k 1,2 confirms")
    prints("-k place:3,3:2 -f points", paired, "10.5 60.5,11.5 60.5,11.5 61.5")
    prints("-k 1,2", paired, "1,3,2")
    refuses("--geo", "zip;note;place\n" + "".join(f"7500{x % 7};;{y}.0,{x}.0\n" for x, y in PLACES), "1 empty", "-k 3:2,3:1")
    refuses("-k place:1,place:4", paired, ":2:", "missing")
    warns("", "id,geom,v\n1,0101000000000000000000F03F0000000000000040,5\n", "Well-Known Binary")
    warns("", 'a,g,b\n1,"{""type"":""Point"",""coordinates"":[1,2]}",5\n', "GeoJSON")
    prints("", 'day,a,b\n"May 5, 2020",0,0\n"May 6, 2020",1,1\n', "1,2")


def test_a_name_wins_over_a_range_or_a_part():
    prints("-k 1-2,a:1 -f points", "a,a:1,1-2\n7,8,9\n", "9 8")
    for data in ("7 1 2 3\n", "[[7, 1, 2, 3]]"):
        prints("-k 2-4 -f points", data, "1 2 3")
        prints("-k 4,1-2 -f points", data, "3 7 1")
        prints("-k 2-3 -f points", data, "1 2")
        refuses("-3 -k 2-3", data, "2 columns")
    refuses("-k 1-101", "1 2\n", "100")


def test_names_of_degrees():
    wanted = out(AREA, lines_of(PLACES))
    body = "".join(f"a,{y},{x}\n" for x, y in PLACES)
    for names in ("latitud,longitud", "Breitengrad,Längengrad", "Breite,Länge", "ddlat,ddlon", "reclat,reclong", "LATDD,LONDD", "lat1,lon1",
                  "decimallatitude,decimallongitude", "north,east", "Широта,Долгота", "纬度,经度", "緯度,経度", "sitelat,sitelon",
                  "latitudine,other", "other,lon", "y,x"):
        assert out(AREA, f"sp,{names}\n{body}") == wanted, names
    assert out(AREA, "X,Y,LAT,LON\n" + "".join(f"{x * 7},{y / 9},{y},{x}\n" for x, y in PLACES)) == wanted
    assert out(AREA, "x,y,lat_err,lon_err\n" + "".join(f"{x},{y},1,2\n" for x, y in PLACES)) == wanted
    for names in ("first,second", "population,belongs"):
        warns(AREA, f"sp,{names}\n{body}", ":1:", "-k 2,3 confirms", "-k 3,2 swaps")
        assert out(AREA + " -k 3,2", f"sp,{names}\n{body}") == wanted
    warns(AREA + " -k lat,lon", f"sp,lat,lon\n{body}", "against")
    refuses(AREA, "a_lat,a_lon,b_lat,b_lon\n1,2,3,4\n", "longitude first", "-k 2,1")
    refuses(AREA, "1,2,3\n4,5,6\n", "longitude first")


def test_no_fix():
    rows = "lat,lon\n" + "".join(f"{y},{x}\n" for x, y in PLACES)
    for options in (AREA, "", "--geo --central=70"):
        warns(options, rows + "0,0\n", "--missing=0")
    assert out(AREA + " --missing=0", rows + "0.0,-0\n") == out(AREA, rows)
    assert out("--geo", rows + "0,0\n-9,-9\n9,-9\n-9,9\n") and out("", "x,y\n0,0\n1,1\n")
    refuses(AREA, rows + "-999,-999\n", ":5:", "--missing=-999")
    prints("--missing=-999 -f depth", "-999 -999\n0 0\n4 0\n-999 3\n", "NA,1,1,1")
    for name in instruction_sets():
        data = saved("long", "-1 -1\n1 -1\n0 1\n0 0\n0.0e1 -0\n0 0.5\n" * 50000)
        assert out(["--missing=0", "-m", "points", data], env={"CHULL_SIMD": name}) == "points\n200000\n"
    prints("--missing=1 -m points", "[[1, 1], [1, 2]]", "points,1")
    refuses("--missing=x", "", status=2)


def test_reference_systems():
    shape = {"type": "MultiPoint", "coordinates": PLACES}
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32632"}}
    warns("-m area", json.dumps(shape), "--geo")
    warns("-m area", "SRID=4326;MULTIPOINT(0 0,1 0,0 1)", "--geo")
    warns("-3 -m volume", "lon,lat,alt\n1,1,0\n2,1,0\n1,2,0\n1,1,9\n", "degrees")
    prints("-m area", json.dumps({**shape, "coordinates": [(0, 0), (400, 0), (0, 1)]}), "area,200")
    warns(AREA, "SRID=3857;MULTIPOINT(0 0,80 0,0 60)", ":1:", "3857")
    warns(AREA, json.dumps({"crs": crs, **shape}), "32632")
    for name in ("EPSG:4269", "urn:ogc:def:crs:OGC:1.3:CRS84"):
        assert out(AREA, json.dumps({**shape, "crs": {"type": "name", "properties": {"name": name}}}))
    assert out(AREA, "SRID=0;POINT(1 1)")
    assert json.loads(out("-f geojson", json.dumps({**shape, "crs": crs}, indent=1)))["crs"] == crs


def test_shapes_that_mislead_on_the_globe():
    for form in ("csv", "wkt"):
        for data in ("179 1\n-179 1\n-179 2\n", "179 1\n181 1\n181 2\n", "0 80\n120 80\n-120 80\n"):
            warns(f"--geo -f {form}", data, "-f geojson")
        assert out(f"--geo -f {form}", lines_of(PLACES))
    warns(AREA, "0 1\n179 0\n90 40\n", "170")
    assert out("--geo", "0 1\n179 0\n90 40\n")


def test_strict_and_quiet():
    doubtful = "Plots 3 4\n" + ROWS
    prints("-q", doubtful, "1,2,4")
    prints("--strict", ROWS, "1,2,4")
    for options in ("--strict", "--strict -q", "--strict --explain"):
        done = run(options, doubtful)
        assert done.returncode == 1 and b":1: warning" in done.stderr and (not done.stdout or "explain" in options)
    done = run(["--strict", "-s", saved("a", doubtful), saved("b", "1 1\n")])
    assert (done.returncode, done.stdout) == (1, b"b\t1\n")
    done = run("--strict --locate=a b")
    assert (done.returncode, done.stdout) == (1, b"")
    assert run("--strict --skip-invalid", ROWS + "NA NA\n").returncode == 0
    prints("-q --skip-invalid", ROWS + "NA NA\n", "1,2,4")
    prints("--str", ROWS, "1,2,4")


def test_repeated_options():
    assert warns("-g 1 -g 2 -k 3,4", "a b 1 1\n", "--group") == "b\t1\n"
    assert warns("--central=10 --central=100", ROWS, "--central") == "1\n2\n4\n"


def test_options_may_follow_files():
    prints([saved("a", "0 0\n"), "--format", "points", saved("b", "1 1\n"), "--", saved("-c", "2 0\n")], "", "0 0,2 0,1 1")
    refuses("a -c -p", "", "-p", env={"POSIXLY_CORRECT": "1"})


def test_its_own_csv_is_read_back():
    prints("-m area", out("-g 1 -f csv", 'g,x,y\nb,0,0\nb,4,0\nb,0,3\n"#1",1,1\n'), "area,6")


def test_the_typographic_minus():
    prints("-f points", "\u22121.5 2e\u22121\n\u22121e\u2212320 \u22120\n", "-1.5 0.2,-9.99988867182683e-321 0")
    prints("-f points", "[[\u22121, 2]]", "-1 2")
    prints("-f points", "\u22121.5° 2°\n", "-1.5 2")


def test_a_measure_of_another_geometry():
    refuses("-3 -m perimeter", "", "another geometry", "the plane", status=2)
    refuses("-m volume", ROWS, "another geometry", "-3", status=2)
    refuses("-m girth", "", "unknown", status=2)


def test_readers_in_more_dimensions():
    prints("-k 2-5 -f points", "id,a,b,c,d\n7,1,2,3,4\n", "1 2 3 4")
    assert "axis 4 is 5" in out("--explain -k 2-5", "7,1,2,3,4\n")
    refuses("-3 -k 1-2,a", "1-2,a\n1,2\n", "2 columns")
    for data in ("POINT ZM (1 2 3 4)", "id,g\n1,POINT (1 2)\n", '{"type":"Point","coordinates":[1,2,3,4]}', "v 1 2 3\n"):
        refuses("-D 4", data, "coordinates")
    refuses("", "4 rbox\n1\n1 2 3 4\n", "-D 4")
