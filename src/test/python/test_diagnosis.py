"""What is wrong with a model, as Pyomo and the reports receive it."""

import json
import re
import runpy
from pathlib import Path

import pyomo.environ as pyo
import pytest

PROJECT = Path(__file__).parents[3]
membrane = runpy.run_path(str(PROJECT / "nl-samples/write_samples.py"))["membrane"]

pytestmark = pytest.mark.usefixtures("resident")


@pytest.fixture
def solve(launcher, tmp_path):
    """Returns the message, and the text of a report with this ending."""

    def solved(model, ending="json", **options):
        report = tmp_path / f"report.{ending}"
        solver = pyo.SolverFactory("jalsolve", executable=launcher)
        results = solver.solve(model, options={"report": report, **options}, symbolic_solver_labels=True)
        return results.solver.message, report.read_text(encoding="utf-8")

    return solved


def names(entries):
    return [entry["name"] for entry in entries]


def with_suspects():
    """The manual's recipe for AMPL: suspects with equal bounds, and relative weights."""
    model = membrane()
    model.pressure.unfix()
    model.pressure.bounds = 35, 35
    model.feed = pyo.Var(bounds=(10, 10), initialize=10)
    model.water.set_value(model.fresh + model.brine == model.feed)
    model.salt.set_value(model.brine * model.osmotic == model.feed * 27)
    for name in ("lbpen", "ubpen"):
        model.add_component(name, suffix := pyo.Suffix(direction=pyo.Suffix.EXPORT))
        suffix[model.pressure], suffix[model.feed] = 1 / 35, 1 / 10
    return model


ONLY_SUFFIXES = {"feasrelax": 1, "lbpen": -1, "ubpen": -1, "rhspen": -1}


@pytest.mark.parametrize("evaluator", ["java", "asl"])
def test_suffixes_tell_which_parameter_must_change(solve, compile_c, evaluator):
    model = with_suspects()
    message, report = solve(model, evaluator=evaluator, **ONLY_SUFFIXES)

    assert "optimal solution (relaxed model)" in message
    assert "Raise the value of variable pressure by 11, from 35 to 46." in message
    assert model.pressure.value == pytest.approx(46)
    record = json.loads(report)
    assert (record["result"]["solved"], record["result"]["feasible"]) == (True, False)
    assert record["relaxation"]["penalty"] == pytest.approx(11 / 35)
    (change,) = record["relaxation"]["changes"]
    assert [change[key] for key in ("name", "side", "from", "to")] == ["pressure", "fixed", 35, pytest.approx(46)]


def test_the_json_report_lists_both_parts(solve):
    model = membrane()
    model.pressure.fix(50)
    model.again = pyo.Constraint(expr=2 * model.fresh == 8)
    model.price, model.bill = pyo.Var(), pyo.Var()
    model.billing = pyo.Constraint(expr=model.bill == model.price * model.fresh)

    structure = json.loads(solve(model)[1])["structure"]

    over, under = structure["overdetermined"], structure["underdetermined"]
    assert (over["excess"], names(over["rows"]), names(over["variables"])) == (1, ["demand", "again"], ["fresh"])
    assert (under["excess"], names(under["rows"]), names(under["variables"])) == (1, ["billing"], ["price", "bill"])
    assert [names(group) for group in structure["redundant"]] == [["again", "demand"]]


def test_the_json_report_lists_the_limits_in_the_way(solve):
    model = pyo.ConcreteModel()
    model.x, model.y, model.z = pyo.Var(), pyo.Var(), pyo.Var()
    model.ahead = pyo.Constraint(expr=model.x - model.y >= 1)
    model.level = pyo.Constraint(expr=model.y == model.z)
    model.behind = pyo.Constraint(expr=model.x - model.z <= 0)
    model.idle = pyo.Constraint(expr=model.x + model.y <= 100)
    obstacles = json.loads(solve(model)[1])["obstacles"]
    assert [(each["name"], each["side"]) for each in obstacles] == [("ahead", "lower"), ("behind", "upper")]


def test_the_html_report_opens_with_a_diagnosis_only_if_there_is_one(solve):
    sound = membrane()
    sound.pressure.fix(50)
    open_ended = membrane()
    open_ended.pressure.unfix()
    pages = {
        "Conflict": solve(membrane(), "html", iisfind="yes"),
        "Changes that make the model feasible": solve(with_suspects(), "html", **ONLY_SUFFIXES),
        "Under-determined part": solve(open_ended, "html"),
    }
    for heading, (_, page) in pages.items():
        assert re.findall(r"<h[23]>(.*?)<", page)[:2] == ["Diagnosis", heading]
    assert "Diagnosis" not in solve(sound, "html")[1]


def test_a_variable_is_at_its_bound_in_its_own_unit(solve):
    model = pyo.ConcreteModel()
    model.inside = pyo.Var(bounds=(1e-18, None), initialize=4e-12)
    model.pressed = pyo.Var(bounds=(1e-12, None), initialize=4e-12)
    model.cost = pyo.Objective(expr=(1e12 * model.inside - 2.2) ** 2 + 1e12 * model.pressed)
    page = solve(model, "html")[1]
    assert re.findall(r"<tr><td>(inside|pressed)</td>.*<td>(.*)</td>", page) == [
        ("inside", ""),
        ("pressed", "at lower"),
    ]
