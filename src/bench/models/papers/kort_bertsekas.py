"""The problems of M. L. N. Gonçalves, J. G. Melo and L. F. Prudente, "Augmented Lagrangian methods for nonlinear
programming with possible infeasibility", J. Global Optimization 63(2), 2015.
"""

from collections.abc import Iterator

from pyomo.environ import (
    maximize,
    sqrt,
)

from .problem import Expression, Problem, boxed, draw
from .spheres import on_sphere, squared_distances


def reactor_yield(x: Expression, y: Expression) -> Expression:
    """Outlet concentration of two stirred tanks of volumes x and y in series.

    k2 and k3 are corrected: as printed, they do not give the optimum of table 1.
    """
    k1, k3 = 9.755988e-2, 3.919080e-2
    k2, k4 = 0.99 * k1, 0.9 * k3
    return (k1 * x / (1 + k3 * x) + k2 * y / (1 + k2 * y)) / ((1 + k1 * x) * (1 + k4 * y))


# Section 4.2. A garbled term of problem 3 is read as x^2 / y.
KORT_BERTSEKAS = {
    1: boxed(lambda x, y: -reactor_yield(x, y), lambda x, y: [sqrt(x) + sqrt(y) <= 4], [(1e-5, 16), (1e-5, 16)]),
    2: boxed(lambda x, y: -x - y, lambda x, y: [x * y <= 4], [(0, 6), (0, 4)]),
    3: boxed(lambda x, y: 29.4 * x + 18 * y, lambda x, y: [-x + 0.2458 * x**2 / y <= -6], [(0, 115.8), (1e-5, 30)]),
    4: boxed(
        lambda x, y: x + y,
        lambda x, y: [x**2 + y**2 <= 4, -(x**2) - y**2 <= -1, x - y <= 1, y - x <= 1],
        [(-2, 2), (-2, 2)],
    ),
    5: boxed(
        lambda x, y: x**4 - 14 * x**2 + 24 * x - y**2,
        lambda x, y: [y - x**2 - 2 * x <= -2, y - x <= 8],
        [(-8, 10), (0, 10)],
    ),
    6: boxed(lambda x, y: 2 * x + y, lambda x, y: [-16 * x * y <= -1, -4 * x**2 - 4 * y**2 <= -1], [(0, 1), (0, 1)]),
    7: boxed(lambda x, y: -2 * x * y, lambda x, y: [4 * x * y + 2 * x + 2 * y <= 3], [(0, 1), (0, 1)]),
}

# (dimension, spheres): table 2, table 3 and the rest of figure 1.
SPREAD_SIZES = [
    (2, 6),
    (3, 12),
    (4, 24),
    (2, 7),
    (3, 13),
    (3, 20),
    (4, 25),
    (4, 30),
    (4, 40),
    (2, 3),
    (2, 10),
    (2, 12),
    (2, 15),
]


def kissing_spread(dimension: int, spheres: int) -> Problem:
    """Problem (41): unit vectors at least 1 apart, with the largest sum of squared distances."""
    box = [(-1, 1)] * (dimension * spheres)
    return Problem(
        lambda *x: sum(squared_distances(x, dimension)),
        lambda *x: on_sphere(x, dimension) + [d >= 1 for d in squared_distances(x, dimension)],
        draw(box),
        box,
        maximize,
    )


def problems() -> Iterator[tuple[str, Problem]]:
    for number, problem in KORT_BERTSEKAS.items():
        yield f"kb_{number}", problem
    for dimension, spheres in SPREAD_SIZES:
        yield f"kb_kissing_{dimension}_{spheres}", kissing_spread(dimension, spheres)
