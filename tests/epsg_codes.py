"""Prints src/input/epsg_codes.h, as derived from PROJ's database. Usage: epsg_codes.py [PROJ.DB]"""

import math
import sqlite3
import sys
import textwrap
from contextlib import closing
from pathlib import Path

DATABASE = Path("/usr/share/proj/proj.db")

# A compound system has the unit of its horizontal part. Units such as "degree minute second" have no
# factor: they are ways of writing degrees.
ANGULAR_SYSTEMS = """
    WITH angular AS (
        SELECT crs.code, unit.conv_factor
        FROM geodetic_crs AS crs
        JOIN axis ON (axis.coordinate_system_auth_name, axis.coordinate_system_code, axis.coordinate_system_order)
                   = (crs.coordinate_system_auth_name, crs.coordinate_system_code, 1)
        JOIN unit_of_measure AS unit ON (unit.auth_name, unit.code) = (axis.uom_auth_name, axis.uom_code)
        WHERE crs.auth_name = 'EPSG' AND unit.type = 'angle')
    SELECT * FROM angular
    UNION
    SELECT crs.code, angular.conv_factor
    FROM compound_crs AS crs JOIN angular ON (crs.horiz_crs_auth_name, crs.horiz_crs_code) = ('EPSG', angular.code)
    WHERE crs.auth_name = 'EPSG'"""


def table(name: str, codes: set[int]) -> str:
    firsts = sorted(code for code in codes if code - 1 not in codes)
    lasts = sorted(code for code in codes if code + 1 not in codes)
    runs = " ".join(f"{{{first},{last}}}," for first, last in zip(firsts, lasts))
    rows = textwrap.fill(runs, 100, initial_indent="    ", subsequent_indent="    ")
    return f"static const CodeRun {name}[] = {{\n{rows}\n}};"


def header(database: Path) -> str:
    with closing(sqlite3.connect(f"{database.resolve().as_uri()}?mode=ro", uri=True)) as connection:
        (version,) = connection.execute("SELECT value FROM metadata WHERE key = 'EPSG.VERSION'").fetchone()
        right_angles = {int(code): round(math.pi / 2 / radians) if radians else 90
                        for code, radians in connection.execute(ANGULAR_SYSTEMS)}
    return f"""/* The systems of longitude and latitude in the EPSG dataset {version}, with heights or without.
 * tests/epsg_codes.py writes this file from PROJ's database. */
#ifndef CHULL_INPUT_EPSG_CODES_H
#define CHULL_INPUT_EPSG_CODES_H

#include <stdint.h>

typedef struct {{
    uint16_t first, last;
}} CodeRun;

/* clang-format off */
{table("in_degrees", {code for code, units in right_angles.items() if units == 90})}

{table("in_grads", {code for code, units in right_angles.items() if units == 100})}
/* clang-format on */

#endif
"""


if __name__ == "__main__":
    print(header(Path(sys.argv[1]) if len(sys.argv) > 1 else DATABASE), end="")
