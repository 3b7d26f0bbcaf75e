"""Solves the copy, as it is or with some inputs moved."""

from __future__ import annotations

import contextlib
import json
import logging
import os
import subprocess
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

import pyomo.environ as pyo
from pyomo.common.collections import ComponentMap, ComponentSet
from pyomo.common.errors import InvalidValueError
from pyomo.repn.plugins.nl_writer import NLWriter

from ._copy import Copy, Point
from ._inputs import Input

Measure = Literal["squares", "ratios", "differences"]

# Most trials are hopeless, and must end soon.
_TRIAL = {"max_iter": 300, "max_nodes": 1000, "attempts": 2, "second_opinion": "no"}


@dataclass(frozen=True)
class Outcome:
    """The end of a solve. `variables` and `rows` are those of the copy, in the order of the report.

    `closed_rows` are the equations whose variables are all fixed.
    """

    status: str
    code: int
    point: Point = field(default_factory=ComponentMap)
    report: Mapping[str, Any] = field(default_factory=dict)
    variables: list[Any] = field(default_factory=list)
    rows: list[Any] = field(default_factory=list)
    closed_rows: list[Any] = field(default_factory=list)

    @property
    def solved(self) -> bool:
        return self.code < 100

    @property
    def infeasible(self) -> bool:
        return 200 <= self.code < 300

    def value(self, one: Input) -> float:
        return float(self.point.get(one.twin, one.value))


