"""`jalsolve.explain` on models whose answers can be read off."""

import dataclasses
import io
import os
import subprocess
import sys
from pathlib import Path

import flowsheets
import jalsolve
import pyomo.environ as pyo
import pytest
from pyomo.gdp import Disjunction
from pyomo.mpec import Complementarity, complements

PACKAGES = Path(jalsolve.__file__).parents[1]

pytestmark = pytest.mark.usefixtures("resident")


@pytest.fixture
def explain(launcher):
    return lambda model, **keywords: jalsolve.explain(model, executable=launcher, **keywords)


def listed(explanation):
    return [(change.action, change.name, change.side, change.new) for change in explanation]


def near(number):
    return pytest.approx(number, rel=1.1e-3)


def tank(m=None):
    """The level would be 16, but may be at most 9."""
    m = pyo.ConcreteModel() if m is None else m
    m.inflow = pyo.Var(initialize=8)
    m.inflow.fix()
    m.valve = pyo.Param(initialize=2, mutable=True)
    m.level = pyo.Var(bounds=(0, 9))
    m.balance = pyo.Constraint(expr=m.inflow == m.valve * pyo.sqrt(m.level))
    return m


TANK = [
    ("lower", "inflow", None, near(6)),
    ("raise", "valve", None, near(8 / 3)),
    ("raise", "level", "upper", near(16)),
]


def mixer():
    m = pyo.ConcreteModel()
    m.a, m.b, m.total = pyo.Var(initialize=2), pyo.Var(initialize=3), pyo.Var()
    m.balance = pyo.Constraint(expr=m.total == m.a + m.b)
    m.a.fix()
    m.b.fix()
    return m


def picture(model):
    text = io.StringIO()
    model.pprint(ostream=text)
    return text.getvalue(), sorted(vars(model))


def test_the_changes_are_printed_and_returned(explain, capsys):
    model = tank()
    explanation = explain(model)
    assert capsys.readouterr().out == f"{explanation}\n"
    assert str(explanation).splitlines()[1:] == [
        "  1. lower inflow from 8 to at most 5.999 (-25%)",
        "  2. raise valve from 2 to at least 2.667 (+33%)",
        "  3. raise the upper limit of level from 9 to at least 16.01 (+78%)",
    ]
    assert (explanation.kind, explanation.joint) == ("infeasible", False)
    assert [id(change.component) for change in explanation] == [id(model.inflow), id(model.valve), id(model.level)]
    assert [(change.old, change.new) for change in explanation[:2]] == [(8, 5.999), (2, 2.667)]
    with pytest.raises(dataclasses.FrozenInstanceError):
        explanation[0].new = 1


def test_a_change_ranks_by_its_ratio(explain):
    m = pyo.ConcreteModel()
    flowsheets.fixed(m, a=10, b=1)
    m.x = pyo.Var(bounds=(0, None))
    m.balance = pyo.Constraint(expr=m.x == m.b - 0.4 * m.a + 2.4 * (m.b - 1) + 0.9)
    # A fall of 52.5% is a larger ratio than a rise of 62%.
    assert listed(explain(m)) == [("raise", "b", None, near(5.5 / 3.4)), ("lower", "a", None, near(4.75))]


def test_keep_and_limit(explain):
    model = tank()
    assert listed(explain(model, limit=1)) == TANK[:1]
    assert listed(explain(model, keep=[model.inflow, model.level])) == TANK[1:2]
    nothing = explain(model, keep=model)
    assert (nothing.kind, list(nothing)) == ("infeasible", [])
    assert "No change" in str(nothing)


def test_the_model_is_only_read(explain):
    model = tank()
    model.cost = pyo.Objective(expr=model.level)
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT_EXPORT)
    model.scaling_factor = pyo.Suffix(direction=pyo.Suffix.EXPORT)
    model.scaling_factor.update([(model.level, 0.1), (model.inflow, 0.1), (model.balance, 10)])
    before = picture(model)
    assert listed(explain(model, options={"nlp_scaling_method": "user-scaling"})) == TANK
    assert picture(model) == before
    with pytest.raises(RuntimeError, match="no_such_option"):
        explain(model, options={"no_such_option": 1})
    assert picture(model) == before


