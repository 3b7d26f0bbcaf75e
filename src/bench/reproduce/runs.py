"""Runs one of the papers' algorithms on one model, and gathers the report, the log and the judge's verdict."""

import json
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from scoring.judge import Answer, Judge
from scoring.solvers import Solver
from scoring.verdicts import verdict

# The papers' loop, without the additions that can be switched off.
PLAIN = "method=nested acceleration=no nlp_scaling_method=none presolve=no"

GRACE = 30  # seconds after its own time limit at which a solver is killed
OPTIMAL, ITERATION_LIMIT, TIME_LIMIT, STALLED = 0, 400, 401, 500

OUTER_LINE = re.compile(r"^o *(\d+) +(\S+) +(\S+) +\S+ +(\S+) +(\S+)", re.M)


@dataclass(frozen=True)
class Job:
    model: Path
    label: str  # tells the runs of one model apart
    options: str
    limit: float


@dataclass(frozen=True)
class Subproblem:
    """The end of an outer iteration. `steps` counts the Newton steps of the whole run so far."""

    steps: int
    objective: float
    violation: float
    barrier: float  # the weight of the barrier on the bounds
    rho: float


@dataclass(frozen=True)
class Run:
    """`report` is the JSON record of docs/reports.md. It is empty if the solver wrote none."""

    report: dict[str, Any]
    subproblems: list[Subproblem]
    answer: Answer | None

    @property
    def code(self) -> int | None:
        return self.answer.code if self.answer else None

    @property
    def status(self) -> str:
        return str(self.report["result"]["status"]).replace("_", " ") if self.report else "no answer"

    @property
    def solved(self) -> bool:
        """Whether the solver claims its full accuracy, and the judge finds a KKT point."""
        return self.code == OPTIMAL and verdict(self.answer, None) == "solved"

    @property
    def objective(self) -> float:
        """The judge's value at the returned point."""
        return self.answer.point.objective if self.answer and self.answer.point else float("nan")

    @property
    def history(self) -> list[dict[str, Any]]:
        return list(self.report.get("history", []))


def subproblems(log: str) -> list[Subproblem]:
    """The outer iterations of a log. The report thins out a long history, and the log does not."""
    return [Subproblem(int(steps), *map(number, rest)) for steps, *rest in OUTER_LINE.findall(log)]


def number(text: str) -> float:
    return 0 if text == "-" else float(text)


@dataclass(frozen=True)
class Runner:
    solver: Solver
    judge: Judge
    jobs: int
    logs: Path | None

    def each(self, jobs: Iterable[Job]) -> Iterator[Run]:
        with ThreadPoolExecutor(self.jobs) as pool:
            yield from pool.map(self.run, jobs)

    def run(self, job: Job) -> Run:
        options = f"{PLAIN} {job.options} threads=1 max_wall_time={job.limit:g} print_level=5 report=report.json"
        with tempfile.TemporaryDirectory() as scratch:
            link, report = Path(scratch) / job.model.name, Path(scratch) / "report.json"
            link.symlink_to(job.model.resolve())
            process = self.solver.solve(link, job.limit + GRACE, options.split())
            if self.logs:
                self.logs.mkdir(parents=True, exist_ok=True)
                shutil.copy(process.log, self.logs / f"{job.model.stem}.{job.label}.log")
            if not process.in_time or not report.exists():
                return Run({}, [], None)
            log = process.log.read_text(errors="replace")
            return Run(json.loads(report.read_bytes()), subproblems(log), self.judge.answer(link))
