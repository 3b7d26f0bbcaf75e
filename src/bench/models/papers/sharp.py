"""The problems of J. L. Romero, D. Fernández and G. A. Torres, "Enhancing sharp augmented Lagrangian methods with
smoothing techniques for nonlinear programming".
"""

import math
from collections.abc import Iterator

from pyomo.environ import (
    cos,
    log,
    sin,
)

from .problem import Problem

ROOT2 = math.sqrt(2)

# Appendix A. Problem 509 is unbounded below, and 511 has no multipliers.
SHARP = {
    501: Problem(lambda x: x**2 / 2 - 2 * x, lambda x: [x * (x - 1) * (x + 1) == 0], [2]),
    502: Problem(lambda x: x**2 / 2, lambda x: [x == 0], [10]),
    503: Problem(lambda x, y: x**2 + y**2, lambda x, y: [x + y == 0], [3, 3]),
    504: Problem(lambda x: (x**2 - 1) ** 2, lambda x: [(x**2 - 1) * (x**2 - 4) == 0], [10]),
    505: Problem(lambda x, y, z: y**3 + x * z**2, lambda x, y, z: [x**2 + y**2 + z**2 == 1], [1, 1, 1]),
    506: Problem(lambda x, y: x + y, lambda x, y: [x**2 + y**2 == 1], [10, 10]),
    507: Problem(lambda x: x, lambda x: [x**3 - x == 0], [-1.5]),
    508: Problem(lambda x, y: 100 * (y - x**2) ** 2 + (1 - x) ** 2, lambda x, y: [x - y == 0], [100, 1.2]),
    509: Problem(lambda x, y: -(x**2) * y, lambda x, y: [4 * x * y + x**2 == 108], [3, 3]),
    510: Problem(lambda x, y, z: 2 * x + 3 * y + z, lambda x, y, z: [x**2 + y**2 + z**2 == 1], [1, 1, 1]),
    511: Problem(lambda x, y: x + y, lambda x, y: [(x - 1) ** 2 + y**2 == 1, (x - 2) ** 2 + y**2 == 4], [1, 1]),
    512: Problem(lambda x, y: sin(x + y), lambda x, y: [x**2 + y**2 == 1], [0, 0]),
    513: Problem(lambda x: -(x**4), lambda x: [x == 0], [1]),
    514: Problem(lambda x, y: (x**2 + y**2) / 2, lambda x, y: [x == 1], [4.9, 0.1]),
}

