"""Runs the solver on Windows, which has neither a POSIX shell for launch.sh nor a way to replace a process."""

from __future__ import annotations

import os
import re
import signal
import subprocess
import sys
from pathlib import Path

from . import _lifetime
from ._java import FLAG_VARIABLES, Java, environment_without_flags

assert sys.platform == "win32"


def run(dist: Path, java: Java, called: str, words: list[str]) -> int:
    """Returns the solver's exit status."""
    # The script inside jalsolve.exe takes the ending off its own name.
    program = os.path.abspath(called if called.lower().endswith(".exe") else f"{called}.exe")
    environment = environment_without_flags() if words in (["-v"], ["--version"]) else dict(os.environ)
    environment["JALSOLVE_LAUNCHER"] = program
    for text in [str(dist), *words]:
        _require_code_page(text)
    command = [java.program, *_flags(dist, environment), "-jar", str(dist / "lib/jalsolve.jar"), *words]

    # Ctrl-C reaches Java too, which then writes its best point.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    _lifetime.end_children_with_this_process()
    if any(word.startswith("-AMPL") for word in words):
        _lifetime.end_with_caller_of(program)
    return subprocess.call(command, env=environment)


def _require_code_page(text: str) -> None:
    """java.exe reads its command line in the system's code page, and would turn any other letter into a `?`."""
    if text.encode("mbcs", "replace").decode("mbcs") != text:
        raise OSError(
            f"Java cannot be given {text}, since this system's code page lacks some of its letters."
            " Use a folder with a plain name, also for TEMP, or turn on UTF-8 in the region settings of Windows."
        )


def _flags(dist: Path, environment: dict[str, str]) -> list[str]:
    flags = [f"@{dist / 'lib/jvm.options'}", f"-Djalsolve.native={dist / 'native'}"]
    users = " ".join(environment.get(name, "") for name in [*FLAG_VARIABLES, "JALSOLVE_JAVA_OPTS"])
    # Java refuses two collectors.
    if re.search(r"-XX:\+Use(G1|Parallel|Z|Shenandoah|Epsilon)GC", users):
        flags.append("-XX:-UseSerialGC")
    return flags + environment.get("JALSOLVE_JAVA_OPTS", "").split()
