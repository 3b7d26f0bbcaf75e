"""Finds the solver that pip installed, and explains why a Pyomo model does not solve.

After `import jalsolve`, Pyomo finds the solver too, whatever the PATH says.
"""

from __future__ import annotations

import contextlib
import importlib.util
import os
from collections.abc import Iterable, Mapping
from typing import Any

from . import _location
from ._explanation import Change, Explanation
from ._location import executable

__all__ = ["Change", "Explanation", "__version__", "executable", "explain"]

__version__: str = _location.version()


def explain(
    model: Any,
    *,
    keep: Iterable[Any] = (),
    limit: int = 5,
    options: Mapping[str, object] | None = None,
    executable: str | os.PathLike[str] | None = None,
) -> Explanation:
    """Prints and returns small changes that make a Pyomo model or block feasible, or mend its count of equations.

    Each change is checked by a solve of a copy. The model itself is only read.

    Args:
        keep: Variables, parameters, constraints and blocks that must stay as they are.
        limit: The most changes to list.
        options: The solver's options, for every solve.
        executable: The jalsolve command, if not the one that came with this package.
    """
    if importlib.util.find_spec("pyomo") is None:
        raise ModuleNotFoundError("jalsolve.explain needs Pyomo: pip install pyomo", name="pyomo")
    from ._explain import explanation

    found = explanation(model, keep, limit, options or {}, _location.command(executable))
    print(found)
    return found


def _tell_pyomo() -> None:
    """Pyomo keeps its generic interface to AMPL solvers, which looks here before it searches the PATH."""
    from pyomo.common import Executable

    Executable("jalsolve").set_path(executable())


with contextlib.suppress(ImportError, FileNotFoundError):
    _tell_pyomo()
