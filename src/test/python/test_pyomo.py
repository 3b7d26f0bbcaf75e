"""Real Pyomo, through each of its three ways to call a solver. Expected values are derived by hand."""

import json
import os
import re
from pathlib import Path

import pyomo.environ as pyo
import pytest
from pyomo.contrib.solver.solvers.ipopt import Ipopt
from pyomo.mpec import Complementarity, complements

pytestmark = pytest.mark.usefixtures("resident")


def close(expected):
    return pytest.approx(expected, abs=1e-6)


class Legacy:
    def __init__(self, solver):
        self.solver = solver

    def solve(self, model, **options):
        """Returns the termination condition."""
        results = self.solver.solve(model, options=options, symbolic_solver_labels=True)
        self.message = results.solver.message
        self.iterations = int(re.search(r"(\d+) iterations", self.message)[1])
        return results.solver.termination_condition.name

    def reduced_cost(self, model, variable):
        return model.ipopt_zL_out.get(variable, 0) + model.ipopt_zU_out.get(variable, 0)

    def dual(self, model, row):
        return model.dual[row]


class Contrib:
    def __init__(self, solver):
        self.solver = solver

    def solve(self, model, **options):
        self.results = self.solver.solve(
            model, solver_options=options, load_solutions=False, raise_exception_on_nonoptimal_result=False
        )
        self.iterations = self.results.extra_info.iteration_count
        condition = self.results.termination_condition.name
        if condition == "convergenceCriteriaSatisfied":
            self.results.solution_loader.load_solution()
        legacy_names = {
            "convergenceCriteriaSatisfied": "optimal",
            "locallyInfeasible": "infeasible",
            "iterationLimit": "maxIterations",
        }
        return legacy_names.get(condition, condition)

    def reduced_cost(self, model, variable):
        return self.results.solution_loader.get_reduced_costs()[variable]

    def dual(self, model, row):
        return self.results.solution_loader.get_duals()[row]


@pytest.fixture
def by_name(launcher, monkeypatch):
    monkeypatch.setenv("PATH", f"{Path(launcher).parent}{os.pathsep}{os.environ['PATH']}")
    return Legacy(pyo.SolverFactory("jalsolve"))


@pytest.fixture
def as_ipopt(launcher):
    return Legacy(pyo.SolverFactory("ipopt", executable=launcher))


@pytest.fixture
def contrib(launcher):
    return Contrib(Ipopt(executable=launcher))


@pytest.fixture(params=["by_name", "as_ipopt", "contrib"])
def client(request):
    return request.getfixturevalue(request.param)


def new_model(**variables):
    model = pyo.ConcreteModel()
    for name, bounds in variables.items():
        model.add_component(name, pyo.Var(bounds=bounds, initialize=1.5))
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT_EXPORT)
    for side in "LU":
        model.add_component(f"ipopt_z{side}_out", pyo.Suffix(direction=pyo.Suffix.IMPORT))
        model.add_component(f"ipopt_z{side}_in", pyo.Suffix(direction=pyo.Suffix.EXPORT))
    return model


FREE = (None, None)


def bowl(sense=pyo.minimize):
    model = new_model(x=FREE, y=(1.5, None), u=FREE, v=(None, 2))
    model.cost = pyo.Objective(expr=sense * (model.x**2 + model.y**2 - 3 * model.u - 4 * model.v), sense=sense)
    model.least = pyo.Constraint(expr=model.x + model.y >= 2)
    model.most = pyo.Constraint(expr=model.u**3 <= 1)
    return model


def chain(weight=1.0, links=20):
    """A chain that hangs onto a floor, so that some bounds are active and others not."""
    model = new_model()
    model.weight = pyo.Param(initialize=weight, mutable=True)
    model.h = pyo.Var(range(links), bounds=(-1, None), initialize=0)
    heights = [0, *model.h.values(), 0]
    stretch = sum(pyo.cosh(3 * (heights[k + 1] - heights[k])) for k in range(links + 1))
    model.energy = pyo.Objective(expr=stretch + model.weight * sum(heights))
    model.hook = pyo.Constraint(expr=model.h[3] ** 2 + model.h[4] ** 2 <= 0.5)
    return model


def keep_bound_multipliers(model):
    model.ipopt_zL_in.update(model.ipopt_zL_out)
    model.ipopt_zU_in.update(model.ipopt_zU_out)


@pytest.mark.parametrize("sense", [pyo.minimize, pyo.maximize])
def test_values_duals_and_bound_multipliers(client, sense):
    model = bowl(sense)
    assert client.solve(model) == "optimal"
    assert [model.x(), model.y(), model.u(), model.v()] == close([0.5, 1.5, 1, 2])
    assert [client.dual(model, row) for row in (model.least, model.most)] == close([sense, -sense])
    assert [client.reduced_cost(model, v) for v in (model.x, model.y, model.v)] == close([0, 2 * sense, -4 * sense])


def test_a_penalty_with_spaces_and_a_comparison_arrives_whole(client, tmp_path):
    formula = "mu*s + s^2/2 + (if s >= 0 then s^3 else 0)"
    model = bowl()
    assert client.solve(model, penalty=formula, report=str(tmp_path / "r.json")) == "optimal"
    assert [model.x(), model.y(), model.u(), model.v()] == close([0.5, 1.5, 1, 2])
    report = json.loads((tmp_path / "r.json").read_text())
    assert (report["method"], report["lagrangian"], report["options"]["penalty"]) == ("primal-dual", "penalty", formula)


