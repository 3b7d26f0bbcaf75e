"""The suffixes bestbound, relmipgap and absmipgap, through real Pyomo. Expected values are derived by hand."""

import subprocess
from math import inf

import pyomo.environ as pyo
import pytest
from pyomo.common import Executable
from pyomo.contrib import appsi
from pyomo.contrib.solver.solvers.ipopt import Ipopt

pytestmark = pytest.mark.usefixtures("resident")

NAMES = ["bestbound", "relmipgap", "absmipgap"]
ALL = {"bestbound": 1, "return_mipgap": 3}
BOTH_SENSES = pytest.mark.parametrize("sign", [1, -1], ids=["minimise", "maximise"])


def close(expected):
    return pytest.approx(expected, abs=1e-6)


def nearest(sign, count=3, within=pyo.Integers):
    """The best whole sum is 1, and costs 2.16. The relaxation costs 2, even after a branch on any one variable."""
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(count), within=within, bounds=(0, 5), initialize=lambda _, k: int(k == 0))
    cost = 2 + (sum(model.x.values()) - 1.4) ** 2
    model.goal = pyo.Objective(expr=sign * cost, sense=pyo.minimize if sign > 0 else pyo.maximize)
    for name in NAMES:
        model.add_component(name, pyo.Suffix(direction=pyo.Suffix.IMPORT))
    return model


def figures(model, owner):
    return [model.component(name)[owner] for name in NAMES]


@pytest.fixture
def solve(launcher):
    """Returns the result code, and loads the point and the suffixes."""
    solver = pyo.SolverFactory("asl", executable=launcher, solver="jalsolve")
    return lambda model, **options: solver.solve(model, options=ALL | options).solver.id


@pytest.fixture(scope="module")
def ipopt(launcher, tmp_path_factory):
    folder = tmp_path_factory.mktemp("links")
    subprocess.run([launcher, "--link-ipopt", folder], check=True)
    return str(folder / "ipopt")


@BOTH_SENSES
def test_a_finished_search_closes_the_gap(solve, sign):
    model = nearest(sign)
    assert solve(model, mipgap=0) == 2
    assert figures(model, model.goal) == close([sign * 2.16, 0, 0])


@BOTH_SENSES
def test_a_node_limit_leaves_a_bound_from_the_relaxation_up(solve, sign):
    model = nearest(sign, count=12)
    assert solve(model, max_nodes=1) == 403
    bound, relative, absolute = figures(model, model.goal)
    assert 2 - 1e-6 <= sign * bound < 2.159
    assert [relative, absolute] == close([1 - sign * bound / 2.16, 2.16 - sign * bound])


@BOTH_SENSES
@pytest.mark.parametrize("gap", [{"mipgap": 0.2}, {"mip:gap": 0.2}, {"mipgapabs": 0.432}, {"mip:gapabs": 0.432}])
def test_the_drivers_gaps_end_the_search(solve, sign, gap):
    """A fifth of 2.16 is 0.432, so the relaxation already meets the gap."""
    model = nearest(sign)
    assert solve(model, **gap) == 2
    bound, relative, absolute = figures(model, model.goal)
    assert 2 - 1e-6 <= sign * bound <= 2.16
    assert [relative, absolute] == close([1 - sign * bound / 2.16, 2.16 - sign * bound])


@BOTH_SENSES
def test_without_an_integer_point_there_is_a_bound_but_no_gap(solve, sign):
    """The ball holds no whole point. Its least sum is 6 - sqrt(12)."""
    model = nearest(sign, count=12)
    model.ball = pyo.Constraint(expr=pyo.sqrt(sum((x - 0.5) ** 2 for x in model.x.values())) <= 1)
    assert solve(model, max_nodes=1) == 403
    bound, *gaps = figures(model, model.goal)
    assert 2 + (4.6 - 12**0.5) ** 2 - 1e-4 <= sign * bound < inf
    assert gaps == [inf, inf]


@BOTH_SENSES
def test_a_local_solve_proves_no_bound(solve, sign):
    model = nearest(sign, within=pyo.Reals)
    assert solve(model) == 0
    assert figures(model, model.goal) == [-sign * inf, inf, inf]


def test_the_newer_interface_reads_the_objectives_and_the_problems(ipopt):
    model = nearest(-1)
    Ipopt(executable=ipopt).solve(model, solver_options=ALL | {"mipgap": 0})
    assert figures(model, model.goal) == figures(model, None) == close([-2.16, 0, 0])
    model = nearest(-1, within=pyo.Reals)
    Ipopt(executable=ipopt).solve(model, solver_options=ALL)
    assert figures(model, model.goal) == figures(model, None) == [inf, inf, inf]


def test_appsi_still_finds_its_lines(ipopt):
    model = nearest(1, count=1, within=pyo.Reals)
    model.x[0].setlb(2)
    solver = appsi.solvers.Ipopt()
    solver.config.executable = Executable(ipopt)
    solver.ipopt_options = dict(ALL)
    solver.solve(model)
    assert solver.get_reduced_costs()[model.x[0]] == close(1.2)


def test_the_asl_reads_a_file_with_infinite_suffixes(launcher, compile_c, sample):
    stub = sample("hs71")
    subprocess.run([launcher, stub, "-AMPL", "bestbound=1", "return_mipgap=3"], check=True)
    assert "-Infinity" in stub.with_suffix(".sol").read_text()
    reader = compile_c("ampl_side", "-lamplsolver", "-lm", "-ldl")
    assert subprocess.run([reader, "read", stub], check=True, capture_output=True, text=True).stdout.startswith("0\n")
