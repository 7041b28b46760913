"""What stands above, among and below a table's rows, how its columns are named, and --explain."""

import shlex
from fractions import Fraction

from harness import out, prints, refuses, run, saved

POINTS = ((0.5, 0.5), (4.5, 0.5), (1.5, 1.5), (0.5, 3.5))
TRIANGLE = "0.5 0.5,4.5 0.5,0.5 3.5"


def form(pattern, header=""):
    return header + "".join(pattern.format(x=x, y=y, n=n) + "\n" for n, (x, y) in enumerate(POINTS, 1))


def warning(options, data):
    done = run(options, data)
    assert done.returncode == 0
    return done.stderr.decode()


def test_titles_and_footers():
    prints("-k 1,2", "FIELDS x y z\nSIZE 4 4 4\nPOINTS 4\n" + form("{x} {y} 7") + "\n}\nEOF\n", "1,2,4")
    prints("-f depth", form("{x} {y}") + "EOF", "1,1,2,1")
    prints("", "4\n" + form("{x} {y}") + "EOF\n", "1,2,4")
    for between in ("", "# a comment\n" * 60000):
        refuses("-j 3", form("{x} {y}") + "EOF\n" + between + "1 1\n", ":5:")
        prints("-j 3", form("{x} {y}") + "EOF\n" + between + "END\n", "1,2,4")
    refuses("", form("{x} {y}") + "7\n", ":5:")


def test_count_rows():
    for options, data in (("", "2. 2.\n" + form("{x} {y}")), ("", "2 4\n" + form("{x} {y}")),
                          ("-k 2,3", "4 2 0 1\n" + form("{n} 7 {n} 1")), ("", "60 5\n" + "1 2\n" * 60)):
        assert "--skip=1" in warning(options, data)
    for data in ("4 3\n5 0\n0 7\n3 3\n", "2 5\n" + form("{x} {y}"), "x y\n2 4\n" + form("{x} {y}")):
        assert not warning("", data)


def test_joined_files():
    for above in ("x,y\n", "\ufeffx,y\n", "sep=,\nSurvey\nx,y\nm,m\n"):
        prints("", form("{x},{y}", above) + above + "9,9\n", "1,2,5,4")
    pandas = form("{n},{x},{y}", ",0,1\n")
    prints("-j 2 -f depth", pandas * 20000, ",".join(["1,1,2,1"] * 20000))


def test_declared_separator():
    for line in ("sep=:\n", '"sep=:"\r\n', "sep=:::\n"):
        prints("--header", form("{x}:{y}", line + "2019:2020\n"), "1,2,4")
    prints("--skip=2", form("{x}:{y}", "sep=:\n7:7\n"), "1,2,4")


def test_bare_separators():
    data = "x,y\n0,0\n,\n4,0\n,\n0,3\n"
    assert warning("", data).count("warning") == 1 and ":3:" in warning("-f depth", data)
    assert not warning("-f wkt", data) and not warning("", "x,y\n,\n0,0\n,\n")


def test_ragged_rows_and_comments():
    prints("", "0 0 the origin\n" + form("{x} {y}"), "1,3,5")
    prints("--ragged -k 2,3", "a 0 0\nb 4 0 x y\nc 1 1 7\nd 0 3\n", "1,2,4")
    prints("--ragged -g 3 -k 1,2", "0,0\n4,0,b,c\n", " 1,b 2")
    refuses("--ragged", form("{x} {y}") + "7\n", ":5:")
    for separator in " ,":
        rows = form(f"a{separator}{{x}}{separator}{{y}}") * 40
        prints("--comment=%>", rows + f">{separator}9{separator}9\n %{separator}9{separator}9\n" + rows, "1,2,4")


def test_names_made_of_words():
    for x, y in (("location-long", "location-lat"), ("decimalLongitude", "decimalLatitude"), ("POS_X", "POS_Y"),
                 ("XCoord", "YCoord"), ("X (m)", "Y (m)"), ("utm.easting", "utm.northing")):
        prints("-f points", form("{n},{y},a,{x},7", f"X,{y},long_name,{x},max\n"), TRIANGLE)
    prints("-f points", form("1,2,{y},{x},,", "acc_x,acc_y,gps_lat,gps_lon,old_lat,old_lon\n"), TRIANGLE)
    prints("-f points", form("{y},{x},3", "stop_lat,stop_lon,long_term\n"), TRIANGLE)
    prints("", "Long Beach,Lat Phrao,9,9\n" + form("a,b,{x},{y}"), "2,3,1,5")
    refuses("", form("1," * 9 + "1,2,3,4", "n," * 9 + "a_x,a_y,b_x,b_y\n"), "10 'a_x'", "'b_y'", "-k")


