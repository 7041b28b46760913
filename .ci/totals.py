"""Adds up Meson's JUnit logs. Usage: totals.py LOG..."""

import sys
from xml.etree import ElementTree

cases = [case for log in sys.argv[1:] for case in ElementTree.parse(log).iter("testcase")]
failed = sum(case.find("failure") is not None or case.find("error") is not None for case in cases)
skipped = sum(case.find("skipped") is not None for case in cases)
print(f"{len(cases) - failed - skipped} passed, {failed} failed, {skipped} skipped")
sys.exit(failed > 0)
