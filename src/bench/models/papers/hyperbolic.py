"""The problems of L. Mallma Ramirez, "The Hyperbolic Augmented Lagrangian Algorithm", thesis, COPPE/UFRJ, 2022."""

from collections.abc import Iterator

from pyomo.environ import (
    exp,
)

from .problem import Problem

# Examples 3.4.1 to 3.4.7, from the starts of its tables. Bounds are rows, as they are there.
HYPERBOLIC = {
    1: Problem(
        lambda x, y, z: 2 * x**2 + 3 * y**2 + z**2,
        lambda x, y, z: [
            x**2 + y**2 + z**2 <= 8,
            4 * x**2 - 32 * x + 36 * y**2 - 144 * y + 9 * z**2 - 18 * z + 181 <= 0,
        ],
        [1.5, 1.5, 1],
    ),
    2: Problem(
        lambda a, b, c, d: a**2 + b**2 + 2 * c**2 + d**2 - 5 * a - 5 * b - 21 * c + 7 * d,
        lambda a, b, c, d: [
            8 - a**2 - b**2 - c**2 - d**2 - a + b - c + d >= 0,
            10 - a**2 - 2 * b**2 - c**2 - 2 * d**2 + a + d >= 0,
            5 - 2 * a**2 - b**2 - c**2 - 2 * a + b + d >= 0,
        ],
        [0, 0, 0, 0],
    ),
    3: Problem(lambda x, y: (x - 5) ** 2 + y**2 - 25, lambda x, y: [y - x**2 >= 0], [1, 2]),
    4: Problem(lambda x: 3 * x, lambda x: [x >= 0], [1]),
    5: Problem(
        lambda a, b, c, d: -6 * a - 3 * b - 2 * c - d,
        lambda a, b, c, d: [
            a >= 0,
            b >= 0,
            c >= 0,
            d >= 0,
            1 - a >= 0,
            1 - b >= 0,
            1 - c >= 0,
            1 - d >= 0,
            6 - 3 * a - 2 * b - 3 * c - 3 * d >= 0,
        ],
        [0.1, 0.1, 0.5, 0.5],
    ),
    6: Problem(lambda x: 0, lambda x: [x >= 0], [1]),
    7: Problem(lambda x: 1, lambda x: [1 - exp(x) >= 0], [-2]),
}

# Examples 4.2.1 to 4.2.5, by their Hock-Schittkowski numbers. Bounds are rows here too.
HYPERBOLIC_HS = {
    1: Problem(lambda x, y: 100 * (y - x**2) ** 2 + (1 - x) ** 2, lambda x, y: [y >= -1.5], [-2, 1]),
    30: Problem(
        lambda x, y, z: x**2 + y**2 + z**2,
        lambda x, y, z: [x**2 + y**2 >= 1, x >= 1, x <= 10, y >= -10, y <= 10, z >= -10, z <= 10],
        [1, 1, 1],
    ),
    66: Problem(
        lambda x, y, z: 0.2 * z - 0.8 * x,
        lambda x, y, z: [y - exp(x) >= 0, z - exp(y) >= 0, x >= 0, y >= 0, z >= 0, x <= 100, y <= 100, z <= 10],
        [0, 1.05, 2.9],
    ),
    76: Problem(
        lambda a, b, c, d: a**2 + b**2 / 2 + c**2 + d**2 / 2 - a * c + c * d - a - 3 * b + c - d,
        lambda a, b, c, d: [
            a + 2 * b + c + d <= 5,
            3 * a + b + 2 * c - d <= 4,
            b + 4 * c >= 1.5,
            a >= 0,
            b >= 0,
            c >= 0,
            d >= 0,
        ],
        [0.5] * 4,
    ),
    100: Problem(
        lambda a, b, c, d, e, f, g: (
            (a - 10) ** 2
            + 5 * (b - 12) ** 2
            + c**4
            + 3 * (d - 11) ** 2
            + 10 * e**6
            + 7 * f**2
            + g**4
            - 4 * f * g
            - 10 * f
            - 8 * g
        ),
        lambda a, b, c, d, e, f, g: [
            2 * a**2 + 3 * b**4 + c + 4 * d**2 + 5 * e <= 127,
            7 * a + 3 * b + 10 * c**2 + d - e <= 282,
            23 * a + b**2 + 6 * f**2 - 8 * g <= 196,
            4 * a**2 + b**2 - 3 * a * b + 2 * c**2 + 5 * f - 11 * g <= 0,
        ],
        [1, 2, 0, 4, 0, 1, 1],
    ),
}


def problems() -> Iterator[tuple[str, Problem]]:
    for number, problem in HYPERBOLIC.items():
        yield f"hyper_{number}", problem
    for number, problem in HYPERBOLIC_HS.items():
        yield f"hyper_hs{number}", problem
