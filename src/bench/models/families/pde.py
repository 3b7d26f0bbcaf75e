"""Control of partial differential equations, with n cells a side."""

from math import e, inf, pi
from typing import Any

import numpy as np

from .arrays import Array, Model, fix, fix_rim, total


def laplacian(y: Array) -> Array:
    """h^2 times the five-point Laplacian at the inner points."""
    return y[2:, 1:-1] + y[:-2, 1:-1] + y[1:-1, 2:] + y[1:-1, :-2] - 4 * y[1:-1, 1:-1]


def parabolic(
    m: Model,
    y: Array,
    u: Array,
    dx: float,
    dt: float,
    target: Array,
    weight: float,
    diffusion: float = 1,
    convection: float = 0,
) -> tuple[Array, Any]:
    """Adds Crank-Nicolson rows for y[time, place], insulated on the left. Returns the right flux and the cost."""
    mean, n = (y[1:] + y[:-1]) / 2, len(u)
    residual = np.diff(y[:, 1:-1], axis=0) / dt - diffusion / dx**2 * np.diff(mean, 2)
    m.rows(residual + convection / (2 * dx) * mean[:, 1:-1] * (mean[:, 2:] - mean[:, :-2]) if convection else residual)
    m.rows((y[1:, 2] - 4 * y[1:, 1] + 3 * y[1:, 0]) / (2 * dx))
    share = np.r_[0.5, np.ones(n - 1), 0.5]
    return (
        (y[1:, -3] - 4 * y[1:, -2] + 3 * y[1:, -1]) / (2 * dx),
        total(dx / 2 * share * (y[-1] - target) ** 2) + total(weight * dt / 2 * share[1:] * u**2),
    )


def cont5_1(m: Model, n: int) -> None:
    """Heating of a rod through an end that radiates."""
    x, t, root = np.linspace(0, pi / 4, n + 1), np.linspace(0, 1, n + 1)[1:], e ** (1 / 3)
    y, u = m.variables((n + 1, n + 1), 0, -10, 10), m.variables(n, 0, 0, 1)
    fix(y[0], np.cos(x))
    flux, cost = parabolic(m, y, u, x[1], t[0], (e + 1 / e) * np.cos(x), root * (root - 1) / 2**0.5)
    end, source = y[1:, -1], np.exp(-4 * t) / 4 - np.clip((np.exp(t) - root) / (root * (root - 1)), 0, 1)
    m.rows(flux + end + end * abs(end) ** 3 - u, source, source)
    m.objective(cost + total(np.r_[np.ones(n - 1), 0.5] / n * (root / 2**0.5 * u - np.exp(-2 * t) * end)))


def cont5_2(m: Model, n: int, burgers: bool) -> None:
    """Boundary control of the heat equation with bounded states, or of Burgers' equation."""
    y = m.variables((n + 1, n + 1), 0, *((-inf, inf) if burgers else (0, 1)))
    u = m.variables(n, 0, *((0.1, 0.6) if burgers else (-1, 1)))
    fix(y[0], 0)
    target = (1 - np.linspace(0, 1, n + 1) ** 2) / 2
    flux, cost = parabolic(m, y, u, 1 / n, 1.58 / n, target, 0.001, *((0.01, 1) if burgers else (1, 0)))
    m.rows(flux + y[1:, -1] ** 2 - u)
    m.objective(cost)


def ex1(m: Model, n: int) -> None:
    """Distributed control of a Ginzburg-Landau equation, with a bound on the state."""
    t = np.linspace(0, 1, n + 1)[1:-1]
    y, u = m.variables((n + 1, n + 1), high=0.185), m.variables((n - 1, n - 1), 0, 1.5, 4.5)
    fix_rim(y)
    inner, target = y[1:-1, 1:-1], 1 + 2 * np.add.outer(t * (t - 1), t * (t - 1))
    m.rows(laplacian(y) + (inner - inner**3 + u) / n**2)
    m.objective((total((inner - target) ** 2) + 0.001 * total(u**2)) / (2 * n**2))


def ex4_2(m: Model, n: int) -> None:
    """The least harvest that keeps a diffusing population below a bound."""
    t = np.linspace(0, 1, n + 1)[1:-1]
    y, u = m.variables((n + 1, n + 1), 6, 0, 7.1), m.variables((n - 1, n - 1), 2, 1.7, 2)
    inner = y[1:-1, 1:-1]
    m.rows(laplacian(y) + inner * (7 + 4 * np.sin(2 * pi * np.outer(t, t)) - u - inner) / n**2)
    for side in (y, y.T):
        m.rows(side[[0, -1], 1:-1] - side[[1, -2], 1:-1])
    m.objective(total(u**2) / n**2)


def mountain_pass(m: Model, n: int, disc: bool, diffusion: float, mass: float, power: float) -> None:
    """The lowest path of n points over the energy of -diffusion u'' + mass u = |x|^power u^3. Not COPS's mesh."""
    t = np.linspace(-1, 1, 25)
    x, y = np.meshgrid(t, t)
    shape = np.maximum(1 - x**2 - y**2, 0) if disc else (1 - x**2) * (1 - y**2)
    inside, area = shape > 1e-9, (t[1] - t[0]) ** 2

    def quadratic(u: Array) -> Any:
        slopes = total(np.diff(u, axis=0) ** 2) + total(np.diff(u, axis=1) ** 2)
        return diffusion / 2 * slopes + mass * area / 2 * total(u[inside] ** 2)

    def quartic(u: Array) -> Any:
        return total(area / 4 * np.hypot(x, y)[inside] ** power * u[inside] ** 4)

    end = inside * shape * np.exp(-2 * ((x - 0.3) ** 2 + y**2))
    end *= 1.05 * (quadratic(end) / quartic(end)) ** 0.5  # just beyond the ridge, where the energy is negative
    line = np.multiply.outer(np.linspace(0, 1, n + 2), end)
    path = line.astype(object)
    path[1:-1, inside] = m.variables((n, inside.sum()), line[1:-1, inside])
    top = m.variables(1, max(quadratic(u) - quartic(u) for u in line))
    m.rows(np.array([quadratic(u) - quartic(u) for u in path[1:-1]]) - top, -inf, 0)
    m.rows((np.diff(path[:, inside], axis=0) ** 2).sum(1), -inf, (2 / (n + 1)) ** 2 * (end**2).sum())
    m.objective(top[0])
