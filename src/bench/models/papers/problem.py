"""A small problem stated by formulas."""

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pyomo.environ import (
    ConcreteModel,
    ConstraintList,
    Objective,
    Var,
    minimize,
)

Expression = Any
Box = Sequence[tuple[float, float]]


@dataclass(frozen=True)
class Problem:
    """`objective` and `rows` take the variables as positional arguments."""

    objective: Callable[..., Expression]
    rows: Callable[..., list[Expression]]
    start: Sequence[float]
    box: Box | None = None
    sense: Any = minimize

    def write(self, path: Path) -> None:
        model = ConcreteModel(path.stem)
        model.x = Var(
            range(len(self.start)),
            initialize=lambda _, j: self.start[j],
            bounds=lambda _, j: self.box[j] if self.box else (None, None),
        )
        x = list(model.x.values())
        model.objective = Objective(expr=self.objective(*x), sense=self.sense)
        model.rows = ConstraintList()
        for row in self.rows(*x):
            model.rows.add(row)
        model.write(str(path), format="nl")


def draw(box: Box) -> list[float]:
    """A uniform random point of the box, the same on every run."""
    generator = random.Random(1)
    return [round(generator.uniform(low, high), 6) for low, high in box]


def boxed(objective: Callable[..., Expression], rows: Callable[..., list[Expression]], box: Box) -> Problem:
    return Problem(objective, rows, draw(box), box)
