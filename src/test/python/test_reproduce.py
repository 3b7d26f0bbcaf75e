"""The command that runs the papers' tables: small tables with the solver, and the reasons with made-up runs."""

import os
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pyomo.environ as pyo
import pytest

BENCH = Path(__file__).parents[2] / "bench"
sys.path.insert(0, str(BENCH))

from reproduce import birgin, burachik, goncalves, mallma_ramirez, netlib, printing, romero  # noqa: E402
from reproduce.runs import Run, Runner, Subproblem  # noqa: E402
from reproduce.study import Study  # noqa: E402
from reproduce.tables import Figure, Table, ours_alone  # noqa: E402
from scoring import cache, solvers  # noqa: E402
from scoring.judge import Answer, Judge, Point  # noqa: E402


@pytest.fixture
def reproduce(launcher, resident, judge_folder, tmp_path):
    def run(*words, solver=launcher):
        result = subprocess.run(
            [sys.executable, BENCH, "reproduce", solver, *words],
            cwd=tmp_path,
            env=os.environ | {"NLBENCH_CACHE": str(judge_folder)},
            capture_output=True,
            text=True,
        )
        assert result.returncode == 0, result.stderr
        return result.stdout

    return run


@pytest.fixture
def study(launcher, resident, judge_folder, tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "FOLDER", judge_folder)
    return Study(Runner(solvers.prepare(launcher), Judge(), 1, None), tmp_path, False, [], 2)


def write_program(path, power):
    model = pyo.ConcreteModel()
    model.x = x = pyo.Var(range(2), bounds=(0, None))
    model.cost = pyo.Objective(expr=x[0] ** power + 2 * x[1])
    model.demand = pyo.Constraint(expr=x[0] + x[1] == 3)
    model.write(str(path))


def ended(objective, code=0, subproblems=1):
    report = {"result": {"status": "made_up", "reason": ""}, "rows": [], "history": []}
    way = [Subproblem(k + 1, objective, 0, 0, 1) for k in range(subproblems)]
    return Run(report, way, Answer(code, Point(1, objective, 0, 0, False)))


def test_the_thesis_is_run_and_printed_beside_its_figures(reproduce, tmp_path):
    output = reproduce("--only", "mallma-ramirez", "--logs", "logs")
    assert re.search(r"hyper_3, iteration 1 +-12.8889633 \| -12.88896\d*\n", output)
    assert "Table 4.14\n  Not run" in output
    assert re.search(r"mallma-ramirez: \d+ figures, .* 0 are not explained", output)
    assert ["method=nested" in log.read_text() for log in (tmp_path / "logs").iterdir()] == [True] * 12


def test_four_variants_run_on_the_linear_programs_of_a_set(reproduce, tmp_path):
    write_program(tmp_path / "linear.nl", 1)
    write_program(tmp_path / "quadratic.nl", 2)
    output = reproduce("--only", "birgin", "--netlib", ".", "--limit", "20", "--logs", "logs")
    assert {log.name for log in (tmp_path / "logs").iterdir()} == {f"linear.variant{k}.log" for k in (1, 2, 3, 4)}
    assert re.search(r"KKT point \(SC0\) +24 \(24%\) \| 1 \(100%\).* 0 \(0%\) \|.* 52 \(53%\) \|.* - \| 1 ", output)


def test_netlib_is_skipped_without_a_set_and_a_wrong_set_is_refused(reproduce, tmp_path):
    assert "Tables 2 and 3\n  Skipped" in reproduce("--only", "birgin")
    write_program(tmp_path / "quadratic.nl", 2)
    with pytest.raises(SystemExit, match="no linear program"):
        netlib.linear_programs(tmp_path)
    with pytest.raises(SystemExit, match="no such set"):
        netlib.linear_programs(tmp_path / "absent")


def test_a_solver_without_answers_agrees_with_nothing(reproduce):
    assert "0 agree, 0 differ for a reason given" in reproduce("--only", "mallma-ramirez", solver="true")