def test_the_probe_finds_the_solver_and_rc_is_filled(by_name):
    assert by_name.solver.available()
    model = bowl()
    model.rc = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    by_name.solve(model)
    assert [model.rc[model.y], model.rc[model.v]] == close([2, -4])


def test_named_expressions(client):
    model = new_model(x=FREE, y=(0, 3))
    model.e = pyo.Expression(expr=model.y**2 + 2 * model.y)
    model.h = pyo.Expression(expr=0.5 * model.e)
    model.cost = pyo.Objective(expr=(model.h - 4) ** 2 + (model.x - model.e) ** 2)
    assert client.solve(model) == "optimal"
    assert [model.x(), model.y()] == close([8, 2])


def test_a_solved_model_is_resolved_at_once(client):
    model = chain()
    assert client.solve(model) == "optimal"
    assert client.iterations > 5
    keep_bound_multipliers(model)
    assert client.solve(model, warm_start_init_point="yes") == "optimal"
    assert client.iterations <= 2


def test_a_warm_sweep_needs_a_third_of_the_iterations(by_name):
    model = chain()
    by_name.solve(model)
    warm = cold = 0
    for weight in (1.01, 1.02, 1.03, 1.04):
        fresh = chain(weight)
        by_name.solve(fresh)
        cold += by_name.iterations
        model.weight = weight
        keep_bound_multipliers(model)
        assert by_name.solve(model, warm_start_init_point="yes") == "optimal"
        warm += by_name.iterations
        assert model.energy() == close(fresh.energy())
    assert 3 * warm <= cold


def pairs():
    """y = max(0, x - 1) and z = min(2, x)."""
    model = new_model(x=FREE, y=FREE, z=FREE)
    model.cost = pyo.Objective(expr=(model.x - 3) ** 2 + (model.y - 3) ** 2 + (model.z - 3) ** 2)
    model.below = Complementarity(expr=complements(model.y >= 0, model.y - model.x + 1 >= 0))
    model.above = Complementarity(expr=complements(model.z <= 2, model.x - model.z >= 0))
    return model


def test_complementarity(client, by_name):
    model = pairs()
    if client is not by_name:
        pyo.TransformationFactory("mpec.nl").apply_to(model)
    assert client.solve(model) == "optimal"
    assert [model.x(), model.y(), model.z()] == close([3.5, 2.5, 2])


def infeasible():
    model = new_model(x=FREE, y=FREE, z=(0, 5))
    model.cost = pyo.Objective(expr=model.x + model.z)
    model.disc = pyo.Constraint(expr=model.x**2 + model.y**2 <= 1)
    model.line = pyo.Constraint(expr=model.x + model.y >= 3)
    model.harmless = pyo.Constraint(expr=model.x + model.z <= 9)
    return model


def test_an_infeasible_model(client):
    assert client.solve(infeasible()) == "infeasible"


def test_a_conflict_comes_back_in_the_iis_suffix(by_name):
    model = infeasible()
    model.iis = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    assert by_name.solve(model, iisfind="yes") == "infeasible"
    assert {part.name: value for part, value in model.iis.items()} == {"disc": 3, "line": 1}


def test_the_table_of_that_suffix_upsets_no_client(client):
    assert client.solve(infeasible(), iisfind="yes") == "infeasible"


def test_a_limit_with_ipopts_own_options_beside_it(client):
    assert client.solve(chain(), max_iter=2, linear_solver="ma57", mu_strategy="adaptive") == "maxIterations"
    assert client.iterations == 2


def test_options_that_travel_in_a_file(as_ipopt, contrib):
    assert as_ipopt.solve(chain(), OF_max_iter=2) == "maxIterations"
    assert contrib.solve(chain(), max_wall_time=0, evaluator="java") == "maxIterations"


@pytest.fixture(scope="module")
def library(compile_c):
    return compile_c("functions", "-shared", "-fPIC")


def calling(library, function):
    model = new_model(x=(0.1, None))
    model.f = pyo.ExternalFunction(library=library, function=function)
    model.cost = pyo.Objective(expr=model.f(model.x) - 12 * model.x)
    return model


def test_an_imported_function(client, library):
    model = calling(library, "cube")
    assert client.solve(model) == "optimal"
    assert model.x() == close(2)


def test_an_imported_function_without_second_derivatives(by_name, library):
    model = calling(library, "rough_cube")
    assert by_name.solve(model) == "optimal"
    assert model.x() == close(2)


def test_an_imported_function_with_a_string_in_named_expressions(client, library):
    model = new_model(x=(0.1, None))
    model.spell = pyo.ExternalFunction(library=library, function="spell")
    model.cube = pyo.ExternalFunction(library=library, function="cube")
    model.twice = pyo.Expression(expr=model.spell("a", model.x) - ord("a"))
    model.volume = pyo.Expression(expr=model.cube(model.twice))
    model.cost = pyo.Objective(expr=model.volume - 12 * model.twice)
    assert client.solve(model) == "optimal"
    assert model.x() == close(1)


def test_an_imported_function_without_derivatives_says_so(by_name, library):
    results = by_name.solver.solve(calling(library, "bare_cube"), load_solutions=False)
    assert results.solver.id == 550
    assert "no derivatives here" in results.solver.message
