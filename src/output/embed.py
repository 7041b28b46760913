#!/usr/bin/env python3
"""Turns the player page into two C arrays, around its placeholder. Usage: embed.py PAGE OUTPUT.c"""

import sys
from pathlib import Path

PLACEHOLDER = b"@DATA@"


def array(name: str, text: bytes) -> str:
    values = ",".join(f"'\\{byte:o}'" for byte in text)
    return f"extern const char {name}[];\nconst char {name}[] = {{{values},0}};\n"


def main(page: str, output: str) -> None:
    before, after = Path(page).read_bytes().split(PLACEHOLDER)
    source = array("player_before", before) + array("player_after", after)
    Path(output).write_text(source, encoding="ascii")


if __name__ == "__main__":
    main(*sys.argv[1:])
