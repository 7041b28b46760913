#!/usr/bin/env python3
"""Writes the tables that powers.h declares. Usage: powers.py OUTPUT.c"""

import sys
from fractions import Fraction
from pathlib import Path

WIDE_LIMIT = 342
DOUBLE_LIMIT = 300
WHOLE_LIMIT = 38


def leading_bits(exponent: int) -> int:
    """The first 128 bits of ten to this power, rounded down."""
    power = Fraction(10) ** exponent
    bits = int(power * 2**2000)
    return bits >> (bits.bit_length() - 128)


def main(output: str) -> None:
    wide = (divmod(leading_bits(q), 2**64) for q in range(-WIDE_LIMIT, WIDE_LIMIT + 1))
    lines = [
        '#include "geom/powers.h"',
        f'_Static_assert(WIDE_POWER_LIMIT == {WIDE_LIMIT} && POWER_LIMIT == {DOUBLE_LIMIT}, "");',
        "const WidePower wide_powers[] = {",
        *(f"    {{{high:#x}U, {low:#x}U}}," for high, low in wide),
        "};",
        "const WidePower whole_powers[] = {",
        *(f"    {{{10**q >> 64:#x}U, {10**q % 2**64:#x}U}}," for q in range(WHOLE_LIMIT + 1)),
        "};",
        "const double double_powers[] = {",
        *(f"    1e{q}," for q in range(-DOUBLE_LIMIT, DOUBLE_LIMIT + 1)),
        "};",
    ]
    Path(output).write_text("\n".join(lines) + "\n", encoding="ascii")


if __name__ == "__main__":
    main(sys.argv[1])