def test_a_block_that_uses_what_lies_outside_it(explain):
    model = pyo.ConcreteModel()
    model.rain = pyo.Param(initialize=3, mutable=True)
    model.never = pyo.Constraint(expr=model.rain <= 0)
    model.roof = pyo.Block()
    model.roof.flow = pyo.Var()
    model.roof.balance = pyo.Constraint(expr=model.roof.flow == 2 * model.rain)
    model.roof.gutter = pyo.Constraint(expr=pyo.inequality(1, model.roof.flow**2, 25))
    before = picture(model)
    assert listed(explain(model.roof)) == [
        ("lower", "rain", None, near(2.5)),
        ("raise", "roof.gutter", "upper", near(36)),
    ]
    assert picture(model) == before


def test_parameters_in_named_expressions_and_in_bounds(explain):
    m = pyo.ConcreteModel()
    flowsheets.parameters(m, radius=2, need=20)
    m.area = pyo.Expression(expr=m.need / 2)
    m.x = pyo.Var(within=pyo.NonNegativeReals, bounds=(None, m.radius**2))
    m.enough = pyo.Constraint(expr=m.x >= m.area)
    assert listed(explain(m)) == [("raise", "radius", None, near(10**0.5)), ("lower", "need", None, near(8))]


def test_the_right_hand_side_of_an_equality(explain):
    m = pyo.ConcreteModel()
    m.x, m.y = pyo.Var(), pyo.Var(bounds=(0, 1))
    m.target = pyo.Constraint(expr=m.x == 12)
    m.share = pyo.Constraint(expr=m.x == 10 * m.y)
    assert listed(explain(m)) == [("lower", "target", "both", near(10))]


def test_a_fixed_variable_stays_within_its_bounds(explain):
    model = tank()
    model.inflow.setlb(7)
    assert listed(explain(model)) == TANK[1:]


def test_a_variable_that_is_fixed_outside_its_bounds(explain):
    model = mixer()
    model.a.setub(1.5)
    assert sorted(listed(explain(model))) == [("lower", "a", None, near(1.5)), ("raise", "a", "upper", near(2))]


def test_a_value_at_which_the_model_is_undefined(explain, caplog):
    m = pyo.ConcreteModel()
    flowsheets.fixed(m, head=3)
    m.flow = pyo.Var(bounds=(1, None))
    m.weir = pyo.Constraint(expr=m.flow == pyo.sqrt(m.head - 4))
    assert listed(explain(m)) == [("raise", "head", None, near(5))]
    assert not caplog.records


def test_a_value_of_zero_and_a_wrong_sign(explain):
    m = pyo.ConcreteModel()
    flowsheets.parameters(m, duty=-50, spare=0)
    m.rise = pyo.Var(within=pyo.NonNegativeReals)
    m.balance = pyo.Constraint(expr=4 * m.rise + 20 == m.duty + m.spare)
    assert listed(explain(m)) == [("raise", "duty", None, near(20)), ("raise", "spare", None, near(70))]


@pytest.mark.parametrize(("factor", "action", "threshold"), [(1e5, "lower", 6), (1e-5, "raise", 2)])
def test_a_value_in_the_wrong_units(explain, factor, action, threshold):
    model = tank()
    model.level.setlb(1)
    model.inflow.fix(4 * factor)
    assert (action, "inflow", None, near(threshold)) in listed(explain(model))


def test_a_model_with_no_free_variable(explain):
    m = pyo.ConcreteModel()
    flowsheets.fixed(m, x=3)
    m.cap = pyo.Constraint(expr=m.x**2 <= 4)
    assert listed(explain(m)) == [("lower", "x", None, near(2)), ("raise", "cap", "upper", near(9))]


def test_integers_stay_whole(explain):
    m = pyo.ConcreteModel()
    m.pumps = pyo.Var(within=pyo.NonNegativeIntegers, initialize=2)
    m.pumps.fix()
    m.running = pyo.Var(within=pyo.NonNegativeIntegers)
    m.enough = pyo.Constraint(expr=30 * m.running >= 100)
    m.installed = pyo.Constraint(expr=m.running <= m.pumps)
    assert listed(explain(m)) == [("lower", "enough", "lower", near(60)), ("raise", "pumps", None, 4)]


@pytest.mark.parametrize("kind", ["complementarity", "set"])
def test_only_one_of_two_may_be_positive(explain, kind):
    m = pyo.ConcreteModel()
    flowsheets.parameters(m, need=1.5)
    m.x = pyo.Var([1, 2], bounds=(0, 1))
    m.enough = pyo.Constraint(expr=m.x[1] + m.x[2] >= m.need)
    if kind == "set":
        m.either = pyo.SOSConstraint(var=m.x, sos=1)
    else:
        m.either = Complementarity(expr=complements(m.x[1] >= 0, m.x[2] >= 0))
    assert listed(explain(m)) == [("lower", "need", None, near(1))]