@pytest.mark.parametrize("instance", [goncalves.TABLE_1[6], goncalves.TABLE_3[0]], ids=["solved", "infeasible"])
def test_subproblems_are_counted_up_to_the_papers_exit(study, instance):
    run = study.runner.run(goncalves.job(study, replace(instance, quick_starts=5), "rational"))
    assert goncalves.result(instance, run).agrees
    assert goncalves.searched(run) == 3 < len(run.subproblems)


@pytest.mark.parametrize(
    ("instance", "excess", "violation", "passes"),
    [
        (goncalves.TABLE_1[1], -1e-3, 1e-5, True),
        (goncalves.TABLE_1[1], 1e-3, 1e-5, False),
        (goncalves.TABLE_1[1], 0, 1e-3, False),
        (goncalves.TABLE_2[0], 1e-3, 1e-5, True),
        (goncalves.TABLE_2[0], -1e-3, 1e-5, False),
    ],
)
def test_a_global_solution_is_feasible_and_no_worse_than_the_optimum(instance, excess, violation, passes):
    at_exit = Subproblem(1, instance.objective + excess, violation, 0, 1)
    assert goncalves.is_global(instance, replace(ended(instance.objective), subproblems=[at_exit])) == passes


def test_random_starts_differ_and_find_the_printed_minimum(study):
    ends = burachik.sample(study, "l1_hs79", (-4, 4), 3, "test", f"{burachik.OPTIONS} multiplier_init=0.3")
    assert len({tuple(burachik.drawn(burachik.PROBLEMS["l1_hs79"], (-4, 4), seed).start) for seed in range(3)}) == 3
    assert all(figure.agrees for figure in burachik.shares(burachik.TABLE_1, ends).values())


def test_a_table_shows_only_the_reasons_of_its_differences():
    figures = [Figure("1", "1", True, "unused"), Figure("1", "2", False, "why"), Figure("1", "3", False)]
    table = Table("T", "note", "abcd", [("row", [*figures, ours_alone("4")])])
    assert list(printing.table_lines(table))[3:] == [
        "  row   1 | 1   1 | 2 [1]   1 | 3 [?]   - | 4",
        "  [1] why",
        "  [?] not explained",
    ]
    assert printing.tally([table]).startswith("3 figures, of which 1 agree, 1 differ for a reason given, and 1 are")


def test_an_erratum_explains_only_the_known_minimum():
    assert romero.objective("hs79", None, ended(0.0787768)).reason
    assert not romero.objective("hs79", None, ended(13.97)).reason
    assert not romero.objective("506", 1.4142, ended(1)).reason
    assert not romero.objective("506", 1.4142, ended(-1.4142, code=500)).reason


def test_the_stopping_rule_explains_only_a_stop_at_the_final_objective():
    example = mallma_ramirez.EXAMPLES[1]
    assert mallma_ramirez.iterations(example, ended(-44, subproblems=9)).reason
    for run in ended(-44, subproblems=4), ended(-44, subproblems=11), ended(-43, subproblems=9):
        assert not mallma_ramirez.iterations(example, run).reason


def test_chance_explains_only_a_likely_sample():
    assert burachik.share(16.7, 3, 10).reason
    assert not burachik.share(16.7, 8, 10).reason
    assert not burachik.share(16.7, 0, 100).reason
    assert not burachik.share(100, 99, 100).reason
    assert not any(figure.reason for figure in burachik.shares(burachik.TABLE_3, [burachik.End(None, 3)]).values())


def test_the_time_limit_explains_only_runs_that_it_cut_short():
    def reason(ending, limit):
        return birgin.endings(3, [birgin.End(ending, None, 1, False)] * 10, limit)[birgin.KKT].reason

    assert "10 were cut off" in reason(birgin.OUT_OF_TIME, 2)
    assert not reason(birgin.OUT_OF_TIME, 600)
    assert not reason(birgin.NO_PROGRESS, 2)
    assert not reason(birgin.KKT, 2)
