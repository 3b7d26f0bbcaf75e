"""Control of ordinary differential equations, in n steps."""

from math import inf, pi

import numpy as np
from numpy.polynomial import Polynomial

from .arrays import Model, cos, exp, fix, sin, sqrt, total


def chain(m: Model, n: int) -> None:
    """A chain of length 4 that hangs between heights 1 and 3."""
    t = np.linspace(0, 1, n + 1)
    height, slope = 1 + 4 * t * (t - 0.5), 8 * (t - 0.25)
    u, state = m.variables(n + 1, slope), m.variables((3, n + 1), [height, height * slope, slope])
    x, energy, length = state
    fix([x[0], x[-1], energy[0], length[0], length[-1]], [1, 3, 0, 0, 4])
    m.trapezoid(state, np.array([u, x * sqrt(1 + u**2), sqrt(1 + u**2)]), 1 / n)
    m.objective(energy[-1])


def clnlbeam(m: Model, n: int) -> None:
    """A clamped beam that buckles between two walls."""
    start = 0.05 * np.cos(np.linspace(0, 1, n + 1))
    angle, x, u = m.variables(n + 1, start, -1, 1), m.variables(n + 1, start, -0.05, 0.05), m.variables(n + 1)
    fix([angle[0], angle[-1], x[0], x[-1]], 0)
    m.trapezoid(np.array([x, angle]), np.array([sin(angle), u]), 1 / n)
    m.objective(total(np.r_[0.5, np.ones(n - 1), 0.5] / n * (u**2 + 350 * cos(angle))))


def corkscrw(m: Model, n: int) -> None:
    """A mass pushed along a helical tube."""
    h = 10 / n
    t = h * np.arange(n + 1)
    p = m.variables((3, n + 1), t * [[1], [0], [0]], [[0], [-inf], [-inf]], [[10], [inf], [inf]])
    v, force = m.variables((3, n + 1), [[1], [0], [0]]), m.variables((3, n), 0, -h, h)
    fix(p[:, 0], [0, 0, 1])
    fix(v[:, [0, -1]], 0)
    m.rows(0.37 / h * np.diff(v) - force)
    m.rows(np.diff(p) / h - v[:, 1:])
    x, y, z = p[:, 1:]
    m.rows((y - sin(x)) ** 2 + (z - cos(x)) ** 2, -inf, 0.01)
    m.objective(total(t[1:] / (5 * (n + 1)) * (x - 10) ** 2))


def dtoc2(m: Model, n: int) -> None:
    """Coleman and Liao's second discrete-time problem, with 20 controls and 30 states."""
    u, y = m.variables((n - 1, 20)), m.variables((n, 30))
    fix(y[0], np.arange(1, 31) / 60)
    m.rows(sin(y[:-1]) + sin(u) @ (np.add.outer(np.arange(1, 21), np.arange(1, 31)) / 60) - y[1:])
    m.objective(total((y[:-1] ** 2).sum(1) * (sin((u**2).sum(1) / 2) ** 2 + 1)) + total(y[-1] ** 2))


def glider(m: Model, n: int) -> None:
    """The longest flight of a hang glider through a thermal. It starts from 100 seconds, not COPS's 1."""
    t, one = np.linspace(0, 1, n + 1), np.ones(n + 1)
    state = m.variables((4, n + 1), [1323 * t, 1000 - 100 * t, 13.23 * one, -1.288 * one], [[0], [-inf], [0], [-inf]])
    lift, time = m.variables(n + 1, 0.7, 0, 1.4), m.variables(1, 100, low=0)
    x, _, vx, vy = state
    fix(state[:, 0], [0, 1000, 13.23, -1.288])
    fix(state[1:, -1], [900, 13.23, -1.288])
    r = (x / 100 - 2.5) ** 2
    w = m.named(vy - 2.5 * (1 - r) * exp(-r))
    pressure, drag = m.named(0.5 * 1.13 * 14 / 100 * sqrt(vx**2 + w**2)), 0.034 + 0.069662 * lift**2
    acceleration = m.named(np.array([-pressure * (lift * w + drag * vx), pressure * (lift * vx - drag * w) - 9.81]))
    m.trapezoid(state, np.vstack([vx, vy, acceleration]), time / n)
    m.objective(x[-1], maximise=True)


