"""Integers and ordered sets, through real Pyomo. Expected values come from enumeration or are derived by hand."""

import itertools
import json
import math
import random
import subprocess

import pyomo.environ as pyo
import pytest
from pyomo.gdp import Disjunction

pytestmark = pytest.mark.usefixtures("resident")


@pytest.fixture
def solve(launcher):
    """Returns the result code and the message, and loads the point."""

    def solved(model, **options):
        results = pyo.SolverFactory("asl", executable=launcher, solver="jalsolve").solve(
            model, options=options, symbolic_solver_labels=True, load_solutions=False
        )
        if results.solver.id < 500:
            model.solutions.load_from(results)
        return results.solver.id, results.solver.message

    return solved


@pytest.fixture
def run(launcher, tmp_path):
    def ran(*words):
        return subprocess.run([launcher, *words], cwd=tmp_path, capture_output=True, text=True)

    return ran


def plants(count, seed=0):
    """Share a demand among plants with a fixed cost and a quadratic one. Open plants produce in inverse proportion."""
    draw = random.Random(seed)
    fixed = [draw.uniform(20, 30) for _ in range(count)]
    slope = [draw.uniform(0.8, 1.2) for _ in range(count)]
    demand = 2.5 * count
    model = pyo.ConcreteModel()
    model.open = pyo.Var(range(count), within=pyo.Binary)
    model.made = pyo.Var(range(count), bounds=(0, None))
    model.cost = pyo.Objective(expr=sum(fixed[k] * model.open[k] + slope[k] * model.made[k] ** 2 for k in range(count)))
    model.demand = pyo.Constraint(expr=sum(model.made.values()) == demand)
    model.switch = pyo.Constraint(range(count), rule=lambda _, k: model.made[k] <= 1e7 * model.open[k])
    subsets = (chosen for size in range(1, count + 1) for chosen in itertools.combinations(range(count), size))
    return model, min(
        sum(fixed[k] for k in chosen) + demand**2 / sum(1 / slope[k] for k in chosen) for chosen in subsets
    )


@pytest.mark.parametrize("evaluator", ["java", "asl"])
def test_binaries_are_whole_and_the_duals_are_those_of_the_fixed_model(solve, evaluator):
    model, optimum = plants(6)
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    code, message = solve(model, evaluator=evaluator)
    assert (code, model.cost()) == (2, pytest.approx(optimum, rel=1e-4))
    assert "relative gap" in message
    assert {switch.value for switch in model.open.values()} == {0, 1}
    assert all(model.made[k].value < 1e-9 for k in model.open if not model.open[k].value)
    variable_cost = model.cost() - fixed_cost(model)
    assert model.dual[model.demand] == pytest.approx(2 * variable_cost / 15, rel=1e-6)


def fixed_cost(model):
    idle = model.clone()
    idle.made.set_values(dict.fromkeys(idle.made, 0))
    return idle.cost()


def test_threads_change_no_byte_of_a_large_tree(run, tmp_path):
    model, optimum = plants(12)
    # A row that always holds, and is too wide for tangents. Only nonlinear relaxations are solved side by side.
    model.wide = pyo.Constraint(expr=pyo.sqrt(1 + sum(x**2 for x in model.made.values())) <= 31)
    model.write(str(tmp_path / "m.nl"))
    files = []
    for threads in 1, 3:
        log = run("m", "-AMPL", f"threads={threads}", "report=m.json").stdout
        files.append((tmp_path / "m.sol").read_bytes())
    assert files[0] == files[1]
    # With this many open nodes, a round has several.
    assert max(int(line.split()[2]) for line in log.splitlines() if line.startswith("b ")) >= 64
    report = json.loads((tmp_path / "m.json").read_text())
    assert report["search"]["integers"]["convex"]
    assert report["search"]["bound"] <= optimum <= report["result"]["objective"] + 1e-6


