"""What every paper's tables are run with."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from models.papers.problem import Problem

from .runs import Job, Runner

# Seconds for a run on one of the papers' own problems. They only guard against a run that never ends.
LIMIT, FULL_LIMIT = 120, 7200


@dataclass(frozen=True)
class Study:
    runner: Runner
    folder: Path  # where the models are written
    full: bool  # whether to spare no instance and no start
    linear_programs: Sequence[Path]
    lp_limit: float

    def job(self, name: str, problem: Problem, label: str, options: str) -> Job:
        """Writes the model, unless one of this name is already there."""
        model = self.folder / f"{name}.nl"
        if not model.exists():
            problem.write(model)
        return Job(model, label, options, FULL_LIMIT if self.full else LIMIT)
