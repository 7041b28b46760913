"""Following any hint leads to the right hull or to another message, never to a wrong one."""

import random
import re
import shlex

from harness import IN_CI, NATIVE, out, refuses, run, saved

OFFERS = re.compile(r"--skip=\d+|--skip-invalid|--ragged|--no-quotes|--header|--decimal-comma|-i flat|--comment='[^']*'")


def follow(options, data, wanted, depth=0):
    """Whether some path of hints reaches `wanted`. Every path must end there or in an error."""
    done = run(options, data)
    if done.returncode == 0 and done.stdout.decode() == wanted:
        return True
    offers = [offer for offer in map(shlex.split, sorted(set(OFFERS.findall(done.stderr.decode())))) if offer[0] not in options]
    assert done.returncode == 1 or (depth == 0 and offers), (options, data, done)
    return any([follow([*options, *offer], data, wanted, depth + 1) for offer in offers if depth < 4])


def dressed_table(rng):
    """Returns options, a text, and the points that it holds, None for a missing one."""
    separator = rng.choice([",", ";", "\t", " ", "|"])
    labelled, numbered = rng.random() < 0.4, rng.random() < 0.4
    points = [(rng.randrange(900) + 0.25, rng.randrange(900) + 0.75) for _ in range(rng.choice([6, 9, 30, 150]))]
    for _ in range(rng.choice([0, 0, 2])):
        points[rng.randrange(1, len(points))] = None
    rows = [[str(n)] * numbered + [rng.choice(["elm", "oak"])] * labelled + list(map(str, point or ("NA", "NA")))
            for n, point in enumerate(points, 1)]
    if rng.random() < 0.25:
        for row in rng.sample(rows[:6], 2):
            row += ["seen", "twice"][:rng.randrange(1, 3)] if "NA" not in row else []
    names = ["id"] * numbered + ["tree"] * labelled + rng.choice([["x", "y"], ["stop_lon", "stop_lat"], ["a", "b"]])
    headed = rng.random() < 0.6
    lines = [separator.join(row) for row in rows]
    if headed and rng.random() < 0.3:
        lines.insert(rng.randrange(2, len(lines)), separator.join(names))
    elif rng.random() < 0.2:
        lines.insert(rng.randrange(2, 5), rng.choice([">", "> next part", "% a remark on 2 points"]))
    titles = [["Survey"], ["Plot", "survey", "of", "the", "north", "wood"], ["VERSION", "2.1"], ["SIZE", "4", "4", "4", "4", "4"],
              ["NAME", ":", "wood"], ["DIMENSION", ":", "12"], ["2026-01-02"], ["1", "0", "0", "0", "255", "7"], ["# note"], [""]]
    above = [rng.choice([" ", separator]).join(title) for title in rng.sample(titles, rng.randrange(4))]
    if separator in ",;" and rng.random() < 0.15:
        above.insert(0, f"sep={separator}")
    if not headed and not numbered and not labelled and rng.random() < 0.2:
        above.append(separator.join(["2", str(len(points))]))
    below = rng.choice([[], [], ["EOF"], ["", "}", "```"]])
    first = numbered + labelled + 1
    options = ["-k", f"{first},{first + 1}"] if numbered and not (headed and names[-1] != "b") else []
    return options, "".join(line + "\n" for line in above + [separator.join(names)] * headed + lines + below), points


def test_hints_on_dressed_tables():
    rng = random.Random(1)
    trials = [dressed_table(rng) for _ in range(60 if not NATIVE else 1200 if IN_CI else 400)]
    hulls = {saved(str(number), "x y\n" + "".join("%s %s\n" % (point or ("NA", "NA")) for point in points)): ""
             for number, (_, _, points) in enumerate(trials)}
    for line in run(["-s", "--header", "--skip-invalid", *hulls]).stdout.decode().splitlines():
        file, index = line.split("\t")
        hulls[file] += index + "\n"
    assert all(hulls.values())
    dead_ends = []
    for (options, data, _), wanted in zip(trials, hulls.values()):
        if not follow(options, data, wanted):
            dead_ends.append((options, data[:150], run(options, data).stderr))
    assert not dead_ends, (len(dead_ends), dead_ends)


def offers(options, data):
    done = run(options, data)
    assert done.returncode == 1
    return sorted(set(OFFERS.findall(done.stderr.decode())))


ROWS = "0.5 0.5\n4.5 0.5\n1.5 1.5\n0.5 3.5\n"


def test_each_fault_gets_its_own_hint():
    assert offers("", "WING 0010\n" + ROWS) == ["--skip=1"]
    assert offers("", "WING 0010\n 2. 2.\n" + ROWS) == ["--skip=2"]
    assert offers("", "100 200\nx y\n" + ROWS) == ["--skip=1"]
    assert offers("", "NA NA\n" + ROWS) == offers("", ROWS + "1 oops\n") == ["--skip-invalid"]
    assert offers("", ROWS + "> b\n" + ROWS) == ["--comment='#>'"]
    assert offers("--comment=%", ROWS + "// b\n" + ROWS) == ["--comment='%/'"]
    assert offers("", ROWS + "1.5 1.5 late\n") == ["--ragged"]
    assert offers("", ROWS + "NA NA\n1.5 1.5 late\n") == ["--ragged"]
    assert offers("", "1.5\n2\n3\n4\n") == ["-i flat"]
    assert offers("", "2019\n" + ROWS) == offers("", "12/05/2020 3\n" + ROWS) == ["--skip=1"]
    assert offers("", "9.5 9.5 7\n" + ROWS) == ["--ragged"]