def test_a_limit_gives_the_best_point_and_the_bound_or_says_that_there_is_none(solve, run, tmp_path):
    model, optimum = plants(12)
    code, message = solve(model, mip_maxnodes=3, report=tmp_path / "m.html")
    assert code == 403
    assert float(message.split("lower bound ")[1].split(",")[0]) < optimum <= model.cost() + 1e-6
    assert "best integer point" in (tmp_path / "m.html").read_text()
    model.cubic = pyo.Constraint(expr=model.made[0] ** 3 + model.made[1] ** 3 == 77)
    code, message = solve(model, max_wall_time=0)
    assert code == 401
    assert "no integer point yet" in message


@pytest.mark.parametrize("form", ["SOS2", "CC"])
@pytest.mark.parametrize("seed", range(4))
def test_a_nonconvex_piecewise_term_is_solved(solve, form, seed):
    draw = random.Random(seed)
    heights = [draw.uniform(0, 5) for _ in range(9)]
    model = pyo.ConcreteModel()
    model.x, model.y = pyo.Var(bounds=(0, 8)), pyo.Var()
    model.curve = pyo.Piecewise(
        model.y, model.x, pw_pts=list(range(9)), f_rule=heights, pw_constr_type="EQ", pw_repn=form
    )
    model.cost = pyo.Objective(expr=model.y + 0.3 * (model.x - 3.3) ** 2)

    def least_on_piece(k):
        slope = heights[k + 1] - heights[k]
        x = min(max(3.3 - slope / 0.6, k), k + 1)
        return heights[k] + slope * (x - k) + 0.3 * (x - 3.3) ** 2

    assert solve(model)[0] == 2
    assert model.cost() == pytest.approx(min(map(least_on_piece, range(8))), rel=1e-4)


def test_one_member_of_an_sos1_is_left_and_it_may_be_negative(solve):
    wishes = [1, -4, 3, 2]
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(4))
    model.cost = pyo.Objective(expr=sum((model.x[k] - wish) ** 2 for k, wish in enumerate(wishes)))
    model.one = pyo.SOSConstraint(var=model.x, sos=1)
    assert solve(model)[0] == 2
    assert [x.value for x in model.x.values()] == [0, pytest.approx(-4), 0, 0]
    assert solve(model, relax_integrality=1)[0] == 0
    assert model.cost() == pytest.approx(0, abs=1e-9)


def test_a_disjunction_is_solved_after_its_big_m_transformation(solve):
    centres = [(0, 0), (5, 1), (2, 4)]
    model = pyo.ConcreteModel()
    x, y = model.x, model.y = pyo.Var(bounds=(-2, 8)), pyo.Var(bounds=(-2, 8))
    model.disc = Disjunction(expr=[[(x - a) ** 2 + (y - b) ** 2 <= 1] for a, b in centres])
    model.cost = pyo.Objective(expr=(x - 5) ** 2 + (y - 5) ** 2)
    pyo.TransformationFactory("gdp.bigm").apply_to(model)
    assert solve(model)[0] == 2
    assert model.cost() == pytest.approx((math.sqrt(10) - 1) ** 2, rel=1e-6)


def test_a_nonconvex_model_is_local_until_the_global_search_proves_it(solve):
    model = pyo.ConcreteModel()
    model.k, model.x = pyo.Var(within=pyo.Integers, bounds=(0, 20)), pyo.Var(bounds=(0, 1))
    model.gain = pyo.Objective(expr=pyo.sin(model.k) * model.x, sense=pyo.maximize)
    code, message = solve(model)
    assert code == 0
    assert "Better points may exist" in message
    assert solve(model, **{"global": "yes"})[0] == 2
    assert model.k.value == max(range(21), key=math.sin)


