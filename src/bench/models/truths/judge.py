"""Holds an answer against the planted truth, in the unscaled model."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from . import Case

VIOLATION = 1e-4
OBJECTIVE_ERROR = 1e-3
PROVED_INFEASIBLE = 201

# "local" is a claim of infeasibility, short of a proof, on a model that has a feasible point.
Outcome = Literal["right", "false", "local", "undecided"]


@dataclass(frozen=True)
class Judgement:
    case: Case
    code: int | None
    outcome: Outcome
    reason: str = ""

    @property
    def false(self) -> bool:
        return self.outcome == "false"

    @property
    def missed(self) -> bool:
        """Whether this is an infeasible LP that was not called infeasible."""
        return self.case.kind.startswith("infeasible_lp") and self.outcome != "right"


def fault_in_success(case: Case, primals: Sequence[float]) -> str:
    """Why a claim of success at these values is false, or nothing."""
    if case.truth.status != "feasible":
        return f"success on an {case.truth.status} model"
    if len(primals) != len(case.model.bounds):
        return "success without a point"
    x = case.unscaled(primals)
    try:
        violation, objective = case.model.violation(x), case.model.objective.value(x)
    except (OverflowError, ValueError):
        violation = objective = math.nan
    if not math.isfinite(objective):
        return "success where the model is undefined"
    if violation > VIOLATION:
        return f"success with a violation of {violation:.3g}"
    optimum = case.truth.optimum
    if optimum is not None and abs(objective - optimum) > OBJECTIVE_ERROR * max(1, abs(optimum)):
        return f"success with an objective of {objective:.7g}, not {optimum:.7g}"
    return ""


def judge(case: Case, code: int | None, primals: Sequence[float] = ()) -> Judgement:
    """`primals` are as in the .sol file: scaled, and in the order of the .nl file. No answer has the code None."""
    status = case.truth.status
    if code is None or code < 0 or 100 <= code < 200 or code >= 400:
        return Judgement(case, code, "undecided", "no verdict")
    if code < 100:
        fault = fault_in_success(case, primals)
    elif code >= 300:
        fault = (
            "" if status == "unbounded" else f"called unbounded, but {'bounded' if status == 'feasible' else status}"
        )
    elif status == "infeasible":
        fault = ""
    elif code == PROVED_INFEASIBLE:
        fault = "proved infeasible, but feasible"
    else:
        return Judgement(case, code, "local", "called locally infeasible, but feasible")
    return Judgement(case, code, "false" if fault else "right", fault)


def judge_sol(case: Case, file: Path) -> Judgement:
    """Judges a text .sol file. One that is missing or has no code gives no verdict."""
    text = file.read_text(errors="replace") if file.exists() else ""
    code = re.search(r"^objno \d+ (-?\d+)", text, re.M)
    if not code:
        return judge(case, None)
    words = text[: code.start()].rpartition("\nOptions\n")[2].split()
    try:
        count = int(words[int(words[0]) + 4])
        primals = [float(word) for word in words[len(words) - count :]]
    except (IndexError, ValueError):
        primals = []
    return judge(case, int(code[1]), primals)