def test_degrees():
    west = "-4.5 0.5,-0.5 0.5,-0.5 3.5"
    prints("-f points", form("{x}°,{y}°").encode("latin-1"), TRIANGLE)
    for pattern in ("{y}N,{x}W", "{n};{y}° N;{x}° W;7", "N{y} W{x}", "{y} N {x} W", "{n},{x},W,{y},N"):
        prints("-f points", form(pattern), west)
    prints("-f points -k 1,2", form("{y}N;{x}W").replace(".", ","), west)
    prints("-f points", form("{y},{x},W", "lat,lon,ew\n"), west)
    for name, letter in (("direction", "W"), ("note", "N")):
        prints("-f points", form("{y},{x},%s" % letter, f"lat,lon,{name}\n"), TRIANGLE)
    for text, value in (("48°06'36\"", "48.11"), ("48° 6′ 36″", "48.11"), ("48:06:36", "48.11"), ("48 6.6", "48.11"),
                        ("1°2'3.4567890123456''", 1 + Fraction(2, 60) + Fraction("3.4567890123456") / 3600),
                        ("7°7'7.7\"", 7 + Fraction(7, 60) + Fraction("7.7") / 3600)):
        assert float(out("-f points", f"{text}S;1E\n").split()[1]) == -float(Fraction(value))
    prints("-f points", 'a,b\n"1°30\'0""N","2°0\'36""E"\n', "2.01 1.5")
    for row in ("1N,2N", "91N,2E", "-1N,2E", "1°61'N,2E", "1.5°30'N,2E"):
        refuses("", form("{y}N,{x}W") + row, ":5:")
    refuses("", form("41,{y},N,80,{x},W"), "-k")
    refuses("", form("{y},N,{x},W") + "1,?,2,E\n", ":5:")
    prints("-f points", form("{x},{y},S{n},{n}E", "E1,N1,c,d\n"), TRIANGLE)


def test_columns_of_letters():
    west = "-4.5 0.5,-0.5 0.5,-0.5 3.5"
    for data in (form("{y},N,{x},W", "lat,Direction,lon,Direction\n"), form("N {y} W {x}"), form("{y}n {x}w")):
        prints("-f points", data, west)
    refuses("", form("{y},S,{x},W") + "9,N,3,X\n", ":5:", "'X'")
    assert run("--skip-invalid -f points", "lat,ns,lon,ew\n" + "0,,0,\n" * 150 + "1,S,2,W\n").stdout == b"-2\t-1\n"
    refuses("", form("{x} {y}") + "1.5E 2\n", ":5:")


def test_rows_of_units():
    for units in ("UTC,degrees_north,degrees_east,1", "15s,16s,16s,5n"):
        prints("", form("t,{y},{x},1", f"time,lat,lon,flag\n{units}\n"), "1,2,4")


def test_rows_unlike_the_rest():
    assert "--skip=2" in warning("-k 2,3", form("{n} {x} {y}", "NAME: a\nSIZE 4 4\n"))
    assert "--comment='#>'" in warning("-k 2,3", form("{n} {x} {y}") + "> 9 9\n")
    for data in ("2 4\n0 0\n1 0\n0.5 0\n0 1\n", "2 3\n0.0 0.0\n4.0 0.0\n0.0 3.0\n", "2 20\n" + "1 1\n" * 20):
        assert "--skip=1" in warning("", data)
    refuses("", "location-long,location-lat,acc-x,acc-y\n" + ",,1,7\n" * 120 + "2.5,48.1,1,1\n", "missing")
    prints("--ragged", "0.5 0.5\n4.5 0.5 1\n1.5 1.5\n0.5 3.5\n", "1,2,4")
    assert b"-3" not in run("", form("{n} {x} {y}")).stderr


def test_explain():
    data = form("{n};{y};{x}", "Survey\nid;north_y;east_x\n").encode("utf-16")
    said = out("--explain", data)
    for part in ("table", "UTF-16", "';'", "line 2", "x is 3 'east_x'", "their names", "0.5 0.5 (line 3)"):
        assert part in said, said
    assert "first point" in out("--explain", form("{x} {y}") * 99999 + "bad row\n")
    refuses("--explain", "1.5 x\n2.5 y\n", "-k")
    for options, data in (("", data), ("", form("{y} {x}", "# lat lon\n")), ("", form("{y}\t{x}", "Title\nlat lon\n")),
                          ("-g g", form("it's,{x},{y}", "g,x,y\nt,m,m\n")), ("", "[[0,0],[1,1]]"), ("", ">\n0 0\n>\n1 1\n"), ("", "a\n"),
                          ("", "Points:\n(0, 0)\n(1, 1)\n"), ("", "4\n" + form("{x} {y}")),
                          ("-k b", form("POINT (0 0),POINT ({x} {y})", "a,b\n")), ("", form('"{n}" {x} {y}', '"a" "b"\n'))):
        fixed = shlex.split(out(f"--explain {options}", data).split("options:")[1])
        assert out(fixed, data) == out(options, data), fixed


def test_options_for_the_data_drop_no_query():
    saved("q", "1 1\n9 9\n")
    prints("--header --locate=q", form("{x},{y}", "2019,2020\n"), "inside,outside")
    prints("--skip=1 --locate=q", form("{x} {y}", "7 7\n"), "inside,outside")
    for options, above in (("--header", "2019 2020\n"), ("--skip=1", "7 7\n")):
        prints(f"{options} --locate={saved('same', above + '1 1')}", form("{x} {y}", above), "inside")
    prints(f"--skip=1 --locate={saved('titled', 'WING 12' + chr(10) + '1 1')}", form("{x} {y}", "7 7\n"), "inside")
    prints("-i wkt --locate=q", "POINT (1 1)", "boundary,outside")
    refuses("--locate=/dev/stdin", form("{x} {y}"), "standard input", status=2)


def test_a_name_over_row_names_may_look_like_a_missing_value():
    prints("", "NA K\n1 3 4\n2 5 1\n3 7 7\n", "1,2,3")
    refuses("", "NA NA\n1 3 4\n2 5 1\n3 7 7\n", "cannot tell")


def test_too_few_columns_bring_no_advice_to_choose():
    assert b"-k" not in run("-3", "0 0\n4 0\n").stderr
    refuses("-3", "0 0 1 1\n4 0 2 5\n", "-k X,Y,Z")
