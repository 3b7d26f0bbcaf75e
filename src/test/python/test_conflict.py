"""A conflict reaches Pyomo as the suffix iis."""

import pyomo.environ as pyo


def test_the_suffix_marks_the_conflict_and_spares_the_other_suffixes(launcher):
    model = pyo.ConcreteModel()
    model.x = pyo.Var(bounds=(-5, 5))
    model.y = pyo.Var(bounds=(-5, 0.5))
    model.cost = pyo.Objective(expr=model.x + model.y)
    model.square = pyo.Constraint(expr=model.x**2 <= 1)
    model.line = pyo.Constraint(expr=model.x + model.y >= 3)
    model.bystander = pyo.Constraint(expr=model.x - model.y <= 9)
    model.iis = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    model.ipopt_zU_out = pyo.Suffix(direction=pyo.Suffix.IMPORT)

    results = pyo.SolverFactory("asl:jalsolve", executable=launcher).solve(model, options={"iisfind": "yes"})

    assert results.solver.termination_condition.name == "infeasible"
    marked = {part.name: value for part, value in model.iis.items() if value}
    assert marked == {"square": 3, "line": 1, "y": 3}
    assert model.y in model.ipopt_zU_out
