"""Writes the sample models beside this file, as .nl with their .row and .col names."""

import math
from collections.abc import Callable
from pathlib import Path

import pyomo.environ as pyo


def hs71() -> pyo.ConcreteModel:
    """Problem 71 of Hock and Schittkowski (1981). The minimum is 17.0140173."""
    model = pyo.ConcreteModel("hs71")
    x = model.x = pyo.Var([1, 2, 3, 4], bounds=(1, 5), initialize={1: 1, 2: 5, 3: 5, 4: 1})
    model.cost = pyo.Objective(expr=x[1] * x[4] * (x[1] + x[2] + x[3]) + x[3])
    model.product = pyo.Constraint(expr=x[1] * x[2] * x[3] * x[4] >= 25)
    model.sphere = pyo.Constraint(expr=sum(x[i] ** 2 for i in x) == 40)
    return model


def box() -> pyo.ConcreteModel:
    """A maximisation: the largest open box from 12 units of card is 2 by 2 by 1, with volume 4."""
    model = pyo.ConcreteModel("box")
    length = model.length = pyo.Var(bounds=(0, None), initialize=1)
    width = model.width = pyo.Var(bounds=(0, None), initialize=1)
    height = model.height = pyo.Var(bounds=(0, None), initialize=1)
    model.volume = pyo.Objective(expr=length * width * height, sense=pyo.maximize)
    model.card = pyo.Constraint(expr=length * width + 2 * height * (length + width) <= 12)
    return model


def can() -> pyo.ConcreteModel:
    """Named expressions: the can of volume 2 with the least metal.

    Its radius is pi^(-1/3), its height twice that, and its area 6 pi^(1/3) = 8.7875513.
    """
    model = pyo.ConcreteModel("can")
    radius = model.radius = pyo.Var(bounds=(0.1, 10), initialize=1)
    height = model.height = pyo.Var(bounds=(0.1, 10), initialize=1)
    model.lid = pyo.Expression(expr=math.pi * radius**2)
    model.wall = pyo.Expression(expr=2 * math.pi * radius * height)
    model.metal = pyo.Objective(expr=2 * model.lid + model.wall)
    model.volume = pyo.Constraint(expr=model.lid * height == 2)
    return model


def infeasible() -> pyo.ConcreteModel:
    """No solution: x + y is at most the square root of 2 on the unit disc, and has to reach 3."""
    model = pyo.ConcreteModel("infeasible")
    x = model.x = pyo.Var(initialize=0)
    y = model.y = pyo.Var(initialize=0)
    model.cost = pyo.Objective(expr=x - y)
    model.disc = pyo.Constraint(expr=x**2 + y**2 <= 1)
    model.beyond = pyo.Constraint(expr=x + y >= 3)
    return model


def pendulum() -> pyo.ConcreteModel:
    """Optimal control: swing a pendulum from hanging to upright with the least effort."""
    steps, duration = 30, 6.0
    dt = duration / steps
    model = pyo.ConcreteModel("pendulum")
    angle = model.angle = pyo.Var(range(steps + 1), initialize=lambda _, k: math.pi * k / steps)
    speed = model.speed = pyo.Var(range(steps + 1), initialize=0)
    torque = model.torque = pyo.Var(range(steps), bounds=(-1, 1), initialize=0)
    for variable, value in (angle[0], 0), (speed[0], 0), (angle[steps], math.pi), (speed[steps], 0):
        variable.fix(value)
    model.effort = pyo.Objective(expr=dt * sum(torque[k] ** 2 for k in range(steps)))
    # The implicit midpoint rule for angle' = speed, speed' = torque - sin(angle).
    model.turning = pyo.Constraint(
        range(steps), rule=lambda _, k: angle[k + 1] == angle[k] + dt * (speed[k] + speed[k + 1]) / 2
    )
    model.pushing = pyo.Constraint(
        range(steps),
        rule=lambda _, k: speed[k + 1] == speed[k] + dt * (torque[k] - pyo.sin((angle[k] + angle[k + 1]) / 2)),
    )
    return model


def boilers() -> pyo.ConcreteModel:
    """Binaries: which boilers to fire for 12 units of steam. The first two, at 8 and 4 units, cost 126."""
    fixed, wear = [20, 10, 45], [1, 2, 1.5]
    model = pyo.ConcreteModel("boilers")
    fired = model.fired = pyo.Var(range(3), within=pyo.Binary)
    steam = model.steam = pyo.Var(range(3), bounds=(0, None))
    model.cost = pyo.Objective(expr=sum(fixed[k] * fired[k] + wear[k] * steam[k] ** 2 for k in range(3)))
    model.demand = pyo.Constraint(expr=sum(steam.values()) == 12)
    model.capacity = pyo.Constraint(range(3), rule=lambda _, k: steam[k] <= 10 * fired[k])
    return model


def membrane() -> pyo.ConcreteModel:
    """A broken flowsheet: at 35 bar, no membrane of at most 400 square metres gives this much fresh water.

    The brine then has an osmotic pressure of 45 bar and the feed one of 27, so it takes 36 + 10 = 46 bar.
    """
    model = pyo.ConcreteModel("membrane")
    pressure = model.pressure = pyo.Var(initialize=35)
    pressure.fix()
    area = model.area = pyo.Var(bounds=(0, 400), initialize=200)
    flux = model.flux = pyo.Var(bounds=(0, None), initialize=0.02)
    fresh = model.fresh = pyo.Var(bounds=(0, None), initialize=4)
    brine = model.brine = pyo.Var(bounds=(0, None), initialize=6)
    osmotic = model.osmotic = pyo.Var(bounds=(0, None), initialize=40)
    model.water = pyo.Constraint(expr=fresh + brine == 10)
    model.salt = pyo.Constraint(expr=brine * osmotic == 10 * 27)
    model.driving = pyo.Constraint(expr=flux == 0.001 * (pressure - (27 + osmotic) / 2))
    model.permeate = pyo.Constraint(expr=fresh == area * flux)
    model.demand = pyo.Constraint(expr=fresh == 4)
    return model


SAMPLES: list[Callable[[], pyo.ConcreteModel]] = [hs71, box, can, infeasible, pendulum, boilers, membrane]


def write_samples(folder: Path) -> None:
    for sample in SAMPLES:
        sample().write(str(folder / f"{sample.__name__}.nl"), io_options={"symbolic_solver_labels": True})


if __name__ == "__main__":
    write_samples(Path(__file__).parent)