def test_an_imported_function(explain, compile_c):
    m = pyo.ConcreteModel()
    m.cube = pyo.ExternalFunction(library=compile_c("functions", "-shared", "-fPIC"), function="cube")
    flowsheets.parameters(m, side=3)
    m.volume = pyo.Var(bounds=(0, 8))
    m.shape = pyo.Constraint(expr=m.volume == m.cube(m.side))
    assert listed(explain(m)) == [("lower", "side", None, near(2)), ("raise", "volume", "upper", near(27))]


def test_property_data_are_tried_only_if_nothing_else_helps(explain):
    model = flowsheets.reverse_osmosis()
    model.pressure.fix(40)
    assert not any(change.name.startswith("water.") for change in explain(model, limit=20))
    others = [part for part in model.component_objects(descend_into=False) if part is not model.water]
    assert explain(model, keep=others)[0].component is model.water.osmotic_1


def test_one_wrong_number_among_hundreds(explain):
    m = pyo.ConcreteModel()
    flowsheets.parameters(m, part=dict.fromkeys(range(200), 1) | {170: 400})
    m.total = pyo.Var(bounds=(0, 500))
    m.sum = pyo.Constraint(expr=m.total == sum(m.part.values()))
    assert listed(explain(m, limit=2)) == [
        ("raise", "total", "upper", near(599)),
        ("lower", "part[170]", None, near(301)),
    ]


def test_two_faults_need_a_joint_change(explain):
    model = pyo.ConcreteModel()
    model.tank = pyo.Block([1, 2, 3], rule=lambda block, _: tank(block))
    model.tank[2].inflow.fix(12)
    model.tank[3].inflow.fix(4)
    explanation = explain(model, keep=[model.tank[k].valve for k in model.tank])
    assert explanation.joint
    assert "No single change" in str(explanation)
    assert listed(explanation) == [("lower", f"tank[{k}].inflow", None, near(6)) for k in (1, 2)]


def test_a_joint_change_in_which_one_value_depends_on_the_other(explain):
    m = pyo.ConcreteModel()
    flowsheets.fixed(m, speed=1, motor=2)
    m.power = pyo.Var()
    m.law = pyo.Constraint(expr=m.power == m.speed**3)
    m.enough = pyo.Constraint(expr=m.speed >= 3)
    m.safe = pyo.Constraint(expr=m.power <= m.motor)
    speed, motor = explain(m, keep=[m.enough])
    assert (speed.action, speed.new, motor.action, motor.new) == ("raise", near(3), "raise", near(speed.new**3))
    assert motor.new >= speed.new**3


def test_too_many_equations_that_disagree(explain):
    model = mixer()
    model.total.fix(5.5)
    explanation = explain(model)
    assert explanation.kind == "overdetermined"
    assert listed(explanation) == [
        ("free", name, None, near(new)) for name, new in [("total", 5), ("b", 3.5), ("a", 2.5)]
    ]
    assert str(explanation[0]) == "free total, which then goes from 5.5 to 5 (-9.1%)"


def test_a_variable_to_free_comes_before_a_parameter_to_set(explain):
    model = mixer()
    flowsheets.parameters(model, wanted=5.5)
    model.target = pyo.Constraint(expr=model.total == model.wanted)
    assert listed(explain(model))[1:] == [("free", "a", None, near(2.5)), ("set", "wanted", None, near(5))]


def test_too_many_specifications_that_agree(explain):
    model = mixer()
    model.total.fix(5)
    explanation = explain(model)
    assert explanation.kind == "redundant"
    assert sorted(listed(explanation)) == [
        ("free", name, None, near(new)) for name, new in [("a", 2), ("b", 3), ("total", 5)]
    ]


def test_an_equation_that_follows_from_another(explain):
    model = mixer()
    model.again = pyo.Constraint(expr=2 * model.total - 2 * model.a == 2 * model.b)
    explanation = explain(model)
    assert (explanation.kind, list(explanation)) == ("redundant", [])
    assert [sorted(row.name for row in group) for group in explanation.dependent] == [["again", "balance"]]
    assert "again" in str(explanation)


