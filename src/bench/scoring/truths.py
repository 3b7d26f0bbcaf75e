"""Runs solvers on random models with a known truth, plain and rescaled. Exits 1 on a false verdict.

A case is named KIND-SEED-SCALING. Each seed gives 30 cases: ten kinds under three scalings.
"""

import argparse
import shutil
import sys
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from models.truths import KINDS, Case, cases
from models.truths.judge import Judgement, judge, judge_sol

from . import solvers

LEGEND = """false: a verdict that the truth refutes. missed: an infeasible LP not called infeasible.
local: called locally infeasible, but feasible. undecided: a limit, a failure or no answer."""


def solve(solver: solvers.Solver, case: Case, limit: float = 30, keep: Path | None = None) -> Judgement:
    """Runs in an empty folder. The model, the answer and the log are copied to `keep`."""
    with tempfile.TemporaryDirectory() as scratch:
        model = Path(scratch) / f"{case.name}.nl"
        model.write_text(case.nl())
        process = solver.solve(model, limit)
        solution = model.with_suffix(".sol")
        if keep:
            keep.mkdir(parents=True, exist_ok=True)
            shutil.copy(model, keep)
            shutil.copy(process.log, keep / f"{case.name}.{solver.label}.log")
            if solution.exists():
                shutil.copy(solution, keep / f"{case.name}.{solver.label}.sol")
        return judge_sol(case, solution) if process.in_time else judge(case, None)


def table_line(kind: str, scaling: str, cells: Sequence[object]) -> str:
    return f"{kind:<19}{scaling:<9}" + "".join(f"{cell!s:>10}" for cell in cells)


def counts(judgements: Sequence[Judgement]) -> list[int]:
    outcomes: list[str] = [judgement.outcome for judgement in judgements]
    missed = sum(judgement.missed for judgement in judgements)
    return [len(outcomes), *map(outcomes.count, ("right", "false", "local", "undecided")), missed]


def report(judgements: Sequence[Judgement]) -> str:
    """A table by kind and scaling, the rate of local infeasibility, and the cases that were not right."""
    groups = {
        "plain": [j for j in judgements if j.case.scaling == "plain"],
        "rescaled": [j for j in judgements if j.case.scaling != "plain"],
    }
    lines = [table_line("kind", "units", ("models", "right", "false", "local", "undecided", "missed"))]
    for kind in *KINDS, "all":
        for scaling, group in groups.items():
            if chosen := [j for j in group if kind in (j.case.kind, "all")]:
                lines.append(table_line(kind, scaling, counts(chosen)))
    for scaling, group in groups.items():
        if local := [j.outcome == "local" for j in group if j.case.truth.status != "infeasible"]:
            rate = f"{sum(local)} of {len(local)} feasible models ({sum(local) / len(local):.1%})"
            lines.append(f"locally infeasible, {scaling}: {rate}")
    for j in sorted(judgements, key=lambda j: (j.outcome, j.case.kind)):
        if j.outcome != "right":
            lines.append(f"{j.outcome} {j.case.name} ({j.case.truth.shape}): code {j.code}, {j.reason}")
    return "\n".join(lines)


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = LEGEND
    parser.add_argument("solvers", nargs="+", metavar="solver", help=solvers.SYNTAX)
    parser.add_argument("--count", type=positive, default=300, help="the number of cases (default 300)")
    parser.add_argument("--seed", type=int, default=0, help="the first seed (default 0)")
    parser.add_argument("--jobs", type=positive, default=1, help="runs at a time (default 1)")
    parser.add_argument("--limit", type=positive, default=30, help="wall seconds a run (default 30)")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the models, answers and logs here")


def run(options: argparse.Namespace) -> None:
    chosen = cases(options.count, options.seed)
    any_false = False
    for solver in [solvers.prepare(text) for text in options.solvers]:
        with ThreadPoolExecutor(options.jobs) as pool:
            judgements = list(pool.map(partial(solve, solver, limit=options.limit, keep=options.keep), chosen))
        print(f"{solver.label}\n{report(judgements)}\n", flush=True)
        any_false |= any(judgement.false for judgement in judgements)
    sys.exit(1 if any_false else 0)
