"""Changes a model's units by powers of two, which rounds nothing."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from .model import Affine, Function, Model, Row, Term, Vector

# No factors; one for each variable and each row; one for all variables and one for all rows.
SCALINGS = ("plain", "each", "common")
LARGEST_EXPONENT = 20


@dataclass(frozen=True)
class Factors:
    """A scaled variable, row or objective is the plain one times its factor."""

    variables: Sequence[float]
    rows: Sequence[float]
    objective: float

    def apply(self, model: Model) -> Model:
        rows = [Row(self.substituted(row.body), row.sides) for row in model.rows]
        return Model(
            [bound.times(factor) for bound, factor in zip(model.bounds, self.variables, strict=True)],
            [row.times(factor) for row, factor in zip(rows, self.rows, strict=True)],
            self.substituted(model.objective).times(self.objective),
            model.sense,
            {j: value * self.variables[j] for j, value in model.start.items()},
        )

    def substituted(self, function: Function) -> Function:
        def divided(vector: Vector) -> Vector:
            return {j: a / self.variables[j] for j, a in vector.items()}

        terms = [
            Term(term.weight, term.operation, [Affine(divided(t.linear), t.constant) for t in term.arguments])
            for term in function.terms
        ]
        return Function(divided(function.linear), terms)


def draw_factors(model: Model, scaling: str, random: Random) -> Factors:
    def group(size: int) -> list[float]:
        if scaling == "plain":
            return [1.0] * size
        factors = [2.0 ** random.randint(-LARGEST_EXPONENT, LARGEST_EXPONENT) for _ in range(size)]
        return factors if scaling == "each" else factors[:1] * size

    return Factors(group(len(model.bounds)), group(len(model.rows)), group(1)[0])