def robotarm(m: Model, n: int) -> None:
    """The fastest turn of a telescopic arm."""
    t, one = np.linspace(0, 1, n + 1), np.ones(n + 1)
    q = m.variables((3, n + 1), [4.5 * one, 2 * pi / 3 * t**2, pi / 4 * one], [[0], [-pi], [0]], [[5], [pi], [pi]])
    v, u = m.variables((3, n + 1), t * [[0], [4 * pi / 3], [0]]), m.variables((3, n + 1), 0, -1, 1)
    time = m.variables(1, 1, low=0)
    fix(q[:, [0, -1]], [[4.5, 4.5], [0, 2 * pi / 3], [pi / 4, pi / 4]])
    fix(v[:, [0, -1]], 0)
    inertia = m.named(((5 - q[0]) ** 3 + q[0] ** 3) / 3)
    rate = np.vstack([v, u[0] / 5, u[1] / (inertia * sin(q[2]) ** 2), u[2] / inertia])
    m.trapezoid(np.vstack([q, v]), rate, time / n)
    m.objective(time[0])


def steering(m: Model, n: int) -> None:
    """The fastest way for a particle with constant thrust to reach a given height and velocity."""
    state = m.variables((4, n + 1), np.linspace(0, 1, n + 1) * [[0], [5], [45], [0]])
    angle, time = m.variables(n + 1, 0, -pi / 2, pi / 2), m.variables(1, 1, low=0)
    fix(state[:, 0], 0)
    fix(state[1:, -1], [5, 45, 0])
    m.trapezoid(state, np.vstack([state[2:], 100 * cos(angle), 100 * sin(angle)]), time / n)
    m.objective(time[0])


def spline(m: Model, n: int) -> None:
    """Like robot_a: the fastest timing of a path, as a cubic spline of n coefficients under 52 n rows."""
    x, h = m.variables(n + 2, 1.5), 1 / (n - 1)
    t = np.linspace(0, 1, 4 * n - 3)
    cell = np.minimum(np.arange(len(t)) // 4, n - 2)
    basis = [Polynomial(c) / 6 for c in ([1, -3, 3, -1], [4, 0, -6, 3], [1, 3, 3, -3], [0, 0, 0, 1])]
    s, s1, s2 = (
        m.named(sum(b.deriv(d)(t / h - cell) / h**d * x[cell + k] for k, b in enumerate(basis))) for d in range(3)
    )
    ramp = Polynomial([0, 0, 0, 10, -15, 6])
    g, g1, g2, g3 = (4.7 * ramp.deriv(d)(t) for d in range(4))
    smooth = np.array([g1, g2, g3]) / 4.7
    swing = np.cos(g) * [g1, g2, g3 - g1**3] - np.sin(g) * [0 * t, g1**2, 3 * g1 * g2]
    joints = (1.5 * smooth, 2, 8, 250), (-0.5 * swing, 3, 18, 650), (-1.3 * smooth, 4, 50, 1000)
    m.rows(s, np.max([abs(d[0]) / speed for d, speed, _, _ in joints], axis=0), inf)
    for (d1, d2, d3), _, acceleration, jerk in joints:
        for sign in (-1, 1):
            m.rows(acceleration * s**3 + sign * (d2 * s - d1 * s1), 0, inf)
            m.rows(jerk * s**5 + sign * (d3 * s**2 - 3 * d2 * s * s1 + 3 * d1 * s1**2 - d1 * s * s2), 0, inf)
    m.objective(total(np.convolve(np.ones(n - 1), [1, 11, 11, 1]) * h / 24 * x))
