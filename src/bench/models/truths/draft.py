"""Builds a random model around a planted point. All data are small integers or halves, so sums are exact."""

import math
from collections.abc import Callable, Sequence
from random import Random

from .model import Affine, Function, Interval, Model, Row, Term, Vector, combination, dot

# The derivatives that planting a KKT point needs.
SLOPES: dict[str, Callable[[float], float]] = {
    "square": lambda t: 2 * t,
    "quartic": lambda t: 4 * t**3,
    "exp": math.exp,
    "log": lambda t: 1 / t,
}


def gradient(function: Function, x: Sequence[float]) -> dict[int, float]:
    parts = [(1.0, function.linear)]
    for term in function.terms:
        (argument,) = term.arguments
        slope = SLOPES[term.operation](argument.value(x))
        parts.append((term.weight * slope, argument.linear))
    return combination(*parts)


class Draft:
    """A model to minimise. While `ray` is set, bounds and random functions leave that direction open."""

    def __init__(self, random: Random) -> None:
        self.random = random
        self.point: list[float] = []
        self.bounds: list[Interval] = []
        self.rows: list[Row] = []
        self.multipliers: list[float] = []
        self.ray: dict[int, float] = {}
        self.at_origin = self.chance(0.2)  # which makes many right-hand sides zero

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def sign(self) -> int:
        return self.random.choice((-1, 1))

    def add_variable(self, value: float, bounds: Interval) -> int:
        self.point.append(value)
        self.bounds.append(bounds)
        return len(self.point) - 1

    def add_variables(self, count: int) -> list[int]:
        styles = self.random.choice((["free"], ["lower"], ["range"], *[["free", "lower", "upper", "range"]] * 4))
        values = [0 if self.at_origin else self.random.randint(-4, 4) for _ in range(count)]
        return [self.add_variable(value, self.around(value, self.random.choice(styles))) for value in values]

    def around(self, value: float, style: str) -> Interval:
        """An interval that holds `value`, often at an end."""
        if style == "equal":
            return Interval(value, value)
        below, above = self.random.choice(((0, 3), (2, 0), (0, 1), (5, 0), (1, 2), (4, 6)))
        return Interval(
            value - below if style in ("lower", "range") else -math.inf,
            value + above if style in ("upper", "range") else math.inf,
        )

    def open_ray(self, variables: Sequence[int]) -> None:
        """Picks a ray in some of `variables`, and drops the bounds in its way. Its first entry is 1 or -1."""
        first, *others = self.random.sample(variables, self.random.randint(1, min(3, len(variables))))
        self.ray = {first: self.sign()} | {j: self.sign() * self.random.randint(1, 2) for j in others}
        for j, step in self.ray.items():
            old = self.bounds[j]
            self.bounds[j] = Interval(lower=old.lower) if step > 0 else Interval(upper=old.upper)

    def rate(self, vector: Vector) -> float:
        return sum(vector.get(j, 0) * step for j, step in self.ray.items())

    def with_rate(self, vector: Vector, rate: float) -> dict[int, float]:
        """`vector`, changed in one entry so as to grow at `rate` along the ray."""
        if not self.ray:
            return dict(vector)
        pivot, step = next(iter(self.ray.items()))
        return combination((1, vector), ((rate - self.rate(vector)) * step, {pivot: 1}))

    def vector(self, variables: Sequence[int], entries: int = 4, largest: int = 4) -> dict[int, float]:
        """A nonzero vector at right angles to the ray."""
        while True:
            chosen = self.random.sample(variables, min(len(variables), self.random.randint(1, entries)))
            if vector := self.with_rate({j: self.sign() * self.random.randint(1, largest) for j in chosen}, 0):
                return vector

    def affine(self, variables: Sequence[int], value: float) -> Affine:
        """A gentle affine function with this value at the point."""
        vector = combination((self.random.choice((0.5, 1)), self.vector(variables, 3, 1)))
        return Affine(vector, value - dot(vector, self.point))

    def convex_terms(self, variables: Sequence[int], operations: Sequence[str], most: int = 3) -> list[Term]:
        return [self.convex_term(variables, operations) for _ in range(self.random.randint(1, most))]

    def convex_term(self, variables: Sequence[int], operations: Sequence[str]) -> Term:
        operation, weight = self.random.choice(operations), self.random.randint(1, 3)
        if operation == "log":
            j = self.random.choice(variables)
            if self.bounds[j].lower > self.point[j] - 8 and j not in self.ray:  # so it is defined within the bounds
                return Term(-8 * weight, "log", [Affine({j: 1 / 8}, 1 - self.point[j] / 8)])
            operation = "exp"
        return Term(
            weight, operation, [self.affine(variables, 0 if operation == "exp" else self.random.randint(-2, 2))]
        )

    def add_row(self, body: Function, sides: Interval, multiplier: float = 0) -> None:
        """Adds the row, or its negative, at a random place."""
        sign, place = self.sign(), self.random.randint(0, len(self.rows))
        self.rows.insert(place, Row(body, sides).times(sign))
        self.multipliers.insert(place, sign * multiplier)

    def style(self) -> str:
        """The style of a row. Equalities stay fewer than the variables."""
        equalities = sum(row.sides.lower == row.sides.upper for row in self.rows)
        room = equalities < len(self.point) // 2
        return self.random.choice(("lower", "upper", "range", "equal" if room else "upper"))

    def add_satisfied_rows(self, variables: Sequence[int], count: int, operations: Sequence[str] = ()) -> None:
        """Adds rows that hold at the point and along the ray: linear ones, and convex ones of `operations`."""
        for index in range(count):
            vector = self.vector(variables)
            terms = self.convex_terms(variables, operations) if operations and index % 2 == 0 else []
            style = "upper" if terms else self.style()
            if style == "upper" and self.chance(0.5):
                vector = self.with_rate(vector, -1) or vector
            body = Function(vector, terms)
            self.add_row(body, self.around(body.value(self.point), style))

    def model(self, objective: Function) -> Model:
        """The finished model, which half of the time maximises the negative of `objective`."""
        sense, share = self.sign(), self.random.choice((0, 0, 0.5, 1))
        start: dict[int, float] = {}
        for j, bound in enumerate(self.bounds):
            if self.chance(share):
                start[j] = min(max(self.random.randint(-10, 10) / 2, bound.lower), bound.upper)
        return Model(self.bounds, self.rows, objective.times(sense), sense, start)
