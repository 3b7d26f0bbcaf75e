"""Mends the count of equations and variables in a model that is feasible."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import pyomo.environ as pyo
from pyomo.common.collections import ComponentMap, ComponentSet
from pyomo.core.expr import identify_variables

from ._candidates import Kept
from ._explanation import Change
from ._inputs import Input
from ._solver import Outcome, Solver

_MOST_TRIALS = 40


class Group(NamedTuple):
    """Dependent equations. Of a large group, only some are named."""

    members: tuple[Any, ...]
    size: int


def surplus(outcome: Outcome) -> int:
    """How many equations are too many. The solver cannot count those that reach it with no variable."""
    return int(_part(outcome, "overdetermined").get("excess", 0)) + len(outcome.closed_rows)


def freedom(outcome: Outcome) -> int:
    """How many equations are missing in a model with nothing to optimise."""
    return int(_part(outcome, "underdetermined").get("excess", 0))


def in_place_of_specifications(outcome: Outcome) -> list[Any]:
    """The redundant rows of a system whose counts match only thanks to them."""
    groups = outcome.report["structure"]["redundant"] if outcome.report and not surplus(outcome) else []
    return [outcome.rows[group[0]["index"]] for group in groups]


def dependent(solver: Solver, outcome: Outcome) -> list[Group]:
    """The groups of the user's equations that are dependent at the final point."""
    found = []
    for group in _groups(outcome):
        rows = [outcome.rows[member["index"]] for member in group["members"]]
        if members := tuple(solver.copy.original[row] for row in rows if row in solver.copy.original):
            found.append(Group(members, group["size"]))
    return found


def to_free(solver: Solver, solved: Outcome, inputs: Sequence[Input], limit: int) -> list[Change]:
    """Fixed variables, each of which the equations determine anyway."""
    rows = [solved.rows[row["index"]] for row in _part(solved, "overdetermined").get("rows", [])]
    twins = ComponentSet(twin for row in rows + solved.closed_rows for twin in identify_variables(row.body))
    suspects = [one for one in inputs if one.is_variable and not one.data and one.twin in twins]
    changes: list[Change] = []
    for one in suspects[:_MOST_TRIALS]:
        outcome = solver.check(solved.point, {}, free=[one])
        if outcome.solved and surplus(outcome) < surplus(solved) and len(_groups(outcome)) < len(_groups(solved)):
            changes.append(one.change("free", outcome.value(one)))
            if len(changes) == limit:
                break
    return changes


def to_fix(solver: Solver, solved: Outcome, counted: Outcome, kept: Kept, limit: int) -> list[Change]:
    """Free variables, each of which takes up a degree of freedom, at its present value if that works.

    `counted` is the solve that found the degrees of freedom.
    """
    copy = solver.copy
    twins = [counted.variables[each["index"]] for each in _part(counted, "underdetermined")["variables"]]
    twins = [twin for twin in twins if twin in copy.original and copy.original[twin] not in kept]
    changes: list[Change] = []
    for twin in _likely_inputs_first(solver, twins)[:_MOST_TRIALS]:
        variable = copy.original[twin]
        for new in dict.fromkeys(_short(value) for value in [variable.value, solved.point[twin]] if value is not None):
            if not _lies_within(variable, new):
                continue
            outcome = solver.check_fixed(ComponentMap([*solved.point.items(), (twin, new)]), twin)
            if outcome.solved and len(_groups(outcome)) <= len(_groups(solved)):
                changes.append(Change("fix", variable, variable.name, None, variable.value, float(new)))
                break
        if len(changes) == limit:
            break
    return changes


def _likely_inputs_first(solver: Solver, twins: list[Any]) -> list[Any]:
    """An input tends to have a value that was typed, and the name of some fixed variable, and to come early.

    A result tends to stand alone on the left of an equation.
    """
    copy = solver.copy
    equations = [use.constraint for use in copy.uses if getattr(use.constraint, "equality", False)]
    results = ComponentSet(equation.expr.args[0] for equation in equations)
    places = ComponentMap((each, k) for k, each in enumerate(copy.source.component_data_objects(pyo.Var)))
    fixed_names = {one.component.local_name for one in copy.inputs if one.is_variable}

    def rank(twin: Any) -> tuple[bool, bool, bool, int]:
        variable = copy.original[twin]
        typed = bool(variable.value) and _short(variable.value) == variable.value
        return not typed, variable in results, variable.local_name not in fixed_names, places.get(variable, 0)

    return sorted(twins, key=rank)


def _short(number: float) -> float:
    return float(f"{number:.6g}")


def _lies_within(variable: Any, number: float) -> bool:
    within = (variable.lb is None or variable.lb <= number) and (variable.ub is None or number <= variable.ub)
    return bool(within and number in variable.domain)


def _part(outcome: Outcome, name: str) -> Any:
    return (outcome.report.get("structure") or {}).get(name) or {}


def _groups(outcome: Outcome) -> Any:
    return (outcome.report.get("dependent_equalities") or {}).get("groups", [])
