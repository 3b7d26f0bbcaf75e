"""The random models with a known truth: that the truths hold, that the judge is strict, and jalsolve's verdicts."""

import math
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random

import pytest

sys.path.insert(0, str(Path(__file__).parents[2] / "bench"))

from models.truths import KINDS, cases, generate, named
from models.truths.judge import judge, judge_sol
from models.truths.model import combination, dot
from models.truths.nl import variable_order
from scoring import solvers
from scoring.judge import Judge
from scoring.truths import report, solve

BENCH = Path(__file__).parents[2] / "bench"
SEEDS = range(100)


def planted(*kinds):
    return [generate(kind, seed) for kind in kinds for seed in SEEDS]


def primals(case, x):
    return [x[j] * case.factors.variables[j] for j in variable_order(case.model)]


def sol_text(case, x, code):
    rows = len(case.model.rows)
    lines = ["mock", "", "Options", 3, 1, 1, 0, rows, rows, len(x), len(x), *[0] * rows, *primals(case, x)]
    return "".join(f"{line}\n" for line in [*lines, f"objno 0 {code}"])


def points_within_bounds(case, count=30):
    random = Random(case.name)
    for _ in range(count):
        yield [min(max(random.uniform(-6, 6), bound.lower), bound.upper) for bound in case.model.bounds]


def weighted_sides(case):
    """Each row that has a multiplier, as that multiplier, the body and the side."""
    pairs = zip(case.truth.multipliers, case.model.rows, strict=True)
    return [(y, row.body, row.sides.upper if y > 0 else row.sides.lower) for y, row in pairs if y]


def weighted_excess(case, x):
    return sum(y * (body.value(x) - side) for y, body, side in weighted_sides(case))


def test_jalsolve_gives_no_false_verdict_and_finds_every_infeasible_lp(launcher, resident):
    solver = solvers.prepare(launcher)
    with ThreadPoolExecutor(2) as pool:
        judgements = list(pool.map(lambda case: solve(solver, case), cases(300)))
    assert not [j.case.name for j in judgements if j.false or j.missed], report(judgements)


