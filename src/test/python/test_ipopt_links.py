"""Pyomo's tools that run only a program named ipopt or ipopt_sens, through the links."""

import logging
import os
import subprocess

import pyomo.environ as pyo
import pytest
from pyomo.common import Executable
from pyomo.contrib import appsi
from pyomo.contrib.parmest.utils.ipopt_solver_wrapper import ipopt_solve_with_stats
from pyomo.contrib.sensitivity_toolbox.sens import sensitivity_calculation
from pyomo.contrib.solver.solvers.ipopt import Ipopt

pytestmark = pytest.mark.usefixtures("resident", "links")

NAMES = ["ipopt", "ipopt_sens"]


def close(expected):
    return pytest.approx(expected, abs=1e-6)


def link(launcher, folder):
    return subprocess.run([launcher, "--link-ipopt", folder], capture_output=True, text=True, check=False)


@pytest.fixture(scope="module")
def links(launcher, tmp_path_factory):
    folder = tmp_path_factory.mktemp("links") / "new folder"
    assert link(launcher, folder).returncode == 0
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PATH", f"{folder}{os.pathsep}{os.environ['PATH']}")
        for name in NAMES:
            Executable(name).rehash()
        yield folder
    for name in NAMES:
        Executable(name).rehash()


def disc(p=3.0):
    """The point of the unit disc that is nearest to (p, 4)."""
    model = pyo.ConcreteModel()
    model.p = pyo.Param(initialize=p, mutable=True)
    model.x = pyo.Var(bounds=(-2, 2))
    model.y = pyo.Var()
    model.inside = pyo.Constraint(expr=model.x**2 + model.y**2 <= 1)
    model.distance = pyo.Objective(expr=(model.x - model.p) ** 2 + (model.y - 4) ** 2)
    return model


def test_links_may_be_made_again_and_replace_nothing(launcher, links, tmp_path):
    assert link(launcher, links).returncode == 0
    (tmp_path / "ipopt_sens").write_text("the real one")
    refused = link(launcher, tmp_path)
    assert refused.returncode == 1
    assert "ipopt_sens exists" in refused.stderr
    assert [file.read_text() for file in tmp_path.iterdir()] == ["the real one"]


@pytest.mark.parametrize("interface", [lambda: pyo.SolverFactory("ipopt"), Ipopt, appsi.solvers.Ipopt])
def test_each_interface_finds_the_link_whatever_flags_java_is_given(monkeypatch, interface):
    monkeypatch.setenv("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC")
    # Pyomo remembers the answer for each executable.
    monkeypatch.setattr(Ipopt, "_exe_cache", {})
    solver, model = interface(), disc()
    assert solver.available()
    assert solver.version()[:2] == (3, 14)
    solver.solve(model)
    assert (model.x.value, model.y.value) == close((0.6, 0.8))


def test_contrib_solver_parses_the_log(caplog):
    solver, model = Ipopt(), disc()
    assert solver.available()
    assert solver.has_linear_solver("ma27")
    with caplog.at_level(logging.WARNING):
        results = solver.solve(model)
    info = results.extra_info
    assert not caplog.records
    assert f"after {info.iteration_count} iterations" in results.solver_log
    assert [row["iter"] for row in info.iteration_log] == list(range(info.iteration_count + 1))
    assert info.iteration_log[-1]["objective"] == close(16)
    assert info.incumbent_objective == close(16)
    assert (model.x.value, model.y.value) == close((0.6, 0.8))


def test_appsi_reads_the_solution_by_line_number():
    solver, model = appsi.solvers.Ipopt(), disc()
    model.x.setub(0)
    assert solver.solve(model).termination_condition.name == "optimal"
    assert (model.x.value, model.y.value) == close((0, 1))
    assert solver.get_duals()[model.inside] == close(-3)
    assert solver.get_reduced_costs()[model.x] == close(-6)

    model.far = pyo.Constraint(expr=model.y >= 2)
    solver.config.load_solution = False
    assert solver.solve(model).termination_condition.name == "infeasible"


@pytest.mark.parametrize("name", ["ipopt", "jalsolve"])
def test_parmest_reads_the_output_file(launcher, name):
    solver = pyo.SolverFactory(name) if name == "ipopt" else pyo.SolverFactory(name, executable=launcher)
    results, solved, iterations, _, regularisation = ipopt_solve_with_stats(disc(), solver)
    assert solved
    assert iterations > 0
    assert regularisation == "-"
    assert f"after {iterations} iterations" in results.solver.message


def test_the_sensitivity_toolbox_agrees_with_solving_again():
    model, moved = disc(), disc(3.001)
    solved = sensitivity_calculation("sipopt", model, [model.p], [3.001])
    pyo.SolverFactory("ipopt").solve(moved)
    assert (solved.x.value, solved.y.value) == close((0.6, 0.8))
    estimate = solved.sens_sol_state_1
    assert (estimate[solved.x], estimate[solved.y]) == close((moved.x.value, moved.y.value))
    assert solved.sens_sol_state_1_z_U[solved.x] == 0


def test_a_loop_of_warm_starts_keeps_no_old_multiplier(launcher):
    solver, model = pyo.SolverFactory("jalsolve", executable=launcher), disc()
    for name in ["rc", "ipopt_zL_out", "ipopt_zU_out"]:
        model.add_component(name, pyo.Suffix(direction=pyo.Suffix.IMPORT))
    model.x.setub(0)
    for p, lower, upper in [(3, 0, -6), (-3, 0, 0)]:
        model.p = p
        solver.solve(model)
        assert (model.ipopt_zL_out[model.x], model.ipopt_zU_out[model.x]) == close((lower, upper))
        assert (model.rc[model.x], model.rc[model.y]) == close((lower + upper, 0))


def test_pyomo_gets_the_figures_of_a_solve_without_a_step():
    results = Ipopt().solve(
        disc(), solver_options={"max_iter": 0}, load_solutions=False, raise_exception_on_nonoptimal_result=False
    )
    assert results.extra_info.incumbent_objective == close(3**2 + 4**2)
    assert results.extra_info.constraint_violation == 0
