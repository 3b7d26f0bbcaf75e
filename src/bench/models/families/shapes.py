"""Models that design a shape."""

from math import inf, pi

import numpy as np

from .arrays import Model, cos, fix, sin, total


def camshape(m: Model, n: int) -> None:
    """A convex cam with the largest valve opening."""
    step = 2 * pi / (5 * (n + 1))
    free = m.variables(n, 1.5, 1, 2)
    r = np.concatenate([[1, 1], free, [2], free[-1:]])
    m.rows(2 * np.cos(step) * r[:-2] * r[2:] - r[1:-1] * (r[:-2] + r[2:]), -inf, 0)
    m.rows(np.diff(r[1:-1]), -1.5 * step, 1.5 * step)
    m.objective(pi / n * total(free), maximise=True)


def polygon(m: Model, n: int) -> None:
    """The largest polygon of unit diameter with n corners."""
    k = np.arange(1, n + 1)
    r, angle = m.variables(n, 4 * k * (n + 1 - k) / (n + 1) ** 2, 0, 1), m.variables(n, pi * k / n, 0, pi)
    fix([r[-1], angle[-1]], [0, pi])
    i, j = np.triu_indices(n, 1)
    m.rows(r[i] ** 2 + r[j] ** 2 - 2 * r[i] * r[j] * cos(angle[j] - angle[i]), -inf, 1)
    m.rows(np.diff(angle), 0, inf)
    m.objective(total(r[1:] * r[:-1] * sin(np.diff(angle))) / 2, maximise=True)


def svanberg(m: Model, n: int) -> None:
    """A ring of n (even) reciprocal rows, as in structural design."""
    k = np.arange(1, n + 1)
    x, sign = m.variables(n, 0, -0.8, 0.8), np.where(k % 2, -1, 1)
    pattern = zip(range(-4, 5), (-1, 1, 1, -1, 1, 1, -1, 1, -1), strict=True)
    m.rows(sum(1 / (1 + sign * s * np.roll(x, -shift)) for shift, s in pattern), -inf, 10 + 5 * k / n)
    m.objective(total(np.where(k % 2, 1 + 2 * k / n, 5 - 3 * k / n) / (1 - sign * x)))