@pytest.mark.parametrize("lagrangian", ["cosh", "rounded-l1"])
def test_other_lagrangians_give_no_false_verdict(launcher, resident, lagrangian):
    """On a huge optimum of this seed, a run passes a level point that is no minimum."""
    words = ["truths", f"{launcher} lagrangian={lagrangian}", "--count", "30", "--seed", "41"]
    result = subprocess.run([sys.executable, BENCH, *words], capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr


def test_models_are_small_and_a_name_gives_the_same_model_again():
    for case in cases(900, seed=-3):
        assert 2 <= len(case.model.bounds) <= 12, case.name
        assert named(case.name).nl() == case.nl()
        assert case.model == generate(case.kind, case.seed).model


def test_planted_points_are_exactly_feasible():
    for case in planted("convex_lp", "convex_qp", "convex_nlp", "huge_optimum", "nonconvex", "unbounded_ray"):
        assert case.model.violation(case.truth.point) == 0, case.name


def test_farkas_certificates_hold_over_the_whole_box():
    for case in planted("infeasible_lp", "infeasible_lp_ray"):
        sides, bounds = weighted_sides(case), case.model.bounds
        total = combination(*((y, body.linear) for y, body, _ in sides))
        least = sum(a * (bounds[j].lower if a > 0 else bounds[j].upper) for j, a in total.items())
        assert least - sum(y * side for y, _, side in sides) >= 1, case.name


def test_nonlinear_certificates_hold_where_a_descent_ends():
    for case in planted("infeasible_nlp"):
        x = min(points_within_bounds(case), key=lambda x: weighted_excess(case, x))
        for step in [4] * 3 + [1] * 6 + [0.25] * 6:
            for j in range(len(x)):
                moves = [[*x[:j], x[j] + move, *x[j + 1 :]] for move in (0, -step, step)]
                inside = [z for z in moves if not case.model.bounds[j].violation([z[j]])]
                x = min(inside, key=lambda z: weighted_excess(case, z))
        assert weighted_excess(case, x) >= 1 - 1e-9, case.name


def test_the_lagrangian_of_a_convex_model_never_falls_below_the_optimum():
    for case in planted("convex_lp", "convex_qp", "convex_nlp"):
        model, point = case.model, case.truth.point
        near = [[*point[:j], point[j] + step, *point[j + 1 :]] for j in range(len(point)) for step in (-1e-3, 1e-3)]
        for x in [*near, *points_within_bounds(case)]:
            if all(bound.lower <= value <= bound.upper for bound, value in zip(model.bounds, x, strict=True)):
                gain = model.sense * (model.objective.value(x) - case.truth.optimum)
                assert gain + weighted_excess(case, x) >= -1e-9, case.name


def test_huge_optima_stay_below_what_solvers_take_for_infinity():
    for case in planted("huge_optimum"):
        assert 1e4 < abs(case.truth.optimum) < 1e20 / 2**20, case.name


def test_rays_improve_the_objective_and_meet_no_side():
    for case in planted("infeasible_lp_ray", "infeasible_nlp", "unbounded_ray"):
        model = case.model
        ray = [case.truth.ray.get(j, 0) for j in range(len(model.bounds))]
        assert model.sense * dot(model.objective.linear, ray) < 0, case.name
        rates = [*zip(ray, model.bounds, strict=True), *((dot(row.body.linear, ray), row.sides) for row in model.rows)]
        assert all(math.isinf(sides.upper if rate > 0 else sides.lower) for rate, sides in rates if rate), case.name
        terms = [term for body in (model.objective, *(row.body for row in model.rows)) for term in body.terms]
        assert not any(dot(argument.linear, ray) for term in terms for argument in term.arguments), case.name


def test_unbounded_models_have_ever_better_feasible_points():
    for case in planted("unbounded_ray", "unbounded_curve"):
        first, second, third = (case.model.sense * case.model.objective.value(x) for x in case.truth.path)
        assert second - third > first - second > 1, case.name
        assert max(map(case.model.violation, case.truth.path)) < 1e-12, case.name


def test_rescaling_rounds_nothing():
    for case in cases(300):
        scaled, x = case.factors.apply(case.model), next(points_within_bounds(case))
        z = [value * factor for value, factor in zip(x, case.factors.variables, strict=True)]
        assert case.unscaled(primals(case, x)) == x
        assert scaled.objective.value(z) == case.model.objective.value(x) * case.factors.objective
        for plain, row, factor in zip(case.model.rows, scaled.rows, case.factors.rows, strict=True):
            assert (row.body.value(z), row.sides) == (plain.body.value(x) * factor, plain.sides.times(factor))


def test_the_asl_reads_the_same_models(judge_folder, tmp_path, monkeypatch):
    monkeypatch.setenv("NLBENCH_CACHE", str(judge_folder))
    asl, file = Judge(), tmp_path / "model.nl"
    for case in cases(300):
        x = case.truth.point or next(points_within_bounds(case))
        file.write_text(case.nl())
        file.with_suffix(".sol").write_text(sol_text(case, x, 0))
        point = asl.answer(file).point
        assert point.sense == case.model.sense, case.name
        assert point.objective / case.factors.objective == pytest.approx(case.model.objective.value(x)), case.name
        if case.truth.point:
            assert point.violation < 1e-6, case.name
        else:
            assert point.violation > 0, case.name


@pytest.mark.parametrize(
    ("kind", "outcomes"),
    [
        ("infeasible_lp", "false undecided right right false undecided undecided"),
        ("convex_nlp", "right undecided local false false undecided undecided"),
        ("unbounded_ray", "false undecided local false right undecided undecided"),
    ],
)
def test_the_judge_holds_each_code_against_the_truth(kind, outcomes):
    case = generate(kind, 0, "each")
    values = primals(case, case.truth.point or [0] * len(case.model.bounds))
    judgements = [judge(case, code, values) for code in (0, 100, 200, 201, 300, 400, None)]
    assert [j.outcome for j in judgements] == outcomes.split()
    assert [j.code for j in judgements if j.missed] == ([0, 100, 300, 400, None] if kind == "infeasible_lp" else [])


def test_the_judge_catches_a_wrong_point_in_any_units(tmp_path):
    file = tmp_path / "model.sol"

    def verdict(case, x):
        file.write_text(sol_text(case, x, 0))
        return judge_sol(case, file)

    assert judge_sol(generate("convex_lp", 0), file).outcome == "undecided"
    for case in cases(300):
        if case.kind == "huge_optimum":
            point = case.truth.point
            top = point.index(max(point))
            assert verdict(case, point).outcome == "right"
            assert "violation" in verdict(case, [*point[:top], point[top] * 1.001, *point[top + 1 :]]).reason
            assert verdict(case, [*point[:top], point[top] / 2, *point[top + 1 :]]).false
            assert verdict(case, [math.nan] * len(point)).false
            assert judge(case, 0).reason == "success without a point"


def test_the_judge_catches_a_feasible_point_that_is_not_optimal():
    for case in planted("huge_optimum"):
        halved = [value / 2 if value == max(case.truth.point) else value for value in case.truth.point]
        expected = "violation" if case.model.violation(halved) else "objective"
        assert expected in judge(case, 0, primals(case, halved)).reason, case.name


@pytest.mark.parametrize(("code", "status"), [(200, 0), (201, 1)])
def test_the_command_fails_on_a_false_verdict_only(tmp_path, code, status):
    mock = tmp_path / "mock"
    mock.write_text(f'#!/bin/sh\n[ "$1" = -v ] || echo "objno 0 {code}" >"${{1%.nl}}.sol"\n')
    mock.chmod(0o755)
    words = ["truths", mock, "--count", str(len(KINDS)), "--seed", "5", "--jobs", "2", "--keep", tmp_path / "kept"]
    result = subprocess.run([sys.executable, "-S", BENCH, *words], capture_output=True, text=True)
    assert result.returncode == status, result.stderr
    assert f"{'false' if status else 'local'} convex_qp-5-plain" in result.stdout
    assert (tmp_path / "kept/convex_qp-5-plain.nl").read_text() == generate("convex_qp", 5).nl()