def test_a_spare_equation_does_not_hide_a_wrong_value(explain):
    model = tank()
    model.again = pyo.Constraint(expr=2 * model.inflow == 2 * model.valve * pyo.sqrt(model.level))
    explanation = explain(model)
    assert (explanation.kind, listed(explanation)) == ("infeasible", TANK)


def test_a_degree_of_freedom_is_wrong_only_without_an_objective(explain):
    model = mixer()
    model.b.unfix()
    model.c = pyo.Var()
    model.settled = pyo.Constraint(expr=model.c == model.a**2)
    explanation = explain(model)
    assert explanation.kind == "underdetermined"
    assert [(change.action, change.name) for change in explanation] == [("fix", "b"), ("fix", "total")]
    assert explanation[0].new == 3
    model.cost = pyo.Objective(expr=model.total**2)
    assert str(explain(model)) == "The model solves as it is."


def test_an_unbounded_model_is_feasible(explain):
    model = mixer()
    model.b.unfix()
    model.cost = pyo.Objective(expr=model.total)
    explanation = explain(model)
    assert (explanation.kind, list(explanation)) == ("feasible", [])
    assert "unbounded" in str(explanation)


def test_nothing_is_claimed_if_no_solve_ends(explain):
    model = flowsheets.recycle()
    explanation = explain(model, options={"max_iter": 0})
    assert (explanation.kind, list(explanation)) == ("unknown", [])


def test_what_cannot_be_explained(explain):
    with pytest.raises(TypeError, match="Pyomo model"):
        explain("model.nl")
    with pytest.raises(ValueError, match="create_instance"):
        explain(pyo.AbstractModel())
    model = tank()
    with pytest.raises(TypeError, match="keep"):
        explain(model, keep=["inflow"])
    with pytest.raises(ValueError, match="limit"):
        explain(model, limit=0)
    with pytest.raises(FileNotFoundError, match="nowhere"):
        jalsolve.explain(model, executable="nowhere/jalsolve")
    model.inflow.fix(None)
    with pytest.raises(ValueError, match="inflow has no value"):
        explain(model)
    model = tank()
    model.choice = Disjunction(expr=[[model.level <= 1], [model.level >= 2]])
    with pytest.raises(ValueError, match="Transform"):
        explain(model)


def python(program, *flags):
    environment = os.environ | {"PYTHONPATH": f"{PACKAGES}{os.pathsep}{Path(__file__).parent}"}
    return subprocess.run([sys.executable, *flags, "-c", program], env=environment, capture_output=True, text=True)


def test_without_pyomo_only_explain_fails(launcher):
    done = python("import jalsolve; print(jalsolve.__version__); jalsolve.explain(None)", "-S")
    assert done.stdout.strip() == subprocess.check_output([launcher, "-v"], text=True).split()[1]
    assert "needs Pyomo" in done.stderr


def test_a_clone_finds_its_launcher(launcher):
    done = python("import flowsheets, jalsolve; jalsolve.explain(flowsheets.pipes())")
    assert (done.stdout, done.stderr) == ("The model solves as it is.\n", "")


def test_units(explain):
    m = pyo.ConcreteModel()
    m.pump = pyo.Param(initialize=20, mutable=True, units=pyo.units.bar)
    m.outlet = pyo.Var(bounds=(2.5e6 * pyo.units.Pa, None), units=pyo.units.Pa)
    m.loss = pyo.Constraint(expr=m.outlet == pyo.units.convert(m.pump - 1 * pyo.units.bar, pyo.units.Pa))
    assert listed(explain(m)) == [("raise", "pump", None, near(26)), ("lower", "outlet", "lower", near(1.9e6))]


def test_a_redundant_equation_does_not_hide_a_missing_specification(explain):
    m = pyo.ConcreteModel()
    m.x, m.y = pyo.Var(initialize=1), pyo.Var(initialize=1)
    m.total = pyo.Constraint(expr=m.x + m.y == 2)
    m.twice = pyo.Constraint(expr=2 * m.x + 2 * m.y == 4)
    explanation = explain(m)
    assert explanation.kind == "underdetermined"
    assert listed(explanation) == [("fix", "x", None, 1), ("fix", "y", None, 1)]
    assert [{row.name for row in group} for group in explanation.dependent] == [{"total", "twice"}]


def test_a_relaxed_solve_does_not_pass_for_a_solution(explain):
    assert explain(tank(), options={"feasrelax": 1}).kind == "infeasible"
