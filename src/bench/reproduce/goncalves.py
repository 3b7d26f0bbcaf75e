"""Tables 1 to 3 of Gonçalves, Melo and Prudente: five penalties, with many starts for each subproblem."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from models.papers import kort_bertsekas

from .runs import Job, Run
from .study import Study
from .tables import Figure, Table, near

TITLE = "Gonçalves, Melo and Prudente: five penalties, and the test of infeasibility"
TYPES = ("phr", "power", "cosh", "exp-cubic", "rational")
OPTIONS = "rho=10 split_equalities=yes subproblem_tol=1e-3"
STARTS = 30
EXIT = 1e-4  # the paper's tolerance on the violation and on the objective
TOLERANCE = 1e-5  # covers the spread of the printed objectives among the types
SPARE = 3  # subproblems that an infeasible instance is given beyond the printed number
CHEAP = 5000  # Newton steps of a run that may be repeated to test a reason
PROBLEMS = dict(kort_bertsekas.problems())


@dataclass(frozen=True)
class Instance:
    name: str
    iterations: Sequence[int]  # one for each type
    objective: float | None  # that of type 1, in the model's sense; None if it is infeasible
    quick_starts: int = STARTS  # for each subproblem, without --full
    quick_types: Sequence[str] = TYPES  # those that run without --full


TABLE_1 = [
    Instance("kb_1", (2, 2, 2, 5, 4), -0.38881364),
    Instance("kb_2", (3, 3, 3, 3, 3), -6.6666667),
    Instance("kb_3", (3, 6, 3, 2, 3), 376.29193),
    Instance("kb_4", (3, 3, 3, 3, 3), -2.8284274),
    Instance("kb_5", (6, 7, 7, 5, 4), -118.70483),
    Instance("kb_6", (3, 3, 3, 4, 3), 0.74178118),
    Instance("kb_7", (3, 3, 3, 3, 3), -0.50000006),
]
TABLE_2 = [
    Instance("kb_kissing_2_6", (3, 4, 3, 3, 4), 36),
    Instance("kb_kissing_3_12", (3, 5, 3, 3, 4), 144, 5),
    Instance("kb_kissing_4_24", (3, 10, 7, 6, 5), 576.00005, quick_types=["phr"]),
]
TABLE_3 = [
    Instance("kb_kissing_2_7", (4, 8, 3, 3, 3), None),
    Instance("kb_kissing_3_13", (8, 11, 5, 5, 5), None, 5),
    Instance("kb_kissing_3_20", (5, 9, 3, 3, 3), None, 2),
    Instance("kb_kissing_4_25", (8, 13, 5, 5, 5), None, 2),
    Instance("kb_kissing_4_30", (8, 11, 6, 5, 4), None, quick_types=[]),
    Instance("kb_kissing_4_40", (5, 10, 3, 3, 3), None, quick_types=[]),
]

RELATIVE_OBJECTIVE = (
    "jalsolve's exit takes 1e-4 relative to the objective, and the paper's absolutely. A second run, with a constant "
    "added that makes the optimum 0, takes the printed number."
)
RELATIVE_VIOLATION = (
    "jalsolve's exit takes 1e-4 relative to a constraint's bound. The absolute violation was still above 1e-4 there, "
    "so the paper's test would have gone on."
)
BORDERLINE = (
    "In subproblem 2 the paper's inner tolerance uses up all of the exit's 1e-4, so the exit hangs on the sign of a "
    "sum of penalties that is nearly 0. Our point is already within 1e-4 of the optimum there."
)
ALREADY_SOLVED = (
    "With the objective's test made absolute the exit still comes early, at a point that passes the paper's own test "
    "of a global solution. Its run had other solutions of the subproblems, which it does not print."
)
KEPT_RHO = "The test that keeps rho is a close call: with rho_progress=0.45 for 0.5, ours takes the printed number."
OTHER_STARTS = "The count depends on the random starts: over four seeds, ours varies by as much as this difference."


def tables(study: Study) -> Iterator[Table]:
    yield table(
        study,
        "Table 1: seven small problems",
        f"lagrangian=TYPE {OPTIONS} subproblem_starts={STARTS}. That tolerance is the paper's from the second "
        "subproblem on. Iterations count up to the paper's exit; jalsolve then polishes the point. Problem 1 has two "
        "constants corrected, without which the printed optimum is not its own.",
        TABLE_1,
    )
    yield table(study, "Table 2: feasible kissing problems", "The same. The paper prints the sum negated.", TABLE_2)
    yield table(
        study,
        "Table 3: infeasible kissing problems",
        f"The same, for at most {SPARE} subproblems more than printed. The result is the paper's exit. jalsolve goes "
        "on from there to seek a certificate, which is not waited for.",
        TABLE_3,
    )


def table(study: Study, title: str, note: str, instances: Sequence[Instance]) -> Table:
    cases = [(instance, kind) for instance in instances for kind in (TYPES if study.full else instance.quick_types)]
    rows = []
    for (instance, kind), run in zip(cases, study.runner.each([job(study, *case) for case in cases]), strict=True):
        fewer = f", {starts(study, instance)} starts" if starts(study, instance) < STARTS else ""
        figures = [result(instance, run), iterations(study, instance, kind, run)]
        rows.append((f"{instance.name} {kind}{fewer}", figures))
    if any(starts(study, instance) < STARTS for instance in instances):
        note += f" --full gives every subproblem the paper's {STARTS} starts."
    left_out = [
        f"the other types on {i.name}" if i.quick_types else i.name for i in instances if i.quick_types != TYPES
    ]
    if left_out and not study.full:
        note += f" Run only with --full, for their cost: {', '.join(left_out)}."
    return Table(title, note, ("result", "outer iterations"), rows)


def starts(study: Study, instance: Instance) -> int:
    return STARTS if study.full else instance.quick_starts


def job(study: Study, instance: Instance, kind: str, shift: float = 0) -> Job:
    options = f"lagrangian={kind} {OPTIONS} subproblem_starts={starts(study, instance)}"
    if instance.objective is None:
        options += f" max_outer_iter={instance.iterations[TYPES.index(kind)] + SPARE}"
    problem = PROBLEMS[instance.name]
    if not shift:
        return study.job(instance.name, problem, kind, options)
    shifted = replace(problem, objective=lambda *x: problem.objective(*x) + shift)
    return study.job(f"{instance.name}_shifted", shifted, kind, options)


def found_infeasible(run: Run) -> bool:
    return not run.solved and "least penalty" in run.report.get("result", {}).get("reason", "")


def searched(run: Run) -> int:
    """The subproblems up to the paper's exit. Only until then do new starts raise the barrier's weight again."""
    inner = [entry for entry in run.history if entry["phase"] == "inner"]
    for count, (before, after) in enumerate(pairwise(run.subproblems), 1):
        within = [entry for entry in inner if before.steps < entry["iteration"] <= after.steps]
        if not any(entry["mu"] > 2 * before.barrier for entry in within):
            return count
    return len(run.subproblems)


def result(instance: Instance, run: Run) -> Figure:
    ours = f"{run.objective:.8g}" if run.solved else "infeasible" if found_infeasible(run) else run.status
    if instance.objective is None:
        return Figure("infeasible", ours, found_infeasible(run))
    agrees = run.solved and near(instance.objective, run.objective, TOLERANCE)
    return Figure(f"{instance.objective:.8g}", ours, agrees)


def iterations(study: Study, instance: Instance, kind: str, run: Run) -> Figure:
    printed, ours = instance.iterations[TYPES.index(kind)], searched(run)
    if not result(instance, run).agrees:
        return Figure(str(printed), str(ours), False)
    if ours == printed:
        return Figure(str(printed), str(ours), True)
    reasons = (test(study, instance, kind, run) for test in (early_exit, luck, kept_rho))
    return Figure(str(printed), str(ours), False, next(filter(None, reasons), None))


def early_exit(study: Study, instance: Instance, kind: str, run: Run) -> str | None:
    """Why the exit for a solution came before the printed one, if it did."""
    printed, ours = instance.iterations[TYPES.index(kind)], searched(run)
    if instance.objective is None or not 0 < ours < printed:
        return None
    if absolute_violation(run, ours) > EXIT:
        return RELATIVE_VIOLATION
    absolute = study.runner.run(job(study, instance, kind, -instance.objective)) if abs(instance.objective) > 1 else run
    if searched(absolute) == printed:
        return RELATIVE_OBJECTIVE
    if (ours, printed) == (2, 3) and abs(run.subproblems[1].objective - run.objective) <= EXIT:
        return BORDERLINE
    return ALREADY_SOLVED if searched(absolute) < printed and is_global(instance, absolute) else None


def is_global(instance: Instance, run: Run) -> bool:
    """The paper's test at the exit: feasible, and no worse than the optimum, both to within 1e-4."""
    k = searched(run)
    excess = PROBLEMS[instance.name].sense * (run.subproblems[k - 1].objective - run.objective)
    return run.solved and max(excess, absolute_violation(run, k)) <= EXIT


