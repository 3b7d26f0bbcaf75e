"""Writes large nonlinear programs: every family at its usual size, or those named. Needs Pyomo and numpy.

Most are stated in COPS 3 (Dolan, Moré and Munson, 2004), whose measurements are used, or in Hans Mittelmann's
AMPL-NLP benchmark.
"""

import argparse
import gc
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from . import bounds, collocation, ode, pde, random_data, shapes
from .arrays import Model

# What builds each family, and its usual size.
FAMILIES: dict[str, tuple[Callable[[Model, int], None], int]] = {
    "bearing": (bounds.bearing, 300),
    "torsion": (bounds.torsion, 250),
    "minsurf": (bounds.minsurf, 150),
    "camshape": (shapes.camshape, 3200),
    "polygon": (shapes.polygon, 150),
    "svanberg": (shapes.svanberg, 20000),
    "chain": (ode.chain, 12800),
    "clnlbeam": (ode.clnlbeam, 4000),
    "corkscrw": (ode.corkscrw, 2500),
    "dtoc2": (ode.dtoc2, 200),
    "glider": (ode.glider, 6400),
    "robotarm": (ode.robotarm, 6400),
    "steering": (ode.steering, 12800),
    "spline": (ode.spline, 1001),
    "gasoil": (collocation.gasoil, 3200),
    "methanol": (collocation.methanol, 1600),
    "pinene": (collocation.pinene, 3200),
    "marine": (collocation.marine, 3200),
    "catmix": (collocation.catmix, 3200),
    "channel": (collocation.channel, 6400),
    "cont5_1": (pde.cont5_1, 200),
    "cont5_2_2": (partial(pde.cont5_2, burgers=False), 200),
    "cont5_2_4": (partial(pde.cont5_2, burgers=True), 200),
    "ex1": (pde.ex1, 160),
    "ex4_2": (pde.ex4_2, 160),
    "dirichlet": (partial(pde.mountain_pass, disc=True, diffusion=0.01, mass=1, power=0), 25),
    "henon": (partial(pde.mountain_pass, disc=True, diffusion=1, mass=0, power=1), 10),
    "lane_emden": (partial(pde.mountain_pass, disc=False, diffusion=1, mass=0, power=0), 25),
    "qcqp_c": (partial(random_data.qcqp, convex=True), 1500),
    "qcqp_nc": (partial(random_data.qcqp, convex=False), 400),
    "logistic": (random_data.logistic, 200),
    "portfolio": (random_data.portfolio, 20000),
    "surrogate": (random_data.surrogate, 150),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("dir", type=Path)
    parser.add_argument("names", nargs="*", default=list(FAMILIES), metavar="name[:size]", help=", ".join(FAMILIES))


def run(options: argparse.Namespace) -> None:
    options.dir.mkdir(parents=True, exist_ok=True)
    gc.disable()  # collect between models only
    for word in options.names:
        name, _, size = word.partition(":")
        build, usual = FAMILIES.get(name) or sys.exit(f"no such family: {name}")
        if size and not (size.isdecimal() and int(size)):
            sys.exit(f"the size must be a positive whole number: {word}")
        m = Model()
        build(m, int(size or usual))
        m.pyomo.write(str(options.dir / f"{name}_{size or usual}.nl"))
        del m
        gc.collect()
