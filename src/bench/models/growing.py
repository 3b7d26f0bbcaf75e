"""Writes large models of the kinds that users bring. Needs Pyomo.

Scale 1 gives about 20,000 variables a model, and scale 10 ten times as many.
"""

import argparse
import math
import random
import sys
from itertools import combinations, product
from pathlib import Path
from typing import Any

from pyomo.environ import ConcreteModel, ConstraintList, Objective, Var, cos, exp, maximize, sin, sqrt


def model() -> ConcreteModel:
    m = ConcreteModel()
    m.rows = ConstraintList()
    return m


def heat_control(side: int, dimension: int) -> ConcreteModel:
    """Semilinear elliptic control with bounds on state and control: large separators."""
    m, h = model(), 1 / (side + 1)
    points = list(product(range(side), repeat=dimension))
    m.y = Var(points, bounds=(None, 0.11), initialize=0)
    m.u = Var(points, bounds=(-5, 5), initialize=0)
    for p in points:
        around = [(*p[:k], p[k] + d, *p[k + 1 :]) for k in range(dimension) for d in (-1, 1)]
        flow = 2 * dimension * m.y[p] - sum(m.y[q] for q in around if q in m.y)
        m.rows.add(flow == h * h * (exp(m.y[p]) + m.u[p]))
    target = {p: math.prod(math.sin(2 * math.pi * (i + 1) * h) for i in p) for p in points}
    m.cost = Objective(expr=h**dimension * sum((m.y[p] - target[p]) ** 2 + 1e-3 * m.u[p] ** 2 for p in points))
    return m


def heat2d(scale: float) -> ConcreteModel:
    return heat_control(round(math.sqrt(10_000 * scale)), 2)


def heat3d(scale: float) -> ConcreteModel:
    return heat_control(round((8_000 * scale) ** (1 / 3)), 3)


def rocket(scale: float) -> ConcreteModel:
    """Goddard's rocket by the trapezoidal rule: banded, with one dense column for the time step."""
    m, n = model(), round(5_000 * scale)
    steps = range(n + 1)
    m.dt = Var(bounds=(0, None), initialize=1 / n)
    m.height = Var(steps, bounds=(1, None), initialize=1)
    m.speed = Var(steps, bounds=(0, None), initialize=lambda _, k: k / n * (1 - k / n))
    m.mass = Var(steps, bounds=(0.6, 1), initialize=lambda _, k: 1 - 0.4 * k / n)
    m.thrust = Var(steps, bounds=(0, 3.5), initialize=1.75)

    def acceleration(k: int) -> Any:
        drag = 310 * m.speed[k] ** 2 * exp(-500 * (m.height[k] - 1))
        return (m.thrust[k] - drag) / m.mass[k] - m.height[k] ** -2

    for k in range(n):
        m.rows.add(m.height[k + 1] == m.height[k] + m.dt / 2 * (m.speed[k] + m.speed[k + 1]))
        m.rows.add(m.speed[k + 1] == m.speed[k] + m.dt / 2 * (acceleration(k) + acceleration(k + 1)))
        m.rows.add(m.mass[k + 1] == m.mass[k] - m.dt * (m.thrust[k] + m.thrust[k + 1]))
    for variable, value in ((m.height[0], 1), (m.speed[0], 0), (m.mass[0], 1), (m.mass[n], 0.6)):
        m.rows.add(variable == value)
    m.cost = Objective(expr=m.height[n], sense=maximize)
    return m


def powerflow(scale: float) -> ConcreteModel:
    """Polar AC optimal power flow on a random planar network: nonconvex, with many inequalities."""
    m, side, draw = model(), round(math.sqrt(2_000 * scale)), random.Random(1)
    buses = range(side * side)
    lines = [(b, b + 1) for b in buses if (b + 1) % side]
    lines += [(b, b + side) for b in buses[:-side] if b % side == 0 or draw.random() < 0.5]
    ends = lines + [(j, i) for i, j in lines]
    plants = [b for b in buses if b % 3 == 0]
    m.v = Var(buses, bounds=(0.94, 1.06), initialize=1)
    m.angle = Var(buses, initialize=0)
    m.p, m.q = Var(ends, initialize=0), Var(ends, initialize=0)
    m.pg = Var(plants, bounds=(0, 3), initialize=1)
    m.qg = Var(plants, bounds=(-2, 2), initialize=0)
    leaving: dict[int, list[tuple[int, int]]] = {b: [] for b in buses}
    for line in lines:
        admittance = 1 / complex(draw.uniform(0.002, 0.01), draw.uniform(0.02, 0.08))
        g, b = admittance.real, admittance.imag
        for i, j in (line, line[::-1]):
            d, vv = m.angle[i] - m.angle[j], m.v[i] * m.v[j]
            m.rows.add(m.p[i, j] == g * m.v[i] ** 2 - vv * (g * cos(d) + b * sin(d)))
            m.rows.add(m.q[i, j] == -b * m.v[i] ** 2 + vv * (b * cos(d) - g * sin(d)))
            m.rows.add(m.p[i, j] ** 2 + m.q[i, j] ** 2 <= 1.2**2)
            leaving[i].append((i, j))
    for bus in buses:
        load, is_plant = draw.uniform(0.1, 0.6), bus in m.pg
        m.rows.add(sum(m.p[e] for e in leaving[bus]) + load == (m.pg[bus] if is_plant else 0))
        m.rows.add(sum(m.q[e] for e in leaving[bus]) + load / 3 == (m.qg[bus] if is_plant else 0))
    m.rows.add(m.angle[0] == 0)
    m.cost = Objective(expr=sum(draw.uniform(1, 5) * m.pg[b] ** 2 + draw.uniform(10, 40) * m.pg[b] for b in plants))
    return m


