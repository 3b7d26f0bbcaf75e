"""The tables of chapters 3 and 4 of Mallma Ramirez's thesis: the hyperbolic Lagrangian with a fixed penalty."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from models.papers import hyperbolic

from .runs import STALLED, Run
from .study import Study
from .tables import Figure, Table, near

TITLE = "Mallma Ramirez: the hyperbolic Lagrangian"
OPTIONS = "lagrangian=hyperbolic multipliers=unsafeguarded rho_growth=1 subproblem_tol=1e-9"
TOLERANCE, MULTIPLIER_TOLERANCE = 1e-6, 1e-5


@dataclass(frozen=True)
class Example:
    name: str
    tables: str
    rho: float  # 1 / tau
    first_multiplier: float
    objectives: Sequence[float]  # after each outer iteration
    multiplier: float  # the largest at the end


HYPER_1 = (0.5201381914, 1.5078874026, 3.6628294023, 7.4171333201, 11.3792683, 11.3792836271, 11.3792836271)
HYPER_2 = (-79.7053622, -79.3079453, -78.1500359, -74.7549829, -66.4076345, -52.5776378, -46.6910951, -44.0000009)
EXAMPLES = [
    Example("hyper_1", "3.1-2", 1e5, 0.01, HYPER_1, 0.2680107),
    Example("hyper_2", "3.3-4", 1e6, 0.01, (*HYPER_2, -44, -44), 2.0000014),
    Example("hyper_3", "3.5-6", 100, 1, (-12.8889633, -8.50782714, -8.49847226, -8.4984635, -8.4984635), 3.04888381),
    Example("hyper_4", "3.7-8", 1, 10, (0.294058804, 5.33542449e-8, 5.33542449e-8), 2.99999984),
    Example("hyper_5", "3.9-11", 10, 1000, (-9.65537385, -9.66041209, -9.66666667, -9.66666667), 3.99997101),
    Example("hyper_6", "3.12-13", 1, 1, (0, 0, 0), 1.23259516e-32),
    Example("hyper_7", "3.14-15", 1, 1, (1, 1), 0.210565435),
    Example("hyper_hs1", "4.1-2", 1e5, 10, (9.76202768e-24, 9.76202768e-24), 8.00470641e-13),
    Example("hyper_hs30", "4.3-5", 1e5, 10, (1.00000359, 1), 1.26557139),
    Example("hyper_hs66", "4.6-8", 1e5, 10, (0.518165991, 0.518163274, 0.518163274), 0.665463933),
    Example("hyper_hs76", "4.9-11", 1e5, 10, (-4.68181418, -4.68181818), 1.72728506),
    Example("hyper_hs100", "4.12-13", 1e5, 10, (680.63006, 680.63005), 1.13971989),
]

RESTART = (
    "The violation grows so large in the first subproblem that jalsolve takes it for an unbounded one, and begins it "
    "again with ten times the multipliers. That skips the thesis's first iterations."
)
EARLIER_STOP = (
    "The thesis goes on until x has stopped moving, and its further rows repeat the objective. jalsolve stops at the "
    "first point that passes the KKT test."
)
NO_STOP = (
    "The thesis stops when x has stopped moving. jalsolve asks for a KKT point, but with this small fixed rho the "
    "multipliers of inactive rows stay above 1e-6, as in table 3.10. It ends as stalled, at the thesis's objective."
)

# Printed rows that are not the minima of their subproblems: our objectives may differ there, and there only.
WRONG_ROWS = {
    "hyper_2": (
        range(1, 7),
        "Rows 1 to 6 of table 3.3 do not belong to the stated problem: the Lagrangian of row 1, -77.024, is below "
        "its minimum, -76.812.",
    ),
    "hyper_5": (
        range(1, 3),
        "Row 1 of table 3.9 does not solve its subproblem: the multipliers of table 3.10 leave 0.11 of the gradient in "
        "x1. Row 2 goes on from those multipliers.",
    ),
}

# Printed multipliers that are not the true ones, which follow by hand.
WRONG_MULTIPLIERS = {
    "hyper_3": (3.0493279, "The multiplier is 2 x2 = 3.04933. Table 3.6 has that in row 3, and then drifts away."),
    "hyper_7": (0, "The objective is constant, so the multiplier is 0. Table 3.15 stops while it is still falling."),
}


def tables(study: Study) -> Iterator[Table]:
    problems = dict(hyperbolic.problems())
    jobs = [
        study.job(e.name, problems[e.name], "hala", f"{OPTIONS} rho={e.rho:g} multiplier_init={e.first_multiplier:g}")
        for e in EXAMPLES
    ]
    pairs = list(zip(EXAMPLES, study.runner.each(jobs), strict=True))
    yield Table(
        "Tables 3.1 to 4.13: the end of each example",
        f"{OPTIONS}, with each example's rho and multiplier_init.",
        ("outer iterations", "objective", "largest multiplier"),
        [(f"{e.name} ({e.tables})", [iterations(e, run), last(e, run), multiplier(e, run)]) for e, run in pairs],
    )
    yield Table(
        "The same tables: the way there",
        "The same runs, for as long as both go on, and without the thesis's last row.",
        ("objective",),
        [
            (f"{e.name}, iteration {k}", [iterate(e, run, k)])
            for e, run in pairs
            for k in range(1, min(len(e.objectives) - 1, len(run.subproblems)) + 1)
        ],
    )
    yield Table("Table 4.14", "Not run: beside the outer iterations above, it has the iterations of other solvers.")


def restarted(run: Run) -> bool:
    """Whether the first subproblem went back to the start. The history then has two entries for one Newton step."""
    history = [entry for entry in run.history if run.subproblems and entry["iteration"] < run.subproblems[0].steps]
    return any(
        before["iteration"] == after["iteration"] > 0
        and before["objective"] != after["objective"] == history[0]["objective"]
        for before, after in pairwise(history)
    )


def iterations(example: Example, run: Run) -> Figure:
    printed, ours = len(example.objectives), len(run.subproblems)
    reason = None
    if last(example, run).agrees:
        if run.solved and 0 < ours < printed:
            if all(near(value, run.objective, TOLERANCE) for value in example.objectives[ours - 1 :]):
                reason = EARLIER_STOP
            elif restarted(run):
                reason = RESTART
        elif run.code == STALLED and ours > printed and example.name == "hyper_5" and min(multipliers(run)) > 1e-6:
            reason = NO_STOP
    ending = "" if run.solved else f" ({run.status})"
    return Figure(str(printed), f"{ours}{ending}", run.solved and ours == printed, reason)


def last(example: Example, run: Run) -> Figure:
    return figure(example.objectives[-1], run.objective, TOLERANCE, None)


def multipliers(run: Run) -> list[float]:
    return [abs(row["dual"] or 0) for row in run.report.get("rows", [])]


def multiplier(example: Example, run: Run) -> Figure:
    ours = max(multipliers(run), default=float("nan"))
    true, reason = WRONG_MULTIPLIERS.get(example.name, (example.multiplier, None))
    return figure(example.multiplier, ours, MULTIPLIER_TOLERANCE, reason if near(true, ours, TOLERANCE) else None)


def iterate(example: Example, run: Run, k: int) -> Figure:
    rows, wrong = WRONG_ROWS.get(example.name, (range(0), None))
    reason = None
    if last(example, run).agrees:
        reason = RESTART if restarted(run) else wrong if k in rows else None
    return figure(example.objectives[k - 1], run.subproblems[k - 1].objective, TOLERANCE, reason)


def figure(printed: float, ours: float, tolerance: float, reason: str | None) -> Figure:
    return Figure(f"{printed:.9g}", f"{ours:.9g}", near(printed, ours, tolerance), reason)
