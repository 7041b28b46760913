"""PLY and OFF, the liberties that writers of OBJ and STL take, wide records, and formats that are only named."""

import itertools
import json
import random
import shlex
import struct
import subprocess

from harness import DATA, NATIVE, capped, instruction_sets, lines_of, need, out, prints, refuses, run, saved
from test_binary import npy
from test_space import FACETS, binary_stl, text_stl

SOLID = [(0, 0, 0), (6, 0, 0), (1, 1, 1), (0, 6, 0), (0, 0, 6)]
CODES = {"char": "b", "uint8": "B", "short": "h", "ushort": "H", "int32": "i", "uint": "I", "float16": "e", "float": "f", "double": "d"}


def ply(form, properties, rows, before="", claimed=None, ending="\n"):
    """A property is a type and a name; `list` stands for a list of two bytes. Faces far away follow."""
    declared = "".join(f"property {'list uchar uchar' if kind == 'list' else kind} {name}\n" for kind, name in properties)
    head = (f"ply\nformat {form} 1.0\ncomment 1 2 3\n{before}element vertex {len(rows) if claimed is None else claimed}\n{declared}"
            "element face 2\nproperty list uchar int vertex_indices\nend_header\n").replace("\n", ending).encode()
    if form == "ascii":
        rows = [["2 7 7" if kind == "list" else value for (kind, _), value in zip(properties, row)] for row in rows]
        return head + ("2 9 9\n" * bool(before) + lines_of(rows) + "3 70 80 90\n" * 2).replace("\n", ending).encode()
    order = "<" if "little" in form else ">"
    body = b"".join(b"\2\7\7" if kind == "list" else struct.pack(order + CODES[kind], value) for row in rows for (kind, _), value in zip(properties, row))
    return head + b"\2\7\7" * bool(before) + body + struct.pack(order + "B3i", 3, 70, 80, 90) * 2


FORMS = ("ascii", "binary_little_endian", "binary_big_endian")
XYZ = [("float", "x"), ("float", "y"), ("float", "z")]


def test_properties_of_any_type_in_any_order():
    rng = random.Random(1)
    for _ in range(150 if NATIVE else 15):
        properties = [(rng.choice(list(CODES)), name) for name in "xyz"] + [(rng.choice([*CODES, "list"]), f"p{n}") for n in range(rng.randrange(3))]
        rng.shuffle(properties)
        rows = [[dict(zip("xyz", point)).get(name, 99) for _, name in properties] for point in SOLID]
        data = ply(rng.choice(FORMS), properties, rows, rng.choice(["", "", "element camera 1\nproperty list uchar uchar view\n"]),
                   ending=rng.choice(["\n", "\n", "\r\n", "\r"]))
        prints("-m points,vertices,volume", data, "points vertices volume,5 4 36")


def test_long_meshes_stop_at_the_last_vertex():
    rng = random.Random(2)
    rows = [(rng.randrange(999) / 16, rng.randrange(999) / 16, rng.randrange(999) / 16, 3) for _ in range(90000 if NATIVE else 20000)]
    wanted = out("-k 1,2,3 -f json", lines_of(rows))
    faces = b"3 70 80 90\n" * 60000
    meshes = [ply(form, XYZ + [("uint8", "red")], rows) + faces for form in FORMS]
    for between in ("\n", "\r\n", "\n\n ", "\n# note\n"):
        meshes.append(f"COFF\n{len(rows)} 60000 0\n{lines_of(rows)}".replace("\n", between).encode() + faces)
    for data in meshes:
        for name in instruction_sets():
            assert out(["-j", "3", "-f", "json", saved("mesh", data)], env={"CHULL_SIMD": name}) == wanted, data[:30]
        assert out("-f json", data) == wanted


def test_headers_that_claim_too_much():
    for form in FORMS:
        for extra in ([], [("list", "seen")]):
            data = ply(form, XYZ + extra, [(*point, 0)[:3 + len(extra)] for point in SOLID], claimed=10**18)
            refuses("", data[:-(22 if form == "ascii" else 26)], "counts 1000000000000000000", "after 5", **capped(64))
    refuses("", ply(FORMS[1], XYZ, SOLID)[:-30], "middle")
    refuses("", "OFF\n999999999999 0 0\n" + lines_of(SOLID), "after 5", **capped(64))
    refuses("", "OFF\n6 1 0\n" + lines_of(SOLID) + "3 0 1 2\n", ":8:")


def test_damaged_ply():
    whole = ply("ascii", XYZ, SOLID)
    for data, word in ((whole[:60], "cut short"), (whole.replace(b"float y", b"real y"), ":6:"), (whole.replace(b"vertex 5", b"point 5"), "'vertex'"),
                       (whole.replace(b"float z", b"float w"), "'z'"), (whole.replace(b"1 1 1", b"1 nan 1"), ":13:"),
                       (ply(FORMS[1], XYZ, [(0, float("nan"), 0)]), "--skip-invalid"),
                       (ply("ascii", [("list", "a")] + XYZ, [(0, 0, 0, 0)]).replace(b"2 7 7", b"-2 7 7"), "length")):
        refuses("", data, word)
    prints("-q --skip-invalid -f depth", whole.replace(b"1 1 1", b"1 nan 1"), "1,1,NA,1,1")
    refuses("-i ply", lines_of(SOLID), "PLY")
    refuses("-i f32", ply(FORMS[1], XYZ, SOLID), "PLY")


