"""A small model with what is known about it, and its evaluation."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

Vector = Mapping[int, float]
Status = Literal["feasible", "infeasible", "unbounded"]

OPERATIONS: dict[str, Callable[..., float]] = {
    "square": lambda t: t**2,
    "quartic": lambda t: t**4,
    "exp": math.exp,
    "log": math.log,
    "sin": math.sin,
    "product": lambda s, t: s * t,
}


def dot(vector: Vector, x: Sequence[float]) -> float:
    return math.fsum(a * x[j] for j, a in vector.items())


def combination(*parts: tuple[float, Vector]) -> dict[int, float]:
    """A weighted sum of sparse vectors, without zeros."""
    total: dict[int, float] = {}
    for weight, vector in parts:
        for j, a in vector.items():
            total[j] = total.get(j, 0) + weight * a
    return {j: a for j, a in sorted(total.items()) if a}


@dataclass(frozen=True)
class Affine:
    linear: Vector
    constant: float = 0

    def value(self, x: Sequence[float]) -> float:
        return dot(self.linear, x) + self.constant


@dataclass(frozen=True)
class Term:
    """A multiple of one of OPERATIONS."""

    weight: float
    operation: str
    arguments: Sequence[Affine]

    def value(self, x: Sequence[float]) -> float:
        return self.weight * OPERATIONS[self.operation](*(argument.value(x) for argument in self.arguments))


@dataclass(frozen=True)
class Function:
    linear: Vector = field(default_factory=dict)
    terms: Sequence[Term] = ()

    def addends(self, x: Sequence[float]) -> list[float]:
        return [a * x[j] for j, a in self.linear.items()] + [term.value(x) for term in self.terms]

    def value(self, x: Sequence[float]) -> float:
        return math.fsum(self.addends(x))

    def times(self, factor: float) -> "Function":
        terms = [Term(factor * term.weight, term.operation, term.arguments) for term in self.terms]
        return Function(combination((factor, self.linear)), terms)

    def nonlinear_variables(self) -> set[int]:
        return {j for term in self.terms for argument in term.arguments for j in argument.linear}


@dataclass(frozen=True)
class Interval:
    lower: float = -math.inf
    upper: float = math.inf

    def times(self, factor: float) -> "Interval":
        return Interval(*sorted((factor * self.lower, factor * self.upper)))

    def violation(self, addends: Sequence[float]) -> float:
        """How far outside their sum lies, relative to the largest of them or to 1."""
        value = math.fsum(addends)
        if not math.isfinite(value):
            return math.inf
        return max(0, self.lower - value, value - self.upper) / max([1, *map(abs, addends)])


@dataclass(frozen=True)
class Row:
    body: Function
    sides: Interval

    def times(self, factor: float) -> "Row":
        return Row(self.body.times(factor), self.sides.times(factor))


@dataclass(frozen=True)
class Model:
    """`sense` is 1 to minimise and -1 to maximise. A variable that `start` lacks has the solver's default."""

    bounds: Sequence[Interval]
    rows: Sequence[Row]
    objective: Function
    sense: int
    start: Vector

    def violation(self, x: Sequence[float]) -> float:
        """The largest relative violation of a bound or a row."""
        of_bounds = [bound.violation([value]) for bound, value in zip(self.bounds, x, strict=True)]
        return max(of_bounds + [row.sides.violation(row.body.addends(x)) for row in self.rows])


@dataclass(frozen=True)
class Truth:
    """What was planted, with its evidence.

    `point` is feasible. If `optimum` is given, the point attains it, and every local optimum is global.
    `multipliers` has one number for each row, positive for its upper side and negative for its lower one. Of an
    infeasible model, the sum of multiplier * (body - side) is convex, and at least 1 within the bounds. With an
    optimum, they are the point's KKT multipliers for minimising sense * objective.
    `ray` is a direction that improves the objective for ever and worsens no violation.
    `path` holds ever better feasible points of an unbounded model.
    """

    status: Status
    shape: str
    point: Sequence[float] = ()
    optimum: float | None = None
    multipliers: Sequence[float] = ()
    ray: Vector = field(default_factory=dict)
    path: Sequence[Sequence[float]] = ()
