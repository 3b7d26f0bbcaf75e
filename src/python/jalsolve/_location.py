"""Finds the solver's command and version, in an installation or in a clone."""

from __future__ import annotations

import contextlib
import importlib.metadata
import os
import shutil
import sys
from pathlib import Path
from xml.etree import ElementTree

import jalsolve_launcher

_PACKAGE = Path(__file__).absolute().parent
# In a clone, the package is src/python/jalsolve.
_CLONE = _PACKAGE.parent.parent.parent


def executable() -> str:
    """Returns the path of the jalsolve command that was installed with this package."""
    home = jalsolve_launcher.home()
    prefix = home.parent.parent
    if sys.platform == "win32":
        # The folder of scripts is nearer to the package under --user, and is named bin under --target.
        folders = [folder for folder in _PACKAGE.parents if folder.is_relative_to(prefix)]
        places = [folder / scripts / "jalsolve.exe" for folder in folders for scripts in ("Scripts", "bin")]
    else:
        # `pip install --target` adds nothing to a bin folder that is already there.
        places = [prefix / "bin/jalsolve", home / "bin/jalsolve"]
    for place in places:
        if place.is_file():
            return str(place)
    raise FileNotFoundError(f"The command jalsolve is missing from {prefix}. Repeat pip install with --upgrade.")


def command(chosen: str | os.PathLike[str] | None) -> str:
    """The command that was chosen, or else the installed one, that on the PATH, or the launcher of the clone."""
    if chosen is not None:
        if found := shutil.which(os.fspath(chosen)):
            return found
        raise FileNotFoundError(f"{chosen} is not a program that can be run.")
    with contextlib.suppress(FileNotFoundError):
        return executable()
    if found := shutil.which("jalsolve") or shutil.which(str(_CLONE / "jalsolve")):
        return found
    raise FileNotFoundError("The command jalsolve was not found. Put it on the PATH, or pass executable=.")


def version() -> str:
    with contextlib.suppress(importlib.metadata.PackageNotFoundError):
        return importlib.metadata.version("jalsolve")
    with contextlib.suppress(OSError):
        return ElementTree.parse(_CLONE / "pom.xml").findtext("{*}version", "unknown")
    return "unknown"
