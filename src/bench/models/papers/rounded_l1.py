"""The problems of R. S. Burachik, C. Y. Kaya and C. J. Price, "A Primal-Dual Penalty Method via Rounded Weighted-l1
Lagrangian Duality", 2020.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from pyomo.environ import (
    cos,
    inequality,
    maximize,
    sin,
)

from .problem import Expression, Problem, draw
from .sharp import SHARP_HS
from .spheres import on_sphere, squared_distances

# (dimension, spheres) of table 2.
SEPARATION_SIZES = [(5, 38), (6, 62), (7, 92)]


def kissing_separation(dimension: int, spheres: int) -> Problem:
    """Problem (P2): unit vectors whose least distance alpha is largest."""
    box = [(-2, 2)] * (dimension * spheres)
    return Problem(
        lambda alpha, *x: alpha,
        lambda alpha, *x: on_sphere(x, dimension) + [d >= alpha**2 for d in squared_distances(x, dimension)],
        [0, *draw(box)],
        [(-math.inf, math.inf), *box],
        maximize,
    )


def markov_dubins() -> Problem:
    """Problem (Ps): arc lengths of the shortest left-right-straight-left-right path from the origin."""
    a, first, last, end_x, end_y, margin = 3, -math.pi / 3, -math.pi / 6, 0.4, 0.4, 1e-5

    def rows(*arc: Expression) -> list[Expression]:
        t1 = first + a * arc[0]
        t2 = t1 - a * arc[1]
        t4 = t2 + a * arc[3]
        t5 = t4 - a * arc[4]
        return [
            (-sin(first) + 2 * (sin(t1) - sin(t2) + sin(t4)) - sin(last)) / a + arc[2] * cos(t2) == end_x,
            (cos(first) - 2 * (cos(t1) - cos(t2) + cos(t4)) + cos(last)) / a + arc[2] * sin(t2) == end_y,
            sin(t5) == sin(last),
            cos(t5) == cos(last),
            inequality(2, sum(arc), 4.6),
        ]

    turn, straight = (0, 2 * math.pi / a - margin), (0, math.hypot(end_x, end_y) + 2 / a + margin)
    box = [turn, turn, straight, turn, turn]
    start = [min(value, high) for value, (_, high) in zip(draw([(0, math.pi)] * 5), box, strict=True)]
    return Problem(lambda *arc: sum(arc), rows, start, box)


def problems() -> Iterator[tuple[str, Problem]]:
    yield "l1_hs79", replace(SHARP_HS[79], start=draw([(-4, 4)] * 5))  # problem (P1)
    for dimension, spheres in SEPARATION_SIZES:
        yield f"l1_kissing_{dimension}_{spheres}", kissing_separation(dimension, spheres)
    yield "l1_dubins", markov_dubins()