def test_no_hint_where_each_would_mislead():
    cube = "".join(f"{x} {y} {z}\n" for x in "01" for y in "01" for z in "01")
    for options, data in (("", "x,y\n1,2\n3,4\n1,204.5,3\n"), ("", "n,x,y\nA,1,2\nMain St,5,3,4\n"),
                          ("", "New York 9.5 9.5\nRome 1.5 2.5\nOslo 2.5 1.5\n"), ("", ROWS + "1 2 3 4\n"), ("", "n,x,y\n-,-,-\na,1,2\n"),
                          ("", ROWS + "Second part 2\n" + ROWS), ("", "x y\n" + ROWS + "Y X\n" + ROWS),
                          ("", ROWS + "\u20131.5 2\n"), ("-k 1,2", cube + "3 0 1 2\n" * 12), ("", "x,y\n1,5,6\n1,7,8\n"),
                          ("", "Rome 9.5 9.5\nNew York 1.5 2.5\nSan Jose 2.5 1.5\n"), ("", "id,x,y,v\n1,0.5,0.5,9\n4.5,0.5,9\n3,1.5,1.5,9\n"),
                          ("", "# lat lon\n4 points\n" + ROWS), ("", ROWS.replace("\n", " 7 8\n"))):
        assert offers(options, data) == [], data


def test_skipped_rows_are_reported():
    said = run("--skip-invalid", ROWS + "1 oops\nNA NA\n1.5 1.5 late\nEOF\n").stderr.decode()
    assert ":5: skipped 3 " in said and "'oops'" in said and ":7: warning" in said and "--ragged" in said
    assert b"--skip=1" in run("--skip-invalid", "WING 0010\n" + ROWS).stderr
    refuses("--skip-invalid", "x,y\nNA,NA\n1m,2m\n", ":3:", "every row")
    assert run("--skip-invalid", "x,y\nNA,NA\n").returncode == 0
    assert out("--skip-invalid", ROWS + "EOF\n") == "1\n2\n4\n"


def test_advice_passes_over_no_point():
    for arguments, data in ((["--geo", "-k", "1:2,1:3"], 'no,name,lon,lat\n"1,A,10.1,50.1"\n"2,B,10.3,50.1"\n"3,C,10.2,50.4"\n'),
                            ([], "1.5,2.5\n3.5,4.5\nx,y\n5.5,6.5\n7.5,0.5\n")):
        done = run(arguments, data)
        assert done.returncode == 1 and b"--skip=" not in done.stderr, done


def test_limits_above_the_header():
    report = ("Report,,,,\nUnits,degrees,degrees,degrees,degrees\nResolution,,,0.00001,0.00001\nMinimum,,,-90,-180\nMaximum,,,90,180\n"
              "Time,Sat Latitude,Sat Longitude,GPS Latitude,GPS Longitude\n08:00,,,60.5,10.5\n08:01,,,60.5,11.5\n08:02,,,61.5,11.5\n")
    assert follow(["--geo"], report, "1\n2\n3\n")


def test_one_wild_place():
    assert follow(["--geo"], "lon,lat\n10,60\n11,60\n10.5,602.5\n11,61\n", "1\n2\n4\n")
    for swapped_or_projected in ("60 10\n60 100\n", "lon,lat\n500000,5000000\n500001,5000001\n"):
        assert b"--skip-invalid" not in run("--geo", swapped_or_projected).stderr


def test_a_separator_is_offered():
    refuses([], "x:y\n0:0\n4:0\n0:3\n", "-d ':'")
    assert b"-d '" not in run([], "0,5 0,25\n1,5 0,25\n").stderr


def test_columns_are_listed_in_their_order():
    refuses([], "name,a,b,c,d\nelm,1,2,3,4\n", "1 'name', 2 'a', 3 'b'")
    refuses([], "a,b,c,d,e,f,g,h,i,lon\n" + ",".join("1234567890") + "\n", "7 'g', 10 'lon' and 2 more")


def test_a_row_for_each_axis():
    for data in ("1 2 3 4 5 6 7\n2 4 6 8 1 3 5\n", "[[1, 2, 3, 4, 5], [2, 4, 6, 8, 1]]"):
        refuses([], data, "transpose")


def test_a_title_padded_with_nuls():
    assert out([], b"probe: A1" + bytes(40) + b"\r\nWave;T\r\n1;5\r\n2;1\r\n3;5\r\n") == "1\n2\n3\n"


def test_a_label_alone_below_a_header_in_a_comment():
    assert b":2: warning" in run("--geo", "# file\tlat\tlon\na.jpg\nb.jpg\t1\t1\nc.jpg\t1\t2\nd.jpg\t2\t1\n").stderr


def test_shapes_beside_named_columns():
    shapes = 'WKT,LABEL_X,LABEL_Y\n"POLYGON ((0 0,4 0,4 4,0 0))",3,1\n"POLYGON ((0 0,4 4,0 4,0 0))",1,3\n'
    assert b"-k 'WKT'" in run([], shapes).stderr
    assert out("-k WKT -m area", shapes) == "area\n16\n" and out("-k 2,3", shapes) == "2\n1\n"
    out([], "WKT,x,y\nPOINT (0 0),0,0\nPOINT (4 0),4,0\n")


def test_quoted_wkt_beside_names_with_spaces():
    assert out("-m area", 'WKT,name\n"POINT (0 0)",Old\n"POINT (4 0)",Mill upon Lea\n"POINT (0 3)",Old Mill Lea\n') == "area\n6\n"


def test_a_drawing_that_starts_with_a_comment():
    refuses([], "999\ndxfrw 0.6.3\n  0\nSECTION\n  2\nHEADER\n", "DXF")