def test_options_that_read_ply_as_a_table_still_work():
    data = ply("ascii", XYZ, SOLID)
    prints("-k 1,2", data, "1,2,4")
    prints("-k z,x -f points", ply(FORMS[2], XYZ, SOLID), "0 0,6 0,0 6")
    prints("--skip=10 -3 -f rows", data, "0 0 0,6 0 0,0 6 0,0 0 6")
    prints("-i table --skip=10 -3", data[:-22], "1,2,4,5")
    refuses("--skip=11", data, "--skip")


def test_off():
    for head in ("OFF\n5 1 0\n", "# made by hand\nOFF # mesh\n\n5 1\n", "OFF 5 1 0\n", "OFF5 1 0\n"):
        prints("-m points,volume", head + lines_of(SOLID) + "3 7 8 9\n", "points volume,5 36")
    prints("", "NOFF\n5 0 0\n" + lines_of((*point, 0, 0, 1) for point in SOLID), "1,2,4,5")
    extras = {"N": (0, 0, 1), "C": (9, 9, 9, 255), "ST": (0.5, 0.5)}
    for count in (1, 2, 3):
        for parts in itertools.permutations(extras, count):
            rows = lines_of(sum(map(extras.get, parts), point) for point in SOLID)
            prints("-m points,volume", f"{''.join(parts)}OFF\n5 1 0\n{rows}3 0 1 2\n", "points volume,5 36")
    prints("-i off", "5 0 0\n" + lines_of(SOLID), "1,2,4,5")
    prints("", "OFF 4 0\nON 0 0\nOFF 0 3\n", "2,1,3")
    refuses("", "4OFF\n1 0 0\n1 2 3 1\n", "4OFF")


def test_meshes_by_assimp():
    need("assimp")
    for form in ("ply", "plyb", "stl", "stlb", "obj"):
        subprocess.run(["assimp", "export", DATA / "bracket.obj", f"out.{form[:3]}", f"-f{form}"], check=True, capture_output=True)
        prints(f"-m vertices,volume out.{form[:3]}", "", "vertices volume,10 16.5")
    # It reads OFF but does not write it, so both read the same file.
    subprocess.run(["assimp", "export", saved("a.off", "OFF\n4 2 0\n0 0 0\n6 0 0\n0 6 0\n0 0 6\n3 0 1 2\n3 1 2 3\n"), "a.ply"], check=True, capture_output=True)
    assert out("-m volume a.off") == out("-m volume a.ply") == "volume\n36\n"


def test_liberties_of_obj():
    for data in ("g a \\\nb\n" + "".join("v %d %d\\\n %d\nvc 50 50 50\n" % point for point in SOLID) + "f 1 \\\n2 3\n",
                 "".join("v %d %d %d nan -nan(ind) 1.#QNAN\n" % point for point in SOLID), "mtllib C:\\\n" + lines_of(("v", *point) for point in SOLID),
                 "vt 0.5 0.5\n" * 9000 + lines_of(("v", *point) for point in SOLID)):
        prints("-m points,volume", data, "points volume,5 36")
    prints("--decimal-comma -m volume", "".join("v %d,0 %d,0 %d,5\n" % point for point in SOLID) + "f 1 2 4\n", "volume,36")
    vertices = lines_of(("v", *point) for point in SOLID)
    prints("-m points,volume", vertices.rstrip() + "\x1a", "points volume,5 36")
    refuses("-k 2,3,4", vertices + "f 1 2 5\n", "obj", "--columns")
    assert b"warning: this starts as an OBJ" in run("-k 2,3,4", vertices * 9000 + "f 1 2 5\n").stderr
    prints("-i table -k 2,3,4 -m volume", vertices * 9000, "volume,36")
    assert b"-i table" in run("", vertices + "w 9 9 9\n").stderr
    prints("", "vt 44.1 -72.5\nvt 45 -72\n", "1,2")


def test_liberties_of_stl():
    wanted = out("", binary_stl(FACETS))
    binary, text = binary_stl(FACETS), text_stl(FACETS).rpartition("endsolid")[0]
    for data in (binary + b"\n", binary[:80] + bytes(4) + binary[84:], text + "end solid\n\x1a", text + "ENDSOLIDpart\n\0\0", text + "end\n"):
        assert out("", data) == wanted
    refuses("", b"\x01\x02" + bytes(1994) + b"\x7f\x7f\x7f\x7f\0\0\x80\x3f" + bytes(80), "binary data")


def test_an_stl_that_is_longer_than_it_states():
    whole = binary_stl(FACETS * 1000)
    for count in (1, 1999):
        for tail in (b"", b"\n", bytes(428)):
            done = run("--strict", whole[:80] + struct.pack("<I", count) + whole[84:] + tail)
            assert done.returncode == 1 and f"would make {2000 - count + len(tail) // 50} more".encode() in done.stderr, done
    for padding in (b"\r\n", bytes(428), b"\x1a" * 76):
        assert out("", whole + padding) == out("", whole)


