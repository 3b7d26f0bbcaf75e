"""Small seeded random models with a planted truth, plain and rescaled. See docs/benchmarks.md."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from random import Random

from . import feasible, infeasible, unbounded
from .draft import Draft
from .model import Model, Truth
from .nl import nl_text, variable_order
from .scaling import SCALINGS, Factors, draw_factors

KINDS: dict[str, Callable[[Draft], tuple[Model, Truth]]] = {
    "infeasible_lp": partial(infeasible.linear, with_ray=False),
    "infeasible_lp_ray": partial(infeasible.linear, with_ray=True),
    "infeasible_nlp": infeasible.nonlinear,
    "convex_lp": partial(feasible.convex, in_objective=(), in_rows=()),
    "convex_qp": partial(feasible.convex, in_objective=("square",), in_rows=()),
    "convex_nlp": partial(feasible.convex, in_objective=feasible.CONVEX, in_rows=feasible.CONVEX),
    "huge_optimum": feasible.huge,
    "nonconvex": feasible.nonconvex,
    "unbounded_ray": unbounded.along_ray,
    "unbounded_curve": unbounded.along_curve,
}


@dataclass(frozen=True)
class Case:
    """`model` and `truth` are unscaled. The solver gets the model with `factors` applied."""

    kind: str
    seed: int
    scaling: str
    model: Model
    truth: Truth
    factors: Factors

    @property
    def name(self) -> str:
        return f"{self.kind}-{self.seed}-{self.scaling}"

    def nl(self) -> str:
        return nl_text(self.factors.apply(self.model))

    def unscaled(self, primals: Sequence[float]) -> list[float]:
        """The point of `model` that the values of a .sol file stand for."""
        values = dict(zip(variable_order(self.model), primals, strict=True))
        return [values[j] / factor for j, factor in enumerate(self.factors.variables)]


def generate(kind: str, seed: int, scaling: str = "plain") -> Case:
    """The same kind and seed give the same model under every scaling."""
    if scaling not in SCALINGS:
        raise ValueError(f"no such scaling: {scaling}")
    random = Random(f"{kind} {seed}")
    model, truth = KINDS[kind](Draft(random))
    return Case(kind, seed, scaling, model, truth, draw_factors(model, scaling, random))


def named(name: str) -> Case:
    kind, rest = name.split("-", 1)
    seed, scaling = rest.rsplit("-", 1)
    return generate(kind, int(seed), scaling)


def cases(count: int, seed: int = 0) -> list[Case]:
    """`count` cases: every kind under every scaling for `seed`, then for the seeds after it."""
    pairs = [(kind, scaling) for scaling in SCALINGS for kind in KINDS]
    picks = (divmod(index, len(pairs)) for index in range(count))
    return [generate(pairs[pair][0], seed + offset, pairs[pair][1]) for offset, pair in picks]
