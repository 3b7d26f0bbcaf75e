"""What the kissing problems share: points on a unit sphere, whose coordinates follow one another in x."""

from collections.abc import Sequence
from itertools import combinations

from .problem import Expression


def centres(x: Sequence[Expression], dimension: int) -> list[Sequence[Expression]]:
    return [x[j : j + dimension] for j in range(0, len(x), dimension)]


def on_sphere(x: Sequence[Expression], dimension: int) -> list[Expression]:
    return [sum(c**2 for c in centre) == 1 for centre in centres(x, dimension)]


def squared_distances(x: Sequence[Expression], dimension: int) -> list[Expression]:
    return [sum((a - b) ** 2 for a, b in zip(p, q, strict=True)) for p, q in combinations(centres(x, dimension), 2)]