def kinetics(scale: float) -> ConcreteModel:
    """Rate constants fitted to many noisy batch runs of A -> B -> C: blocks tied by four shared parameters."""
    m, runs, n, draw = model(), round(100 * scale), 100, random.Random(2)
    m.k = Var(range(4), bounds=(-5, 10), initialize=0.5)
    m.a = Var(range(runs), range(n), bounds=(0, None), initialize=0.5)
    m.b = Var(range(runs), range(n), bounds=(0, None), initialize=0.5)
    misfit = []
    for r in range(runs):
        heat, a, b = draw.uniform(-0.4, 0.4), 1.0, 0.0
        first, second = exp(m.k[0] + m.k[1] * heat) / n, exp(m.k[2] + m.k[3] * heat) / n
        before = (a, b)
        for t in range(n):
            m.rows.add(m.a[r, t] == before[0] - first * m.a[r, t] ** 2)
            m.rows.add(m.b[r, t] == before[1] + first * m.a[r, t] ** 2 - second * m.b[r, t])
            before = (m.a[r, t], m.b[r, t])
            made = math.exp(1.5 + 2 * heat) / n * a * a
            a, b = a - made, b + made - math.exp(0.3 + 3 * heat) / n * b
            misfit += [(m.a[r, t] - draw.gauss(a, 0.02)) ** 2, (m.b[r, t] - draw.gauss(b, 0.02)) ** 2]
    m.cost = Objective(expr=sum(misfit))
    return m


def membrane(scale: float) -> ConcreteModel:
    """A minimal surface stretched over an obstacle: bounds only."""
    m, side = model(), round(math.sqrt(20_000 * scale))
    h = 1 / (side + 1)
    floor = {
        (i, j): 0.3 - 3 * ((i * h - 0.4) ** 2 + (j * h - 0.5) ** 2) for i, j in product(range(1, side + 1), repeat=2)
    }
    m.z = Var(list(floor), bounds=lambda _, i, j: (floor[i, j], None), initialize=lambda _, i, j: max(0, floor[i, j]))

    def z(i: int, j: int) -> Any:
        return m.z[i, j] if (i, j) in floor else 0

    m.cost = Objective(
        expr=h
        * sum(
            sqrt(h * h + (z(i + 1, j) - z(i, j)) ** 2 + (z(i, j + 1) - z(i, j)) ** 2)
            for i, j in product(range(side + 1), repeat=2)
        )
    )
    return m


def electrons(scale: float) -> ConcreteModel:
    """Charges on a sphere: few variables and a dense Hessian, whose size is what the scale multiplies."""
    m, n, draw = model(), round(150 * math.sqrt(scale)), random.Random(3)
    m.x = Var(range(n), range(3))
    for i in range(n):
        point = [draw.gauss(0, 1) for _ in range(3)]
        for k in range(3):
            m.x[i, k] = point[k] / math.hypot(*point)
        m.rows.add(sum(m.x[i, k] ** 2 for k in range(3)) == 1)
    m.cost = Objective(
        expr=sum(sum((m.x[i, k] - m.x[j, k]) ** 2 for k in range(3)) ** -0.5 for i, j in combinations(range(n), 2))
    )
    return m


MODELS = {f.__name__: f for f in (heat2d, heat3d, rocket, powerflow, kinetics, membrane, electrons)}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("dir", type=Path)
    parser.add_argument("scale", nargs="?", type=float, default=1, help="default 1")
    parser.add_argument("names", nargs="*", default=list(MODELS), metavar="name", help=", ".join(MODELS))


def run(options: argparse.Namespace) -> None:
    if not 0 < options.scale < math.inf:
        sys.exit("the scale must be a positive number")
    options.dir.mkdir(parents=True, exist_ok=True)
    for name in options.names:
        build = MODELS.get(name) or sys.exit(f"no such model: {name}")
        build(options.scale).write(str(options.dir / f"{name}_x{options.scale:g}.nl"))
