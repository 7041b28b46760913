"""What stands above a table: counts of its rows, and the headers of formats that look like tables."""

from harness import out, prints, refuses, run

ROWS = "0.5 0.5\n4.5 0.5\n1.5 1.5\n0.5 3.5\n"
SPECTRUM = "##TITLE=leaf\n##JCAMP-DX=4.24\n"
BLOCK = "##XYPOINTS=(XY..XY)\n1, 1\n2, 0\n3, 1\n##END=\n"
VTK = "# vtk DataFile Version 4.2\nscan\nASCII\nDATASET POLYDATA\nPOINTS 4 float\n"
CORNERS = "0 0 0\n3 0 0\n0 3 0\n0 0 3\n"


def said(arguments, data):
    return run(arguments, data).stderr.decode()


def test_a_stated_count_is_held_against_the_rows():
    for form in ("# number of points: {}", "##NPOINTS={}", "POINTS {} float", "# {} points", "NumberOfPoints;{}", "# rows: {}", "DIMENSION : {}"):
        prints("", form.format(4) + "\n" + ROWS, "1,2,4")
        for count in (3, 300):
            assert f":1: warning: this line counts {count} points, but 4 were read" in said("", form.format(count) + "\n" + ROWS), form


def test_other_numbers_are_no_count():
    for line in ("# smoothing points: 5", "# 3 points per line", "# dimension: 2", "# point 7", "# points_12", "# 3D points", "# rows 10 to 20"):
        prints("", line + "\n" + ROWS, "1,2,4")


def test_the_dimension_and_the_count():
    assert "--skip=1" in said("", "2 4\n0 0\n1 0\n0 1\n1 1\n")
    out("", "2 5\n0 0\n1 0\n0 1\n1 1\n")
    refuses("-3", "3 4\n" + CORNERS, "--skip=1")


def test_simple_files_are_read():
    prints("-m area", SPECTRUM + "##YFACTOR=1.0\n##NPOINTS=3\n" + BLOCK, "area,1")
    prints("-m area", SPECTRUM + "##XYDATA=(X++(Y..Y))\n1 1\n2 0\n3 1\n##END=\n", "area,1")
    prints("-k 1,2 -m area", SPECTRUM + "##PEAK TABLE=(XYW..XYW)\n1,1,7\n2,0,7\n3,1,7\n##END=\n", "area,1")
    prints("-3 -m volume", VTK + CORNERS, "volume,4.5")


def test_packed_lines_are_refused():
    for data, name in ((SPECTRUM + "##XYDATA=(X++(Y..Y))\n1 5 9 5\n4 5 0 5\n7 6 5 5\n##END=\n", "JCAMP-DX"),
                       (SPECTRUM + "##XYDATA=(X++(Y..Y))\n1A23J4%k\n5B1J4%k\n##END=\n", "JCAMP-DX"),
                       (SPECTRUM + "##PEAK TABLE=(XY..XY)\n1,5 2,6\n3,5 4,6\n##END=\n", "JCAMP-DX"),
                       (VTK + "0 0 0 3 0 0\n0 3 0 0 0 3\n", "VTK")):
        for arguments in ("", "-k 1,2"):
            refuses(arguments, data, name, "packed")
            assert "-k" not in said(arguments, data)


def test_blocks_and_factors_name_the_format():
    long_block = BLOCK.replace("2, 0\n", "2, 0\n" * 99999)
    for data in (SPECTRUM + BLOCK + SPECTRUM + BLOCK, SPECTRUM + long_block + SPECTRUM + BLOCK, SPECTRUM + "##Y FACTOR= 0.001\n" + BLOCK):
        assert "warning" in said("", data) and "JCAMP-DX" in said("", data)
    mesh = VTK + CORNERS + "POLYGONS 9 36\n" + "3 0 1 2\n" * 9
    normals = VTK + CORNERS + "POINT_DATA 4\nNORMALS n float\n" + "0 0 1\n" * 4
    for arguments, data in (("", mesh), ("-3", mesh), ("-3", normals), ("-3 --skip-invalid", normals)):
        assert "VTK" in said(arguments, data) and " -k" not in said(arguments, data), said(arguments, data)
