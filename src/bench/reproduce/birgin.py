"""Tables 2 and 3 of Birgin, Haeser, Maculan and Mallma Ramirez: the variants of one framework on Netlib's LPs."""

import math
import statistics
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from .runs import ITERATION_LIMIT, STALLED, TIME_LIMIT, Job, Run
from .study import Study
from .tables import Figure, Table, ours_alone

TITLE = "Birgin, Haeser, Maculan and Mallma Ramirez: four variants of one framework"
VARIANTS = {
    1: ("safeguarded", "max_outer_iter=50"),
    2: ("external penalty", "multipliers=none max_outer_iter=50"),
    3: ("fixed rho", "multipliers=unsafeguarded rho=1 rho_growth=1 max_outer_iter=50000"),
    4: (
        "hyperbolic",
        "lagrangian=hyperbolic multipliers=unsafeguarded multiplier_init=100 rho=0.01 rho_progress=0.1 rho_growth=2 "
        "max_outer_iter=500",
    ),
}
# The paper's absolute test of feasibility, and no limit on the inner steps.
SHARED = "constr_viol_tol=1e-8 max_iter=1000000000"
FEASIBLE = 1e-8
PROGRAMS, LIMIT = 98, 600

KKT, NO_PROGRESS, OUTER_LIMIT, OUT_OF_TIME, OTHER = ENDINGS = (
    "KKT point (SC0)",
    "stalled (SC2, SC4)",
    "outer limit (SC3)",
    "time limit (SC9)",
    "other",
)
TABLE_2 = {
    1: {KKT: 24, NO_PROGRESS: 53 + 10, OUTER_LIMIT: 0, OUT_OF_TIME: 11},
    2: {KKT: 0, NO_PROGRESS: 70 + 17, OUTER_LIMIT: 0, OUT_OF_TIME: 11},
    3: {KKT: 52, NO_PROGRESS: 11, OUTER_LIMIT: 17, OUT_OF_TIME: 18},
}
# For each tolerance on the objective, the count of each variant.
TABLE_3 = {1e-1: {1: 78, 2: 70, 3: 64}, 1e-4: {1: 75, 2: 66, 3: 64}, 1e-8: {1: 66, 2: 66, 3: 59}}

LARGE_RHO = 1e6
LARGE_RHO_IS_HARMLESS = (
    "Most of the paper's runs fail to solve their subproblems to an absolute 1e-8, which it lays to a large rho or "
    "large multipliers. jalsolve's test is relative to the terms of the gradient, and its multipliers come from a "
    "Newton system that holds only 1/rho. So half or more of our KKT points come at a rho of 1e6 or above."
)
SHORT_LIMIT = f"Our time limit is shorter than the paper's; --limit {LIMIT} gives that."
DIVERTED = "Such runs end in another row here: at a KKT point, or at the time limit before they could fail."


@dataclass(frozen=True)
class End:
    """What is kept of a run."""

    ending: str
    objective: float | None  # to be minimised; None if the point is not feasible
    rho: float
    held_by_barrier: bool


def tables(study: Study) -> Iterator[Table]:
    yield Table("Table 1", "Not run: it has the sizes of the collections.")
    if study.linear_programs:
        ends = {variant: run_variant(study, variant) for variant in VARIANTS}
        yield table_2(ends, study.lp_limit)
        yield table_3(ends, study.lp_limit)
    else:
        yield Table("Tables 2 and 3", "Skipped: they need Netlib's LPs as .nl files. Name them with --netlib.")
    yield Table(
        "Tables 4 to 7, and the rows of Algencan",
        "Not run: the tables count 740 and 234 problems of CUTEst, which is written in SIF and not in AMPL, and "
        "Algencan is another solver.",
    )


def run_variant(study: Study, variant: int) -> list[End]:
    options = f"{VARIANTS[variant][1]} {SHARED}"
    jobs = [Job(program, f"variant{variant}", options, study.lp_limit) for program in study.linear_programs]
    return [end_of(run) for run in study.runner.each(jobs)]


def end_of(run: Run) -> End:
    failures = {STALLED: NO_PROGRESS, ITERATION_LIMIT: OUTER_LIMIT, TIME_LIMIT: OUT_OF_TIME}
    ending = KKT if run.solved else failures.get(run.code or 0, OTHER)
    point = run.answer.point if run.answer else None
    objective = point.sense * point.objective if point and absolute_violation(run) <= FEASIBLE else None
    rho = run.subproblems[-1].rho if run.subproblems else math.nan
    return End(ending, objective, rho, not run.solved and held_by_barrier(run))


def absolute_violation(run: Run) -> float:
    excesses = [0.0]
    for row in run.report["rows"]:
        if row["lower"] is not None:
            excesses.append(row["lower"] - row["value"])
        if row["upper"] is not None:
            excesses.append(row["value"] - row["upper"])
    return max(excesses)


