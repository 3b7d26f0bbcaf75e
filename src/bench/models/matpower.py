"""Reads a power grid from a MATPOWER case file."""

import re
from collections import namedtuple
from dataclasses import dataclass
from typing import Any

REFERENCE, ISOLATED = 3, 4  # MATPOWER's bus types

Bus = namedtuple("Bus", "id type pd qd gs bs area vm va kv zone vmax vmin")
Generator = namedtuple("Generator", "bus pg qg qmax qmin vg base on pmax pmin")
Cost = namedtuple("Cost", "kind startup shutdown terms quadratic linear constant")
Branch = namedtuple("Branch", "i j r x charging rate rate_b rate_c tap shift on angmin angmax")


@dataclass(frozen=True)
class Grid:
    """The parts that are in service. `base` is the unit of power, in MVA."""

    base: float
    buses: dict[int, Bus]
    units: list[tuple[Generator, Cost]]
    branches: list[Branch]


def table(text: str, name: str, row: Any) -> list[Any]:
    """One matrix of a MATPOWER file, without the columns that `row` has no field for."""
    body = text.split(f"mpc.{name} = [")[1].split("];")[0]
    lines = (line.split("%")[0].replace(";", "").split() for line in body.splitlines())
    return [row(*map(float, words[: len(row._fields)])) for words in lines if words]


def read_grid(text: str) -> Grid:
    base = float(re.findall(r"mpc.baseMVA = ([\d.]+)", text)[0])
    buses = {int(bus.id): bus for bus in table(text, "bus", Bus) if bus.type != ISOLATED}
    units = [
        (g, cost)
        for g, cost in zip(table(text, "gen", Generator), table(text, "gencost", Cost), strict=True)
        if g.on and g.bus in buses
    ]
    branches = [
        b._replace(i=int(b.i), j=int(b.j))
        for b in table(text, "branch", Branch)
        if b.on and b.i in buses and b.j in buses
    ]
    return Grid(base, buses, units, branches)
