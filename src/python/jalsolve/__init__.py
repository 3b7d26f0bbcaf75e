"""Finds the solver that pip installed. After `import jalsolve`, Pyomo finds it too, whatever the PATH says."""

import contextlib
import importlib.metadata
from pathlib import Path

__all__ = ["__version__", "executable"]

__version__: str = importlib.metadata.version("jalsolve")


def executable() -> str:
    """Returns the path of the jalsolve command that was installed with this package."""
    # Each way of installing puts the package at another depth below the folder that has bin and libexec.
    for prefix in Path(__file__).absolute().parents:
        own = prefix / "libexec/jalsolve/bin/jalsolve"
        if own.is_file():
            # `pip install --target` adds nothing to a bin folder that is already there.
            script = prefix / "bin/jalsolve"
            return str(script if script.is_file() else own)
    raise FileNotFoundError(f"No folder above {Path(__file__).parent} has libexec/jalsolve. Install jalsolve again.")


def _tell_pyomo() -> None:
    """Pyomo keeps its generic interface to AMPL solvers, which looks here before it searches the PATH."""
    from pyomo.common import Executable

    Executable("jalsolve").set_path(executable())


with contextlib.suppress(ImportError, FileNotFoundError):
    _tell_pyomo()
