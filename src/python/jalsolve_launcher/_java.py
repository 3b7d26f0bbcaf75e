"""Finds a Java that is new enough."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from typing import NamedTuple

OLDEST = 17

# Java takes flags from these by itself, and says so before anything else.
FLAG_VARIABLES = ["JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"]

_PROGRAM = "java.exe" if sys.platform == "win32" else "java"

_INSTALLERS = {
    "win32": "winget install EclipseAdoptium.Temurin.21.JRE",
    "darwin": "brew install --cask temurin",
    "linux": "apt-get install default-jre-headless",
}


class Java(NamedTuple):
    """`home` is empty for the Java on the PATH."""

    home: str
    program: str


def find() -> Java:
    """Takes that of JAVA_HOME, of this conda environment or of the PATH, and passes over any that is too old."""
    too_old = []
    for java in _candidates():
        release = _release(java.program)
        if release >= OLDEST:
            return java
        if release > 0:
            too_old.append(f"{java.program} is Java {release}")
    ways = [_INSTALLERS.get(sys.platform), "conda install -c conda-forge openjdk", "https://adoptium.net"]
    raise FileNotFoundError(
        f"Java {OLDEST} or later is needed, and {' and '.join(too_old) or 'none was found'}."
        + " Install it in one of these ways, and put it on the PATH or set JAVA_HOME:"
        + "".join(f"\n    {way}" for way in ways if way)
    )


def environment_without_flags() -> dict[str, str]:
    return {name: value for name, value in os.environ.items() if name not in FLAG_VARIABLES}


def _candidates() -> Iterator[Java]:
    # A notebook may run in a conda environment that was never activated.
    in_conda = os.path.join(sys.prefix, "Library" if sys.platform == "win32" else "", "lib", "jvm")
    for home in [os.environ.get("JAVA_HOME", "").strip('"'), in_conda]:
        if home:
            yield Java(home, os.path.join(home, "bin", _PROGRAM))
    if program := shutil.which(_PROGRAM):
        yield Java("", program)


def _release(program: str) -> int:
    """Such as 8 or 17, or 0 if the program does not run. Java answers -fullversion without starting its machine."""
    command, environment = [program, "-fullversion"], environment_without_flags()
    try:
        said = subprocess.run(command, env=environment, stdin=subprocess.DEVNULL, capture_output=True).stderr
    except OSError:
        return 0
    found = re.search(rb'full version "(?:1\.)?(\d+)', said)
    return int(found[1]) if found else 0
