"""Finds the solver's command and version, in an installation or in a clone."""

from __future__ import annotations

import contextlib
import importlib.metadata
import os
import shutil
from pathlib import Path
from xml.etree import ElementTree

_PACKAGE = Path(__file__).absolute().parent
# In a clone, the package is src/python/jalsolve.
_CLONE = _PACKAGE.parent.parent.parent


def executable() -> str:
    """Returns the path of the jalsolve command that was installed with this package."""
    # Each way of installing puts the package at another depth below the folder that has bin and libexec.
    for prefix in [_PACKAGE, *_PACKAGE.parents]:
        own = prefix / "libexec/jalsolve/bin/jalsolve"
        if own.is_file():
            # `pip install --target` adds nothing to a bin folder that is already there.
            script = prefix / "bin/jalsolve"
            return str(script if script.is_file() else own)
    raise FileNotFoundError(f"No folder above {_PACKAGE} has libexec/jalsolve. Install jalsolve again.")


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
