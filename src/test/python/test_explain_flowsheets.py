"""`explain` finds the wrong specification that was planted in a flowsheet, and the value that mends it."""

import functools
import math

import flowsheets
import jalsolve
import pyomo.environ as pyo
import pytest
from flowsheets import FAULTS, Fault

pytestmark = pytest.mark.usefixtures("resident")


@pytest.fixture(scope="module")
def explained(launcher):
    """The place of the planted specification in the list, and its change."""

    @functools.cache
    def found(fault):
        changes = jalsolve.explain(fault.model(), limit=10, executable=launcher)
        return next((k, c) for k, c in enumerate(changes, start=1) if (c.name, c.side) == (fault.name, fault.side))

    return found


def ending(launcher, model):
    solver = pyo.SolverFactory("jalsolve", executable=launcher)
    return solver.solve(model, load_solutions=False).solver.termination_condition


@pytest.mark.parametrize("build", dict.fromkeys(fault.build for fault in FAULTS))
def test_a_flowsheet_solves_before_a_fault_is_planted(launcher, build):
    explanation = jalsolve.explain(build(), executable=launcher)
    assert (explanation.kind, list(explanation)) == ("feasible", [])


def test_nine_faults_of_ten_are_among_the_first_three(explained):
    missed = [str(fault) for fault in FAULTS if explained(fault)[0] > 3]
    assert len(missed) <= len(FAULTS) / 10, missed


@pytest.mark.parametrize("fault", FAULTS, ids=str)
def test_the_value_works_and_one_per_cent_less_does_not(launcher, explained, fault):
    _, change = explained(fault)
    assert change.old == fault.value
    assert change.action == ("raise" if change.new > fault.value else "lower")
    short = change.new * (0.99 if change.action == "raise" else 1.01)
    assert ending(launcher, fault.model(change.new)) == "optimal"
    assert ending(launcher, fault.model(short)) != "optimal"


def test_thresholds_that_can_be_derived_by_hand(explained):
    lift = 70 - 1500 * 0.075**2
    main_loss = 0.0826 * 0.02 * 1500 * 0.075**2 / 0.25**5
    spare_head = 20 + lift - main_loss - 35 - 20
    bubble_pressure = sum(
        share * math.exp(a - b / (365 - c))
        for share, a, b, c in [(0.3, 9.21, 2480, 40), (0.3, 9.28, 2790, 50), (0.4, 9.41, 3110, 55)]
    )
    thresholds = {
        Fault(flowsheets.reverse_osmosis, "feed", 16): 30 * 0.8 * 36 / 64,
        Fault(flowsheets.flash, "pressure", 3.5): bubble_pressure,
        Fault(flowsheets.pipes, "power", 40, "upper"): 9.81 * 0.075 * lift / 0.75,
        Fault(flowsheets.pipes, "bore_2", 0.1): (0.0826 * 0.02 * 900 * 0.02**2 / spare_head) ** 0.2,
        Fault(flowsheets.sludge, "age", 3): 1 / (3 * 6 / 66 - 0.06),
    }
    assert [explained(fault)[1].new for fault in thresholds] == pytest.approx(list(thresholds.values()), rel=1.1e-3)


def test_a_fault_planted_after_a_solve_comes_first(launcher):
    model = flowsheets.blending()
    pyo.SolverFactory("jalsolve", executable=launcher).solve(model)
    model.supply[2] = 60
    assert jalsolve.explain(model, executable=launcher)[0].component is model.supply[2]


def test_a_flowsheet_of_three_hundred_equations(launcher):
    model = flowsheets.reverse_osmosis(cells=50)
    model.pressure.fix(40)
    assert jalsolve.explain(model, executable=launcher)[0].component is model.pressure


def test_a_plant_that_is_shut_down_does_not_hide_the_nearest_value(launcher):
    model = flowsheets.column()
    model.feed.fix(290)
    first = jalsolve.explain(model, executable=launcher)[0]
    assert (first.name, first.new) == ("feed", pytest.approx(131, rel=0.01))


@pytest.mark.parametrize(("build", "name"), [(flowsheets.reverse_osmosis, "area"), (flowsheets.recycle, "k")])
def test_an_extra_specification(launcher, build, name):
    model = build()
    pyo.SolverFactory("jalsolve", executable=launcher).solve(model)
    extra = model.component(name)
    solved = extra.value
    extra.fix(0.9 * solved)
    explanation = jalsolve.explain(model, executable=launcher)
    assert explanation.kind == "overdetermined"
    assert (explanation[0].action, explanation[0].name, explanation[0].new) == ("free", name, pytest.approx(solved))


@pytest.mark.parametrize(("build", "name"), [(flowsheets.recycle, "volume"), (flowsheets.pipes, "source")])
def test_a_forgotten_specification(launcher, build, name):
    model = build()
    pyo.SolverFactory("jalsolve", executable=launcher).solve(model)
    forgotten = model.component(name)
    forgotten.unfix()
    explanation = jalsolve.explain(model, executable=launcher)
    assert explanation.kind == "underdetermined"
    assert (explanation[0].action, explanation[0].name, explanation[0].new) == ("fix", name, forgotten.value)
