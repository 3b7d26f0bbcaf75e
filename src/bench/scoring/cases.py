"""Runs each model of FOLDER/expected.csv, and checks status, objective, point and duals. Exits 1 if any is wrong.

The columns are name, status (solved, infeasible, unbounded or error), objective, x, duals and tolerance (1e-4 if
empty). x and duals are lists with spaces between. An empty objective, x or duals is not checked. A column of options is
passed to the solver; if it has run_sens=yes, x is the estimate in the suffix sens_sol_state_1.
"""

import argparse
import re
import shutil
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path

from . import solvers
from .judge import Judge
from .sets import read_table
from .verdicts import TOLERANCE

CODES = {"solved": range(100), "infeasible": range(200, 300), "unbounded": range(300, 400), "error": range(500, 600)}
STACK_TRACE = re.compile(r"^\s+at [\w.$/]+\(", re.M)


def numbers(solution: str) -> tuple[list[float], list[float]]:
    """The duals and the primals of a text .sol file."""
    words = solution.split("\nOptions\n")[1].split()
    start = int(words[0]) + 5
    duals, primals = int(words[start - 3]), int(words[start - 1])
    values = [float(word) for word in words[start : start + duals + primals]]
    return values[:duals], values[duals:]


def estimate(solution: str, size: int) -> list[float]:
    """A suffix lists only the values that are not zero."""
    table = re.search(r"^sens_sol_state_1\n((?:\d+ \S+\n)*)", solution, re.M)
    if not table:
        return []
    values = dict(line.split() for line in table[1].splitlines())
    return [float(values.get(str(k), 0)) for k in range(size)]


def agree(got: list[float], want: list[float], tolerance: float) -> bool:
    return len(got) == len(want) and all(
        abs(g - w) <= tolerance * max(1, abs(w)) for g, w in zip(got, want, strict=True)
    )


def fault_in_values(case: Mapping[str, str], stub: Path, solution: str, judge: Judge) -> str | None:
    answer = judge.answer(stub)
    if not answer or not answer.point:
        return "not feasible: no point at which the model is defined"
    if answer.point.violation > TOLERANCE:
        return f"not feasible: violation {answer.point.violation}"
    duals, x = numbers(solution)
    if "run_sens=yes" in case.get("options", "").split():
        x = estimate(solution, len(x))
    tolerance = float(case.get("tolerance") or 1e-4)
    for column, got in ("objective", [answer.point.objective]), ("x", x), ("duals", duals):
        want = [float(word) for word in case.get(column, "").split()]
        if want and not agree(got, want, tolerance):
            return f"{column} {got}, expected {want}"
    return None


def fault(case: Mapping[str, str], stub: Path, solver: solvers.Solver, limit: float, judge: Judge) -> str | None:
    """What is wrong with the solver's answer, or None."""
    process = solver.solve(stub, limit, case.get("options", "").split())
    if not process.in_time:
        return f"no answer in {limit:g} s"
    output = process.log.read_text(errors="replace")
    if STACK_TRACE.search(output) or not 0 <= process.status < 100:
        return "a stack trace or a signal"
    file = stub.with_name(f"{stub.name}.sol")
    if not file.exists():
        refused = case["status"] == "error" and process.status and output.strip()
        return None if refused else f"no .sol, exit {process.status}"
    solution = file.read_text(errors="replace")
    code = re.search(r"^objno \d+ (\d+)", solution, re.M)
    if process.status or not code or int(code[1]) not in CODES[case["status"]]:
        return f"exit {process.status}, code {code and code[1]}, expected {case['status']}"
    return fault_in_values(case, stub, solution, judge) if case["status"] == "solved" else None


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("solver", help=solvers.SYNTAX)
    parser.add_argument("folder", type=Path, help="holds expected.csv and the models, as text .nl files")
    parser.add_argument("--limit", type=float, default=30, help="wall seconds a run (default 30)")


def run(options: argparse.Namespace) -> None:
    cases = read_table(options.folder / "expected.csv")
    solver, judge = solvers.prepare(options.solver), Judge()
    wrong = 0
    for case in cases:
        with tempfile.TemporaryDirectory() as scratch:
            for path in options.folder.glob(f"{case['name']}.*"):
                if path.suffix != ".sol":  # an old answer must not pass for the solver's
                    shutil.copy(path, scratch)
            if problem := fault(case, Path(scratch) / case["name"], solver, options.limit, judge):
                wrong += 1
                print(f"{case['name']}: {problem}")
    print(f"{len(cases) - wrong} of {len(cases)} cases right")
    sys.exit(1 if wrong else 0)
