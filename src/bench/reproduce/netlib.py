"""Finds the linear programs in a set that the user names."""

import sys
from pathlib import Path

from scoring import sets


def linear_programs(place: Path) -> list[Path]:
    """Those of a folder, or of an archive, which may be named without its ending .tar.xz."""
    folder = place if place.is_dir() else sets.folder_of(place.parent, place.name.removesuffix(".tar.xz"))
    programs = [path for path in sorted(folder.glob("*.nl")) if is_linear(path)]
    if not programs:
        sys.exit(f"no linear program in {place}")
    return programs


def is_linear(path: Path) -> bool:
    """Whether the header counts nothing nonlinear on its third line, and nothing discrete on its seventh."""
    with path.open("rb") as file:
        header = [file.readline().partition(b"#")[0].split() for _ in range(7)]
    if not header[6] or not all(word.isdigit() for word in header[2] + header[6]):
        sys.exit(f"not an .nl file: {path}")
    return not any(map(int, header[2] + header[6]))
