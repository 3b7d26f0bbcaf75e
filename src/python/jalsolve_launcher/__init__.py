"""The command `jalsolve` of the wheel for any system. It finds Java, and starts the solver.

This is not part of the package jalsolve, since that imports Pyomo, and every solve would wait for it.
"""

from __future__ import annotations

import os
import sys
from pathlib import Path

from . import _java

PACKAGE = Path(__file__).absolute().parent


def home(*other_files: Path) -> Path:
    """The folder into which pip has put the jars, the manual and the samples, above this package or another file."""
    # Each way of installing puts the package at another depth below the folder that has libexec.
    for prefix in [folder for file in [PACKAGE, *other_files] for folder in file.parents]:
        if (prefix / "libexec/jalsolve/lib/jalsolve.jar").is_file():
            return prefix / "libexec/jalsolve"
    raise FileNotFoundError(f"No folder above {PACKAGE} has libexec/jalsolve. Install jalsolve again.")


def main() -> None:
    called, *words = sys.argv
    try:
        # A clone on PYTHONPATH may have supplied this package.
        dist, java = home(Path(called).resolve(), Path(sys.executable)), _java.find()
        if sys.platform == "win32":
            from . import _windows

            sys.exit(_windows.run(dist, java, called, words))
        else:
            _become_shell_launcher(dist, java, called, words)
    except OSError as error:
        sys.exit(f"jalsolve: {error}")


def _become_shell_launcher(dist: Path, java: _java.Java, called: str, words: list[str]) -> None:
    """The script sees the name by which this command was called, which chooses the dialect."""
    script = 'dist=$1; shift; . "$dist/lib/installed.sh"'
    command = ["sh", "-c", script, called, str(dist.resolve()), *words]
    os.execve("/bin/sh", command, os.environ | {"JAVA_HOME": java.home})
