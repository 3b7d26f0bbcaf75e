"""One solver on one model: runs it in an empty folder, and records the judged result."""

import re
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

from .judge import Answer, Judge, Point
from .sets import Model
from .solvers import Solver
from .verdicts import verdict

COLUMNS = "solver,name,n,m,verdict,code,objective,violation,kkt,iterations,seconds,megabytes"


@dataclass(frozen=True)
class Run:
    label: str
    model: Model
    verdict: str
    answer: Answer | None
    iterations: int | None
    seconds: float
    megabytes: int

    @property
    def solved(self) -> bool:
        return self.verdict == "solved"

    @property
    def point(self) -> Point | None:
        return self.answer.point if self.answer else None

    def reaches_best(self, tolerance: float) -> bool:
        """Whether the objective is within `tolerance` of the best known one, or better."""
        best = self.model.best
        return self.point is not None and best is not None and self.point.excess(best) <= tolerance

    def row(self) -> list[object]:
        """The values under COLUMNS, with None for what is unknown."""
        model, point = self.model, self.point
        return [
            *(self.label, model.name, model.variables, model.rows, self.verdict),
            self.answer.code if self.answer else None,
            *((point.objective, point.violation, point.kkt) if point else (None, None, None)),
            *(self.iterations, self.seconds, self.megabytes),
        ]


def iterations(solution: Path, log: Path) -> int | None:
    """The count in the message of a .sol file, or else the one in a log like Ipopt's."""
    count = re.search(rb"(\d+) iterations?", solution.read_bytes()[:2000])
    count = count or re.search(rb"Number of Iterations\.*: (\d+)", log.read_bytes())
    return int(count[1]) if count else None


@dataclass(frozen=True)
class Runner:
    judge: Judge
    limit: float
    own_options: bool
    logs: Path | None

    def run(self, solver: Solver, model: Model) -> Run:
        with tempfile.TemporaryDirectory() as scratch:
            link = Path(scratch) / model.path.name
            link.symlink_to(model.path.resolve())
            process = solver.solve(link, self.limit, model.options if self.own_options else ())
            solution = link.with_suffix(".sol")
            answer, count = None, None
            if process.in_time and solution.exists():
                answer, count = self.judge.answer(link), iterations(solution, process.log)
            if self.logs:
                self.logs.mkdir(parents=True, exist_ok=True)
                shutil.copy(process.log, self.logs / f"{model.name}.{solver.label}.log")
        word = verdict(answer, model.best) if process.in_time else "timeout"
        return Run(solver.label, model, word, answer, count, round(process.seconds, 3), round(process.megabytes))