def held_by_barrier(run: Run) -> bool:
    """Whether the last 50 subproblems have not halved a violation that is a modest multiple of the barrier's weight."""
    last = run.subproblems[-50:]
    return len(last) == 50 and max(FEASIBLE, last[0].violation / 2) < last[-1].violation <= 1e4 * last[-1].barrier


def share(printed: int, ours: int, count: int, more: str | None, fewer: str | None) -> Figure:
    """The sets may differ, so two counts agree if their shares are less than one of our programs apart."""
    excess = ours - printed * count / PROGRAMS
    texts = f"{printed} ({printed / PROGRAMS:.0%})", f"{ours} ({ours / count:.0%})"
    return Figure(*texts, abs(excess) < 1, more if excess > 0 else fewer)


def table_2(ends: Mapping[int, Sequence[End]], limit: float) -> Table:
    count = len(ends[1])
    columns = [endings(variant, ends[variant], limit) for variant in VARIANTS]
    options = " ".join(f"Variant {variant}: {words}." for variant, (_, words) in VARIANTS.items())
    return Table(
        f"Table 2: how the runs end, on the paper's {PROGRAMS} LPs in {LIMIT} s and on our {count} in {limit:g} s",
        f"{options} All: {SHARED}. The paper does not run variant 4 on LPs. A KKT point is one that the judge "
        "confirms; reduced accuracy counts as other.",
        [f"{variant}: {name}" for variant, (name, _) in VARIANTS.items()],
        [(ending, [column[ending] for column in columns]) for ending in ENDINGS],
    )


def endings(variant: int, ends: Sequence[End], limit: float) -> dict[str, Figure]:
    counts = Counter(end.ending for end in ends)
    figures = {ending: ours_alone(f"{counts[ending]} ({counts[ending] / len(ends):.0%})") for ending in ENDINGS}
    if variant not in TABLE_2:
        return figures
    printed = TABLE_2[variant]
    excess = {ending: counts[ending] - printed[ending] * len(ends) / PROGRAMS for ending in printed}
    cut_short = limit < LIMIT
    # The most runs that can have moved from the paper's failures to our other rows.
    diverted = max(0, excess[KKT]) + (max(0, excess[OUT_OF_TIME]) if cut_short else 0) + counts[OTHER]
    for ending in printed:
        more = fewer = None
        if ending == KKT:
            more, fewer = more_kkt_points(ends), shortfall(ends, limit, -excess[KKT], lambda end: end.ending != KKT)
        elif ending == OUT_OF_TIME:
            more = SHORT_LIMIT if cut_short else None
        elif -excess[ending] <= diverted and counts[OTHER] < -excess[ending] / 2:
            fewer = DIVERTED
        figures[ending] = share(printed[ending], counts[ending], len(ends), more, fewer)
    return figures


def more_kkt_points(ends: Sequence[End]) -> str | None:
    rhos = [end.rho for end in ends if end.ending == KKT]
    return LARGE_RHO_IS_HARMLESS if rhos and statistics.median(rhos) >= LARGE_RHO else None


def shortfall(ends: Sequence[End], limit: float, missing: float, lost: Callable[[End], bool]) -> str | None:
    """Why so many of the lost runs are missing from a count, if the barrier and the limit account for them."""
    held = sum(lost(end) and end.held_by_barrier for end in ends)
    cut = sum(lost(end) and not end.held_by_barrier and end.ending == OUT_OF_TIME for end in ends if limit < LIMIT)
    if held + cut < missing:
        return None
    causes = [f"{cut} were cut off by the short time limit, so the count is only a lower bound"] if cut else []
    if held:
        causes.append(
            f"{held} creep along at a small violation above 1e-8: jalsolve keeps x off its bounds by a barrier, whose "
            "least weight leaves a violation that the multipliers alone remove very slowly"
        )
    return f"Of our other runs, {'. Another '.join(causes)}."


def table_3(ends: Mapping[int, Sequence[End]], limit: float) -> Table:
    least = [
        min((end.objective for end in variants if end.objective is not None), default=math.inf)
        for variants in zip(*ends.values(), strict=True)
    ]
    rows = []
    for tolerance, printed in TABLE_3.items():
        figures = []
        for variant, own in ends.items():
            best = sum(
                end.objective is not None and end.objective <= value + tolerance * max(1, abs(value))
                for end, value in zip(own, least, strict=True)
            )
            if variant in printed:
                missing = printed[variant] * len(own) / PROGRAMS - best
                fewer = shortfall(own, limit, missing, lambda end: end.objective is None)
                figures.append(share(printed[variant], best, len(own), None, fewer))
            else:
                figures.append(ours_alone(f"{best} ({best / len(own):.0%})"))
        rows.append((f"within {tolerance:g}", figures))
    return Table(
        "Table 3: feasible points with the best objective of any variant",
        "The same runs, for three of the paper's eight tolerances.",
        [f"{variant}: {name}" for variant, (name, _) in VARIANTS.items()],
        rows,
    )
