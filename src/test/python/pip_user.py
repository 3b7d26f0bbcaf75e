"""A modeller's script, for an environment that has the wheel: pip_user.py FIRST_IMPORT SECOND_IMPORT [OPTION=VALUE]."""

import importlib
import math
import os
import sys

path = os.environ["PATH"]
modules = {name: importlib.import_module(name) for name in sys.argv[1:3]}
jalsolve, pyo = modules["jalsolve"], modules["pyomo.environ"]
assert os.environ["PATH"] == path

model = pyo.ConcreteModel()
model.x = pyo.Var([1, 2], initialize=1)
model.cost = pyo.Objective(expr=model.x[1] + model.x[2])
model.disc = pyo.Constraint(expr=model.x[1] ** 2 + model.x[2] ** 2 <= 2)
model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)

solver = pyo.SolverFactory("jalsolve", options=dict(word.split("=") for word in sys.argv[3:]))
assert solver.available()
assert solver.executable() == jalsolve.executable()
assert ".".join(map(str, solver.version()[:3])) == jalsolve.__version__
pyo.assert_optimal_termination(solver.solve(model, tee=True))
assert math.isclose(pyo.value(model.cost), -2, rel_tol=1e-6)
assert math.isclose(model.dual[model.disc], -0.5, rel_tol=1e-6)

assert pyo.SolverFactory("jalsolve", executable=sys.executable).executable() == sys.executable