class Solver:
    """Runs the command on files in `folder`."""

    def __init__(self, copy: Copy, command: str, options: Mapping[str, object], folder: Path) -> None:
        self.copy = copy
        self._command = command
        self._options = options
        self._folder = folder
        inputs = ComponentSet(one.twin for one in copy.inputs)
        self._guesses = [(twin, guess) for twin, guess in copy.start.items() if guess and twin not in inputs]

    def as_it_is(self) -> Outcome:
        """The solve that the user would make."""
        return self._solve(self.copy.start, limits={}, with_objective=self.copy.has_objective)

    def check(self, start: Point, values: Mapping[Input, float], free: Collection[Input] = ()) -> Outcome:
        """Looks for a feasible point, with some inputs at new values and some freed."""
        return self._solve(start, values=values, free=free)

    def equations_alone(self, start: Point) -> Outcome:
        """Solves without the inequalities, among which the solver takes degrees of freedom to be meant."""
        with self.without([row for row in self.copy.model.rows.values() if not row.equality]):
            return self._solve(start)

    @contextlib.contextmanager
    def without(self, rows: Collection[Any]) -> Iterator[None]:
        """Leaves these rows of the copy out of the solves for a while."""
        for row in rows:
            row.deactivate()
        try:
            yield
        finally:
            for row in rows:
                row.activate()

    def check_fixed(self, start: Point, twin: Any) -> Outcome:
        """Looks for a feasible point, with a free variable fixed where it starts."""
        return self._solve(start, fixed=twin)

    def nearest(
        self,
        start: Point,
        free: Collection[Input],
        measure: Measure,
        *,
        values: Mapping[Input, float] | None = None,
        whole: bool = True,
    ) -> Outcome:
        """Moves some inputs as little as possible, in relative terms. A sum of squares spreads the move over all."""
        with self._goal() as goal:
            if measure == "squares":
                goal.size = pyo.Objective(expr=sum(((one.twin - one.value) / one.scale) ** 2 for one in free))
            else:
                goal.parts, goal.links = pyo.VarList(bounds=(0, None), initialize=0), pyo.ConstraintList()
                for one in free:
                    step = goal.parts.add() - goal.parts.add()
                    moved = one.value * pyo.exp(step) if measure == "ratios" else one.value + one.scale * step
                    goal.links.add((one.twin - moved) / one.scale == 0)
                goal.size = pyo.Objective(expr=sum(goal.parts.values()))
            return self._solve(start, free=free, values=values, whole=whole)

    def closest(self, start: Point, one: Input) -> Outcome:
        """Frees an input, and comes as close as possible to the values that the user's variables hold."""
        with self._goal() as goal:
            goal.size = pyo.Objective(expr=sum(_misfit(twin, guess) for twin, guess in self._guesses))
            return self._solve(start, free=[one])

    def distance(self, point: Point) -> float:
        """How far a point is from the values that the user's variables hold."""
        return float(sum(_misfit(point.get(twin, guess), guess) for twin, guess in self._guesses))

    @contextlib.contextmanager
    def _goal(self) -> Iterator[Any]:
        """A block of the copy that lasts for one solve."""
        self.copy.model.goal = goal = pyo.Block()
        try:
            yield goal
        finally:
            self.copy.model.del_component(goal)

    def _solve(
        self,
        start: Point,
        *,
        free: Collection[Input] = (),
        values: Mapping[Input, float] | None = None,
        fixed: Any = None,
        whole: bool = True,
        with_objective: bool = False,
        limits: Mapping[str, object] = _TRIAL,
    ) -> Outcome:
        objective = self.copy.model.objective
        (objective.activate if with_objective else objective.deactivate)()
        stub = self._folder / "copy.nl"
        try:
            if not self.copy.arrange(start, free, values or {}, whole):
                return Outcome("proved_infeasible", 201)
            if fixed is not None:
                fixed.fix()
            written = self._write(stub)
            if not written.variables:
                written = self._write(stub, export_nonlinear_variables=[self.copy.model.spare])
        except (ArithmeticError, InvalidValueError):
            return Outcome("evaluation_error", 550)
        report = self._run(stub, {**limits, **self._options}, written.external_function_libraries)
        point = ComponentMap((twin, report["variables"][k]["value"]) for k, twin in enumerate(written.variables))
        result = report["result"]
        status, code = result["status"], result["code"]
        return Outcome(status, code, point, report, written.variables, written.constraints, self.copy.closed_rows())

    def _write(self, stub: Path, **options: object) -> Any:
        options |= {"scale_model": False, "linear_presolve": False, "skip_trivial_constraints": False}
        with stub.open("w", newline="") as file, _without_warnings():
            return NLWriter().write(self.copy.model, file, **options)

    def _run(self, stub: Path, options: Mapping[str, object], libraries: list[str]) -> Any:
        report = stub.with_suffix(".json")
        words = [f"{name}={_quoted(value)}" for name, value in {**options, "feasrelax": 0, "report": report}.items()]
        environment = dict(os.environ)
        if libraries:
            environment["AMPLFUNC"] = "\n".join(filter(None, [environment.get("AMPLFUNC"), *libraries]))
        command = [self._command, str(stub), "-AMPL", "print_level=0", *words]
        done = subprocess.run(command, env=environment, capture_output=True, text=True, errors="replace")
        if done.returncode or not report.exists():
            raise RuntimeError(f"{self._command} failed: {(done.stderr or done.stdout).strip()}")
        text = report.read_text(encoding="utf-8")
        report.unlink()
        return json.loads(text)


def _misfit(value: Any, guess: float) -> Any:
    """At most 2, so that no poor guess outweighs the rest."""
    return (value / guess - 1) ** 2 / ((value / guess) ** 2 + 1)


def _quoted(value: object) -> str:
    return '"' + str(value).replace('"', '""') + '"'


@contextlib.contextmanager
def _without_warnings() -> Iterator[None]:
    """Pyomo's writer warns of undefined constants and of the scaling factors of fixed variables."""

    def is_error(record: logging.LogRecord) -> bool:
        return record.levelno >= logging.ERROR

    logs = [logging.getLogger(f"pyomo.repn.{module}") for module in ("plugins.nl_writer", "ampl", "util")]
    for log in logs:
        log.addFilter(is_error)
    try:
        yield
    finally:
        for log in logs:
            log.removeFilter(is_error)
