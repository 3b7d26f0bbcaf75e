"""What the wheel and the sdist say about themselves, taken from pom.xml and the README.

As a program, it prints the version.
"""

import sys
from pathlib import Path
from xml.etree import ElementTree

# Not declared as Requires-Python, since the command of a finished wheel needs no Python at all.
if sys.version_info < (3, 9):  # noqa: UP036
    sys.exit("jalsolve: the build needs Python 3.9 or later.")

PROJECT = Path(__file__).resolve().parents[2]

_POM = ElementTree.parse(PROJECT / "pom.xml")
_VERSION = _POM.findtext("{*}version")

# How the names of the files and their folders begin.
STEM = f"jalsolve-{_VERSION}"

METADATA = f"""\
Metadata-Version: 2.2
Name: jalsolve
Version: {_VERSION}
Summary: {_POM.findtext("{*}description")}
License: MIT, with bundled software under other licences; see THIRD-PARTY-NOTICES.md
Description-Content-Type: text/markdown

{(PROJECT / "README.md").read_text(encoding="utf-8")}"""

if __name__ == "__main__":
    print(_VERSION)
