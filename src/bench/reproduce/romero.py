"""Tables 2 and 3 of Romero, Fernández and Torres: the two smoothings of the sharp Lagrangian on 35 problems."""

from collections.abc import Iterator

from models.papers import sharp

from .runs import Run
from .study import Study
from .tables import Figure, Table, near

TITLE = "Romero, Fernández and Torres: the sharp Lagrangian"
OPTIONS = "lagrangian=sharp max_outer_iter=100"
SMOOTHINGS = {"table 2 (algorithm 2)": "alternating", "table 3 (algorithm 3)": "joint"}
TOLERANCE = 5e-5  # the tables have five digits

# The objectives of table 2, with None for a failure and 0 for what is printed below 1e-11.
TABLE_2: dict[str, float | None] = {
    **{"hs6": 0, "hs7": -1.7321, "hs8": -1, "hs9": -0.5, "hs26": None, "hs27": 0.04, "hs28": 0, "hs39": -1},
    **{"hs40": -0.25, "hs42": 13.858, "hs47": 0, "hs48": 0, "hs49": 0, "hs50": 0, "hs51": 0, "hs52": 5.3266},
    **{"hs56": None, "hs61": -143.65, "hs77": 0.24151, "hs78": -2.9197, "hs79": None},
    **{"501": -1.5, "502": 0, "503": 0, "504": 0, "505": -1, "506": -1.4142, "507": -1, "508": 0, "509": -108},
    **{"510": -3.7417, "511": None, "512": -0.98777, "513": 0, "514": 0.5},
}
TABLE_3 = TABLE_2 | {"504": 9, "505": 0, "506": 1.4142}

# For a problem that the paper fails: its minimum, and why a run may reach that all the same.
FAILURES = {
    "hs26": (
        0,
        "The paper's runs come within 2e-8 of this objective, where the Hessian is singular, but miss their "
        "stopping test for 100 iterations. The Newton steps on our subproblems meet it.",
    ),
    "hs56": (
        -3.456,
        "The subproblems are unbounded below, and the paper's iterates run off to 1e19 and beyond. Ours stay with the "
        "local minimiser near the start.",
    ),
    "hs79": (
        0.0787768,
        "The paper ran another problem: the point that table 2 calls feasible has x2 - x3^2 + x4 = 2 sqrt(2), where "
        "Hock and Schittkowski ask for 2 less. We run the book's.",
    ),
}

# Why a problem has several KKT points, and their objectives.
STATIONARY = {
    "hs47": ("0 is a KKT point but no minimum, and -0.026714 is a minimum", (0, -0.026714)),
    "504": ("each of the four feasible points is a KKT point", (0, 9)),
    "505": ("0 is a KKT point but not the minimum, which is -1", (0, -1)),
    "506": ("1.4142 is the maximum, and -1.4142 the minimum", (1.4142, -1.4142)),
}


def tables(study: Study) -> Iterator[Table]:
    yield Table("Table 1", "Not run: it has the results of Algencan.")
    problems = dict(sharp.problems())
    columns = []
    for printed, smoothing in zip((TABLE_2, TABLE_3), SMOOTHINGS.values(), strict=True):
        options = f"{OPTIONS} sharp_smoothing={smoothing}"
        jobs = [study.job(f"sharp_{name}", problems[f"sharp_{name}"], smoothing, options) for name in printed]
        runs = dict(zip(printed, study.runner.each(jobs), strict=True))
        columns.append([*(objective(name, printed[name], runs[name]) for name in printed), count(printed, runs)])
    yield Table(
        "Tables 2 and 3: the objective at a KKT point",
        f"{OPTIONS} sharp_smoothing={' or '.join(SMOOTHINGS.values())}. Reduced accuracy counts as a failure. "
        "Iterations are not compared: they depend on a barrier parameter and inner tolerances that the paper omits.",
        list(SMOOTHINGS),
        [(label, figures) for label, *figures in zip([*TABLE_2, "solved"], *columns, strict=True)],
    )


def objective(name: str, printed: float | None, run: Run) -> Figure:
    theirs = "fails" if printed is None else f"{printed:g}"
    if not run.solved:
        return Figure(theirs, f"fails ({run.status})", printed is None and bool(run.report))
    ours = f"{round(run.objective, 9) + 0:.5g}"
    if printed is None:
        known = name in FAILURES and near(FAILURES[name][0], run.objective, TOLERANCE)
        return Figure(theirs, ours, False, FAILURES[name][1] if known else None)
    fact, values = STATIONARY.get(name, ("", ()))
    known = any(near(value, run.objective, TOLERANCE) for value in values)
    reason = f"Subproblems are solved locally, and the two inner solvers reach different KKT points. Here {fact}."
    return Figure(theirs, ours, near(printed, run.objective, TOLERANCE), reason if known else None)


def count(printed: dict[str, float | None], runs: dict[str, Run]) -> Figure:
    theirs = {name for name, value in printed.items() if value is not None}
    ours = {name for name, run in runs.items() if run.solved}
    known = theirs <= ours and all(objective(name, None, runs[name]).reason for name in ours - theirs)
    reason = f"Ours also solves {', '.join(sorted(ours - theirs))}, for the reasons given there."
    return Figure(str(len(theirs)), str(len(ours)), len(theirs) == len(ours), reason if known else None)
