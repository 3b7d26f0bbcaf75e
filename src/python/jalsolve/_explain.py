"""Decides what is wrong with a model, and which search can mend it."""

from __future__ import annotations

import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from pyomo.core.base.block import Block, BlockData

from . import _count
from ._candidates import Kept, candidates
from ._copy import Copy
from ._explanation import Change, Explanation, Kind
from ._inputs import Input
from ._search import Search
from ._solver import Outcome, Solver

_MOST_NAMES = 6


def explanation(
    model: Any, keep: Iterable[Any], limit: int, options: Mapping[str, object], command: str
) -> Explanation:
    if isinstance(model, Block) and model.is_indexed():
        raise TypeError(f"{model.name} is an indexed block. Pass one of its members, or the block that holds it.")
    if not isinstance(model, BlockData):
        raise TypeError(f"explain takes a Pyomo model or block, and not a {type(model).__name__}.")
    if not model.is_constructed():
        raise ValueError("The model is abstract. Pass the result of its create_instance().")
    if not model.active:
        raise ValueError(f"{model.name} is deactivated.")
    if limit < 1:
        raise ValueError(f"limit must be at least 1, and is {limit}.")
    kept = Kept(keep)
    copy = Copy(model)
    inputs = [one for one in candidates(copy) if one.component not in kept]
    with tempfile.TemporaryDirectory(prefix="jalsolve-") as folder:
        solver = Solver(copy, command, options, Path(folder))
        outcome = solver.as_it_is()
        if outcome.solved:
            return _of_solved(solver, outcome, inputs, kept, limit)
        if copy.has_objective and solver.check(copy.start, {}).solved:
            return _of_feasible(outcome)
        return _of_unsolved(solver, outcome, inputs, limit)


def _of_solved(solver: Solver, outcome: Outcome, inputs: list[Input], kept: Kept, limit: int) -> Explanation:
    groups = _count.dependent(solver, outcome)
    kind: Kind = "redundant"
    changes: list[Change] = []
    spare = _count.in_place_of_specifications(outcome)
    with solver.without(spare):
        counted = outcome if solver.copy.has_objective else solver.equations_alone(outcome.point)
        if freedom := _count.freedom(counted):
            kind, changes = "underdetermined", _count.to_fix(solver, outcome, counted, kept, limit)
    if freedom:
        summary = f"The model solves, but has {_counted(freedom, 'degree')} of freedom and no objective."
        if spare:
            summary += " Its counts match only because of dependent equations, one of which must then be removed."
    elif surplus := _count.surplus(outcome):
        changes = _count.to_free(solver, outcome, inputs, limit)
        summary = f"The model solves, but has {_counted(surplus, 'equation')} too many."
    elif groups:
        summary = "The model solves, but its equations are not independent at the solution."
    else:
        return Explanation("feasible", "The model solves as it is.")
    if changes:
        summary += " Each of these makes up for one, as checked by a solve:"
    dependent = tuple(group.members for group in groups)
    return Explanation(kind, summary, tuple(changes), dependent=dependent, _footnote=_named(groups, limit))


def _named(groups: list[_count.Group], limit: int) -> str:
    lines = []
    for members, size in groups[:limit]:
        more = f" and {size - _MOST_NAMES} more" if size > _MOST_NAMES else ""
        lines.append(f"Dependent equations: {', '.join(row.name for row in members[:_MOST_NAMES])}{more}")
    if len(groups) > limit:
        lines.append(f"And {_counted(len(groups) - limit, 'further group')} of them")
    return "\n".join(lines)


def _of_feasible(outcome: Outcome) -> Explanation:
    return Explanation(
        "feasible", f"The solve ends as {_ending(outcome)}, but the constraints can all hold as they are."
    )


def _of_unsolved(solver: Solver, outcome: Outcome, inputs: list[Input], limit: int) -> Explanation:
    surplus = _count.surplus(outcome)
    search = Search(solver, limit, overdetermined=surplus > 0)
    changes = search.singles(inputs)
    if search.feasible:
        return _of_feasible(outcome)
    together = [] if changes else search.joint(inputs)
    changes, joint = changes or together, len(together) > 1

    kind: Kind = "infeasible" if outcome.infeasible else "unknown"
    summary = f"The solve ends as {_ending(outcome)}."
    # Equations that are too many, but agree, are not what is wrong.
    if surplus and not any(change.action in ("raise", "lower") for change in changes):
        kind = "overdetermined"
        summary = f"The model has {_counted(surplus, 'equation')} too many. {summary}"
        if freedom := _count.freedom(outcome):
            summary += f" Another part of it has {_counted(freedom, 'degree')} of freedom."
    if joint:
        summary += " No single change was found that makes it feasible. These do together, as checked by a solve:"
    elif changes:
        summary += " Any one of these makes it feasible, as checked by a solve:"
    else:
        summary += " No change of fixed variables, parameters or limits was found that makes it feasible."
    return Explanation(kind, summary, tuple(changes), joint)


def _ending(outcome: Outcome) -> str:
    return f'"{outcome.status.replace("_", " ")}"'


def _counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