def kept_rho(study: Study, instance: Instance, kind: str, run: Run) -> str | None:
    """Tries a slightly stricter test of progress, if our count is the higher one."""
    printed = instance.iterations[TYPES.index(kind)]
    if searched(run) < printed:
        return None
    first = job(study, instance, kind)
    stricter = study.runner.run(replace(first, label=f"{kind}.strict", options=f"{first.options} rho_progress=0.45"))
    return KEPT_RHO if result(instance, stricter).agrees and searched(stricter) == printed else None


def luck(study: Study, instance: Instance, kind: str, run: Run) -> str | None:
    """Tries three more seeds, if that is cheap."""
    if not run.subproblems or run.subproblems[-1].steps > CHEAP:
        return None
    first = job(study, instance, kind)
    jobs = [replace(first, label=f"{kind}.seed{seed}", options=f"{first.options} seed={seed}") for seed in (1, 2, 3)]
    counts = [searched(other) for other in (run, *study.runner.each(jobs)) if result(instance, other).agrees]
    difference = abs(counts[0] - instance.iterations[TYPES.index(kind)])
    return OTHER_STARTS if max(counts) - min(counts) >= difference else None


def absolute_violation(run: Run, k: int) -> float:
    """The log divides a violation by its bound. This multiplies it by the smallest bound that is active at the end."""
    bounds = [abs(row["value"]) for row in run.report["rows"] if abs(row["dual"]) > EXIT]
    return run.subproblems[k - 1].violation * max(1.0, float(min(bounds, default=1)))
