"""The rules that turn a judged answer into one word."""

import math

from .judge import Answer

TOLERANCE = 1e-6  # a solved model meets this
GROSS = 1e-3  # a claim of success that misses this is false
NEAR = 1e-3  # a model with integers or complementarity is solved this near its best known objective
PROVED_GLOBAL, PROVED_INFEASIBLE = 2, 201  # jalsolve's result codes


def verdict(answer: Answer | None, best: float | None) -> str:
    """The word for a run that ended in time. `best` is the best known objective, if there is one."""
    if answer is None:
        return "crash"
    code, point = answer.code, answer.point
    if code == PROVED_INFEASIBLE and best is not None:
        return "false"
    if not 0 <= code < 200:
        return {2: "infeasible", 3: "unbounded", 4: "limit"}.get(code // 100, "failure")
    if point is None:
        return "false"
    if code == PROVED_GLOBAL and best is not None and point.excess(best) > GROSS:
        return "false"
    if point.discrete and point.violation <= TOLERANCE:
        return "solved" if best is None or point.excess(best) <= NEAR else "worse"
    gap = math.inf if best is None else abs(point.excess(best))
    error = point.violation if point.discrete else max(point.violation, min(point.kkt, gap))
    if error <= TOLERANCE:
        return "solved"
    return "false" if error > GROSS and code < 100 else "inaccurate"