# Section 5: the problems of Hock and Schittkowski with equalities only, from the book's starts.
SHARP_HS = {
    6: Problem(lambda x, y: (1 - x) ** 2, lambda x, y: [10 * (y - x**2) == 0], [-1.2, 1]),
    7: Problem(lambda x, y: log(1 + x**2) - y, lambda x, y: [(1 + x**2) ** 2 + y**2 == 4], [2, 2]),
    8: Problem(lambda x, y: -1, lambda x, y: [x**2 + y**2 == 25, x * y == 9], [2, 1]),
    9: Problem(lambda x, y: sin(math.pi * x / 12) * cos(math.pi * y / 16), lambda x, y: [4 * x - 3 * y == 0], [0, 0]),
    26: Problem(
        lambda x, y, z: (x - y) ** 2 + (y - z) ** 4, lambda x, y, z: [(1 + y**2) * x + z**4 == 3], [-2.6, 2, 2]
    ),
    27: Problem(lambda x, y, z: 0.01 * (x - 1) ** 2 + (y - x**2) ** 2, lambda x, y, z: [x + z**2 == -1], [2, 2, 2]),
    28: Problem(lambda x, y, z: (x + y) ** 2 + (y + z) ** 2, lambda x, y, z: [x + 2 * y + 3 * z == 1], [-4, 1, 1]),
    39: Problem(lambda a, b, c, d: -a, lambda a, b, c, d: [b - a**3 - c**2 == 0, a**2 - b - d**2 == 0], [2] * 4),
    40: Problem(
        lambda a, b, c, d: -a * b * c * d,
        lambda a, b, c, d: [a**3 + b**2 == 1, a**2 * d - c == 0, d**2 - b == 0],
        [0.8] * 4,
    ),
    42: Problem(
        lambda a, b, c, d: (a - 1) ** 2 + (b - 2) ** 2 + (c - 3) ** 2 + (d - 4) ** 2,
        lambda a, b, c, d: [a == 2, c**2 + d**2 == 2],
        [1] * 4,
    ),
    47: Problem(
        lambda a, b, c, d, e: (a - b) ** 2 + (b - c) ** 3 + (c - d) ** 4 + (d - e) ** 4,
        lambda a, b, c, d, e: [a + b**2 + c**3 == 3, b - c**2 + d == 1, a * e == 1],
        [2, ROOT2, -1, 2 - ROOT2, 0.5],
    ),
    48: Problem(
        lambda a, b, c, d, e: (a - 1) ** 2 + (b - c) ** 2 + (d - e) ** 2,
        lambda a, b, c, d, e: [a + b + c + d + e == 5, c - 2 * (d + e) == -3],
        [3, 5, -3, 2, -2],
    ),
    49: Problem(
        lambda a, b, c, d, e: (a - b) ** 2 + (c - 1) ** 2 + (d - 1) ** 4 + (e - 1) ** 6,
        lambda a, b, c, d, e: [a + b + c + 4 * d == 7, c + 5 * e == 6],
        [10, 7, 2, -3, 0.8],
    ),
    50: Problem(
        lambda a, b, c, d, e: (a - b) ** 2 + (b - c) ** 2 + (c - d) ** 4 + (d - e) ** 2,
        lambda a, b, c, d, e: [a + 2 * b + 3 * c == 6, b + 2 * c + 3 * d == 6, c + 2 * d + 3 * e == 6],
        [35, -31, 11, 5, -5],
    ),
    51: Problem(
        lambda a, b, c, d, e: (a - b) ** 2 + (b + c - 2) ** 2 + (d - 1) ** 2 + (e - 1) ** 2,
        lambda a, b, c, d, e: [a + 3 * b == 4, c + d - 2 * e == 0, b - e == 0],
        [2.5, 0.5, 2, -1, 0.5],
    ),
    52: Problem(
        lambda a, b, c, d, e: (4 * a - b) ** 2 + (b + c - 2) ** 2 + (d - 1) ** 2 + (e - 1) ** 2,
        lambda a, b, c, d, e: [a + 3 * b == 0, c + d - 2 * e == 0, b - e == 0],
        [2] * 5,
    ),
    56: Problem(
        lambda x, y, z, *angles: -x * y * z,
        lambda x, y, z, a, b, c, d: [
            x - 4.2 * sin(a) ** 2 == 0,
            y - 4.2 * sin(b) ** 2 == 0,
            z - 4.2 * sin(c) ** 2 == 0,
            x + 2 * y + 2 * z - 7.2 * sin(d) ** 2 == 0,
        ],
        [1, 1, 1, *[math.asin(math.sqrt(1 / 4.2))] * 3, math.asin(math.sqrt(5 / 7.2))],
    ),
    61: Problem(
        lambda x, y, z: 4 * x**2 + 2 * y**2 + 2 * z**2 - 33 * x + 16 * y - 24 * z,
        lambda x, y, z: [3 * x - 2 * y**2 == 7, 4 * x - z**2 == 11],
        [0, 0, 0],
    ),
    77: Problem(
        lambda a, b, c, d, e: (a - 1) ** 2 + (a - b) ** 2 + (c - 1) ** 2 + (d - 1) ** 4 + (e - 1) ** 6,
        lambda a, b, c, d, e: [a**2 * d + sin(d - e) == 2 * ROOT2, b + c**4 * d**2 == 8 + ROOT2],
        [2] * 5,
    ),
    78: Problem(
        lambda a, b, c, d, e: a * b * c * d * e,
        lambda a, b, c, d, e: [a**2 + b**2 + c**2 + d**2 + e**2 == 10, b * c - 5 * d * e == 0, a**3 + b**3 == -1],
        [-2, 1.5, 2, -1, -1],
    ),
    79: Problem(
        lambda a, b, c, d, e: (a - 1) ** 2 + (a - b) ** 2 + (b - c) ** 2 + (c - d) ** 4 + (d - e) ** 4,
        lambda a, b, c, d, e: [a + b**2 + c**3 == 2 + 3 * ROOT2, b - c**2 + d == 2 * ROOT2 - 2, a * e == 2],
        [2] * 5,
    ),
}


def problems() -> Iterator[tuple[str, Problem]]:
    for number, problem in SHARP.items():
        yield f"sharp_{number}", problem
    for number, problem in SHARP_HS.items():
        yield f"sharp_hs{number}", problem