def test_priorities_decide_the_first_branching(solve):
    bounds = []
    for favourite in 0, 1:
        model = pyo.ConcreteModel()
        model.k = pyo.Var(range(2), range(2), within=pyo.Integers, bounds=(0, 9))
        model.cost = pyo.Objective(expr=sum((1 + 7 * i) * (model.k[i, j] - 4.5) ** 2 for i, j in model.k))
        # A row that always holds, and is not convex: chords would solve the model without a branching.
        model.wave = pyo.Constraint(expr=pyo.sin(sum(model.k.values())) <= 2)
        model.priority = pyo.Suffix(direction=pyo.Suffix.EXPORT, datatype=pyo.Suffix.INT)
        for j in range(2):
            model.priority[model.k[favourite, j]] = 1
        message = solve(model, max_nodes=1)[1]
        bounds.append(float(message.split("lower bound ")[1].split(",")[0]))
    assert bounds == pytest.approx([0.25, 2], abs=1e-4)


def test_an_equality_that_defines_the_objective_keeps_a_model_convex(solve):
    model = pyo.ConcreteModel()
    model.k, model.z = pyo.Var(within=pyo.Integers), pyo.Var()
    model.cost = pyo.Objective(expr=model.z)
    model.define = pyo.Constraint(expr=model.z == (model.k - 0.4) ** 2)
    assert (solve(model)[0], model.cost()) == (2, pytest.approx(0.16))


def test_a_node_whose_optimum_lies_far_away_is_not_cut_off(solve):
    model = pyo.ConcreteModel()
    b, x, y = model.b, model.x, model.y = pyo.Var(within=pyo.Binary), pyo.Var(), pyo.Var()
    flat = 1e-6 * ((x + y - 1e4 * (2 * b - 1)) ** 2 + (x - y) ** 2)
    model.cost = pyo.Objective(expr=flat + 100 * (b - 0.5) ** 2 - 0.1 * b)
    assert (solve(model)[0], model.cost()) == (2, pytest.approx(24.9))


def test_a_huge_big_m_loses_no_point(solve):
    model = pyo.ConcreteModel()
    model.b, model.k = pyo.Var(within=pyo.Binary), pyo.Var(within=pyo.Integers, bounds=(0, 3))
    model.cost = pyo.Objective(expr=0.5 * model.b - model.k)
    model.switch = pyo.Constraint(expr=0.1 * model.k <= 1e10 * model.b)
    assert (solve(model)[0], model.cost()) == (2, -2.5)


def test_an_unbounded_model_is_called_so(solve):
    model = pyo.ConcreteModel()
    model.k, model.x = pyo.Var(within=pyo.Binary), pyo.Var()
    model.cost = pyo.Objective(expr=model.x + (model.k - 0.4) ** 2)
    assert solve(model)[0] == 300


def test_a_conflict_that_needs_the_integers_is_found(solve):
    model = pyo.ConcreteModel()
    model.k = pyo.Var(range(3), within=pyo.Binary)
    model.cost = pyo.Objective(expr=sum(model.k.values()))
    model.same = pyo.Constraint(expr=model.k[0] == model.k[1])
    model.odd = pyo.Constraint(expr=model.k[0] + model.k[1] == 1)
    model.idle = pyo.Constraint(expr=model.k[0] + model.k[2] >= 1)
    code, message = solve(model, iisfind="yes")
    conflict = message.split("Conflict (proved)")[1]
    assert code == 201
    assert ["same" in conflict, "odd" in conflict, "idle" in conflict] == [True, True, False]


def test_check_confirms_the_solution_and_refuses_the_relaxation(run, tmp_path):
    plants(4)[0].write(str(tmp_path / "m.nl"), io_options={"symbolic_solver_labels": True})
    run("m", "-AMPL")
    assert run("check", "m").returncode == 0
    run("m", "-AMPL", "relax_integrality=1")
    assert run("check", "m", "relax_integrality=1").returncode == 0
    refusal = run("check", "m")
    assert refusal.returncode == 1
    assert "switch[" in refusal.stdout