def test_a_long_stl_is_known_by_its_size():
    huge = [[[1e15 * value + 1e14 for value in point] for point in facet] for facet in FACETS]
    prints(["-m", "points", saved("huge", binary_stl(huge * 1000))], "", "points,6000")


def test_faces_wind_against_qconvex():
    need("qconvex")
    rng = random.Random(3)
    data = "3\n30\n" + lines_of([rng.random() for _ in "xyz"] for _ in range(30))

    def edges(faces):
        return {(a, b, frozenset(face)) for face in faces for a, b in zip(face, face[1:] + face[:1])}

    theirs = [line.split()[::-1] for line in out("i", data, program=["qconvex"]).splitlines()[1:]]
    assert edges([line.split() for line in out("-3 -b 0 -f faces", data).splitlines()]) == edges(theirs)


def test_unused_ordinates_and_record_separators():
    prints("-m area", "MULTIPOINT ZM (0 0 NaN 1, 4 0 1 -1.8E+308, 0 3 null inf)", "area,6")
    refuses("-3", "POINT Z (0 0 NaN)", "NaN")
    prints("", '\x1e\x1e{"type":"Point","coordinates":[1,2]}', "1")


def test_wide_records():
    wide = [(77, *point) for point in SOLID] * 30000
    prints("-3 -i f32x4 -m volume", b"".join(struct.pack("<4f", *point, 77) for point in SOLID), "volume,36")
    for options, data in (("-i f64x4", b"".join(struct.pack("<4d", *row) for row in wide)), ("", npy(wide, ">i2", shape=(150000, 4))), ("", npy(wide, fortran=True, shape=(150000, 4)))):
        for columns, wanted in (("2-4", "0 0 0,6 0 0,0 6 0,0 0 6"), ("3,1", "0 77,6 77")):
            prints(f"{options} -k {columns} -f points", data, wanted)
            prints(f"{options} -k {columns} -f points {saved('wide', data)}", "", wanted)
    refuses("", npy(wide[:5], shape=(5, 4)), "-k")
    prints("", npy([(0, 0), (4, 0), (0, 3)], shape=(3, 2, 1)), "1,2,3")
    refuses("-3 -i f32x2", bytes(8), "needs 3")
    for options in ("-i f32x1", "-i f32x", "-i f32 -k 2,1"):
        refuses(options, "", status=2)
    refuses("", struct.pack("<4f", 1.5, 2, 3, 0) * 50, "f32x4")


def test_formats_that_are_only_named():
    for name, data in (("LAS", b"LASF" + bytes(236)), ("Parquet", b"PAR1" + bytes(40)), ("E57", b"ASTM-E57" + bytes(40)),
                       ("PCD", b"VERSION .7\nFIELDS x y z\nPOINTS 1\nDATA binary\n" + bytes(12))):
        for options in ("", "-i f32"):
            refuses(options, data, name)
            assert b"f32" not in run(options, data).stderr
    prints("", "PAR1,LASF\n1,2\n", "1")


def test_the_advised_conversion_of_a_survey_is_to_binary():
    for magic in (b"LASF", b"ASTM-E57"):
        refuses("", magic + bytes(236), "pdal translate", "--writers.ply.storage_mode='little endian'")


def converted(name):
    """Runs the command that chull gives for a file."""
    command = run([name]).stderr.decode().partition("convert it with ")[2].partition(" (or")[0]
    return subprocess.run(shlex.split(command.replace("FILE", name)), check=True, capture_output=True).stdout


def test_the_converting_commands_work():
    need("ogr2ogr", "assimp")
    line = {"type": "Feature", "properties": {}, "geometry": {"type": "LineString", "coordinates": [[0, 1], [4, 1], [1, 4]]}}
    for ending in ("gpkg", "shp", "fgb", "gml", "kml", "dxf", "gpx")[:None if NATIVE else 1]:
        subprocess.run(["ogr2ogr", *["-lco", "FORCE_GPX_TRACK=YES"] * (ending == "gpx"), f"a.{ending}", saved("a.geojson", json.dumps(line))], check=True, capture_output=True)
        prints("-q -m area", converted(f"a.{ending}"), "area,6")
    for ending, form in (("glb", "glb2"), ("gltf", "gltf2"), ("dae", "collada"), ("3mf", "3mf")):
        subprocess.run(["assimp", "export", DATA / "bracket.obj", f"a.{ending}", f"-f{form}"], check=True, capture_output=True)
        converted(f"a.{ending}")
        prints("-m volume out.ply", "", "volume,16.5")


def test_refusals_name_what_the_user_gave():
    refuses(f"-f wkt {DATA}/bracket.obj", "", "or a mesh", status=2)
    refuses(f"-D 2 {DATA}/bracket.obj", "", "-D 2 chose the plane")
    refuses(f"{DATA}/traits.csv", "", "or take all with -D 4")
