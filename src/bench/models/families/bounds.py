"""Models with bounds only, on n by n inner points."""

from math import pi

import numpy as np

from .arrays import Model, fix_rim, sqrt, total


def bearing(m: Model, n: int) -> None:
    """Pressure in a journal bearing of eccentricity 0.1, with the quadrature weights behind COPS's optimum."""
    hx, hy = 2 * pi / (n + 1), 20 / (n + 1)
    angle = hx * np.arange(n + 2)[:, None]
    v = m.variables((n + 2, n + 2), np.maximum(np.sin(angle), 0), low=0)
    fix_rim(v)
    w = (1 + 0.1 * np.cos(angle)) ** 3
    along = (4 * w[1:] + 3 * w[:-1]) * hy / (12 * hx) * np.diff(v[:, 1:-1], axis=0) ** 2
    across = (2 * w[2:] + 3 * w[1:-1] + 2 * w[:-2]) * hx / (12 * hy) * np.diff(v[1:-1], axis=1) ** 2
    m.objective(total(along) + total(across) - total(0.1 * hx * hy * np.sin(angle) * v))


def torsion(m: Model, n: int) -> None:
    """Stress potential of an elastic-plastic bar."""
    t = np.linspace(0, 1, n + 2)
    distance = np.minimum.outer(np.minimum(t, 1 - t), np.minimum(t, 1 - t))
    v = m.variables(distance.shape, distance, -distance, distance)
    fix_rim(v)
    m.objective((total(np.diff(v, axis=0) ** 2) + total(np.diff(v, axis=1) ** 2)) / 2 - 5 / (n + 1) ** 2 * total(v))


def minsurf(m: Model, n: int) -> None:
    """Least surface over a square obstacle."""
    h, k = 1 / (n + 1), np.arange(n + 2)
    arch = 1 - (2 * h * k[:, None] - 1) ** 2
    covered = 1.0 * ((np.floor(0.25 / h) <= k) & (k <= np.ceil(0.75 / h)))
    v = m.variables((n + 2, n + 2), arch, low=np.outer(covered, covered))
    fix_rim(v, arch)
    dx, dy = (np.diff(v, axis=0) / h) ** 2, (np.diff(v, axis=1) / h) ** 2
    m.objective(h * h / 2 * (total(sqrt(1 + dx[:, :-1] + dy[:-1])) + total(sqrt(1 + dx[:, 1:] + dy[1:]))))
