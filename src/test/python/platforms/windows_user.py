"""What a modeller does on Windows: windows_user.py solve SOLVER | import LIBRARY EVALUATOR | end WHOM STUB."""

import math
import os
import re
import subprocess
import sys
import time

import jalsolve
import jalsolve_launcher
import pyomo.environ as pyo
from pyomo.contrib.solver.solvers.ipopt import Ipopt


def solve(name):
    readme = (jalsolve_launcher.home() / "README.md").read_text(encoding="utf-8")
    names = {}
    exec(re.search(r"(?ms)^```python\n(.*?)^```", readme)[1], names)
    model = names["model"]
    model.x.set_values({1: 0, 2: 0})
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    solver = pyo.SolverFactory(name)
    print(solver.executable())
    pyo.assert_optimal_termination(solver.solve(model, tee=True))
    assert math.isclose(model.x[1].value, 0.6, rel_tol=1e-6)
    assert math.isclose(model.dual[model.disc], -4, rel_tol=1e-6)
    if name == "ipopt":
        assert Ipopt().available()


def use_library(library, evaluator):
    """(x^3 - 8)^2 has its minimum at 2, and the library's cube refuses a negative x."""
    model = pyo.ConcreteModel()
    model.cube = pyo.ExternalFunction(library=library, function="cube")
    model.x = pyo.Var(initialize=3)
    model.cost = pyo.Objective(expr=(model.cube(model.x) - 8) ** 2)
    solver = pyo.SolverFactory("jalsolve", options={"evaluator": evaluator})
    pyo.assert_optimal_termination(solver.solve(model, tee=True))
    assert math.isclose(model.x.value, 2, rel_tol=1e-6)

    model.x.setub(-1)
    assert "the argument must be positive" in solver.solve(model, load_solutions=False).solver.message


def end(whom, stub):
    """Starts a solve that would take minutes, and ends the program or this process when a file asks for that."""
    solver = subprocess.Popen([jalsolve.executable(), stub, "-AMPL"], stdout=subprocess.PIPE)
    solver.stdout.readline()
    print("solving", flush=True)
    while not os.path.exists(f"end the {whom}"):
        time.sleep(0.1)
    if whom == "program":
        # As Pyomo does at its time limit. The pipe stays open, and this process with it, until Java has ended.
        solver.kill()
        solver.stdout.read()
    os._exit(0)


{"solve": solve, "import": use_library, "end": end}[sys.argv[1]](*sys.argv[2:])
