"""Tables 1 to 3 of Burachik, Kaya and Price: what the rounded l1 penalty finds from random starts."""

import math
import random
import statistics
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from models.papers import rounded_l1
from models.papers.problem import Problem

from .study import Study
from .tables import Figure, Table, near, ours_alone

TITLE = "Burachik, Kaya and Price: the rounded l1 penalty"
OPTIONS = "lagrangian=rounded-l1 multipliers=unsafeguarded"
PROBLEMS = dict(rounded_l1.problems())
TOLERANCE = 5e-5  # table 3 has five digits
BATCH = 64  # models on disk at a time, one for each start

# The objective of each local minimum, and the per cent of the runs that end there.
TABLE_1 = {0.0787768: 100, 13.9668249: 0, 27.4520041: 0, 27.5219615: 0, 86.5275397: 0, 649.504865: 0}
TABLE_3 = {2.5113: 36, 2.5326: 0, 2.8603: 62, 2.8817: 0, 3.4015: 2, 3.7506: 0, 4.5401: 0}
SHORTEST_ALLOWED = 2  # the paper's lower limit on the length of a path


@dataclass(frozen=True)
class Kissing:
    """A row of table 2, about the least distance between two spheres."""

    name: str
    least: float
    mean: float
    largest: float
    above_1: float  # per cent
    quick_starts: int  # without --full


KISSING_STARTS = 1000
TABLE_2 = [
    Kissing("l1_kissing_5_38", 0.9912749, 0.9968095, 1.0037513, 16.7, 10),
    Kissing("l1_kissing_6_62", 0.9875817, 0.9938880, 1.0041174, 1.1, 2),
    Kissing("l1_kissing_7_92", 0.9946906, 0.9987890, 1.0021734, 13.2, 0),
]
RANGE_IN_DEVIATIONS = 6.5  # the expected range of 1000 normal draws

CHANCE = "The starts are random, and a sample of this size differs from the paper's by that much by chance."
INSIDE = "Ours lies within the printed range, whose ends a smaller sample seldom reaches."
PENALISED_LENGTH = (
    "The paper holds 2 <= length <= 4.6 exactly in every subproblem. An .nl file can only state that as a constraint, "
    "which is then penalised like the others. Every run's first subproblem ends below length 2, and without the "
    "safeguard no run finds a path from there."
)


@dataclass(frozen=True)
class End:
    """What is kept of a run from one start."""

    objective: float | None  # None if it is not solved
    first_objective: float  # after the first subproblem


def tables(study: Study) -> Iterator[Table]:
    yield table_1(study)
    yield table_2(study)
    yield table_3(study)
    yield Table("The rows of Knitro in these tables, and all times", "Not run: they belong to another solver.")


def drawn(problem: Problem, span: tuple[float, float], seed: int) -> Problem:
    """With a uniform random start, cut back to the bounds. A free variable beside bounded ones keeps its start."""
    generator = random.Random(seed)
    start = [generator.uniform(*span) for _ in problem.start]
    for j, (low, high) in enumerate(problem.box or ()):
        start[j] = min(max(start[j], low), high) if math.isfinite(high) else problem.start[j]
    return replace(problem, start=start)


def sample(study: Study, name: str, span: tuple[float, float], count: int, label: str, options: str) -> list[End]:
    ends = []
    for first in range(0, count, BATCH):
        seeds = range(first, min(first + BATCH, count))
        jobs = [study.job(f"{name}_{seed}", drawn(PROBLEMS[name], span, seed), label, options) for seed in seeds]
        for job, run in zip(jobs, study.runner.each(jobs), strict=True):
            first_objective = run.subproblems[0].objective if run.subproblems else math.nan
            ends.append(End(run.objective if run.solved else None, first_objective))
            job.model.unlink()
    return ends


def starts_note(count: int, printed: int) -> str:
    return f"{count} starts" + (f"; --full has the paper's {printed}." if count < printed else ".")


def by_chance(printed: float, hits: int, count: int) -> bool:
    """Whether a share of `printed` per cent gives a count this far out, on its side, in one sample of 200 or more."""
    p = printed / 100
    if p in (0, 1):
        return hits == p * count
    tail = range(hits + 1) if hits < p * count else range(hits, count + 1)
    ways = [math.lgamma(count + 1) - math.lgamma(k + 1) - math.lgamma(count - k + 1) for k in tail]
    chances = [math.exp(w + k * math.log(p) + (count - k) * math.log(1 - p)) for k, w in zip(tail, ways, strict=True)]
    return sum(chances) >= 0.005


def share(printed: float, hits: int, count: int, digits: int = 0) -> Figure:
    theirs, ours = f"{printed:.{digits}f}%", f"{100 * hits / count:.{digits}f}%"
    return Figure(theirs, ours, theirs == ours, CHANCE if by_chance(printed, hits, count) else None)


def shares(printed: dict[float, int], ends: Sequence[End]) -> dict[str, Figure]:
    """The share of the runs at each printed minimum, and of all the others."""
    solved = [end.objective for end in ends if end.objective is not None]
    hits = {value: sum(near(value, objective, TOLERANCE) for objective in solved) for value in printed}
    figures = {f"ends at {value}": share(printed[value], hits[value], len(ends)) for value in printed}
    elsewhere = len(ends) - sum(hits.values())
    figures["ends at none of these"] = share(0, elsewhere, len(ends))
    # The paper has no such runs, so with one of them the sample is not from its distribution.
    return {label: replace(figure, reason=None) for label, figure in figures.items()} if elsewhere else figures


def table_1(study: Study) -> Table:
    options, printed_starts = f"{OPTIONS} multiplier_init=0.3", 30_000
    ends = sample(study, "l1_hs79", (-4, 4), printed_starts if study.full else 100, "paper", options)
    return Table(
        "Table 1: problem 79 of Hock and Schittkowski",
        f"{options}, from {starts_note(len(ends), printed_starts)}",
        ("share of the runs",),
        [(label, [figure]) for label, figure in shares(TABLE_1, ends).items()],
    )


def table_2(study: Study) -> Table:
    options = f"{OPTIONS} multiplier_init=0.05 rounded_l1_exponent=4"
    rows, left_out = [], []
    for row in TABLE_2:
        if count := KISSING_STARTS if study.full else row.quick_starts:
            ends = sample(study, row.name, (-2, 2), count, "paper", options)
            found = [end.objective for end in ends if end.objective is not None]
            rows.append((f"{row.name.removeprefix('l1_kissing_')}, {len(found)} of {count} solved", spread(row, found)))
        else:
            left_out.append(row.name)
    note = f"{options}."
    if not study.full:
        note += f" --full has the paper's {KISSING_STARTS} starts. Run only then, for its cost: {', '.join(left_out)}."
    return Table("Table 2: the least distance of kissing spheres", note, ("least", "mean", "largest", "above 1"), rows)


def spread(row: Kissing, found: Sequence[float]) -> list[Figure]:
    if not found:
        return [Figure(f"{value:g}", "none", False) for value in (row.least, row.mean, row.largest, row.above_1)]

    def figure(printed: float, ours: float, reason: str | None) -> Figure:
        return Figure(f"{printed:.4f}", f"{ours:.4f}", f"{printed:.4f}" == f"{ours:.4f}", reason)

    def extreme(printed: float, ours: float) -> Figure:
        inside = len(found) < KISSING_STARTS and row.least <= ours <= row.largest
        return figure(printed, ours, INSIDE if inside else None)

    mean = statistics.fmean(found)
    error = (row.largest - row.least) / RANGE_IN_DEVIATIONS * math.sqrt(1 / len(found) + 1 / KISSING_STARTS)
    return [
        extreme(row.least, min(found)),
        figure(row.mean, mean, CHANCE if abs(mean - row.mean) <= 3 * error else None),
        extreme(row.largest, max(found)),
        share(row.above_1, sum(value > 1 for value in found), len(found), 1),
    ]


def table_3(study: Study) -> Table:
    options, printed_starts = f"{OPTIONS} multiplier_init=0.1", 20_000
    count = printed_starts if study.full else 30
    ends = sample(study, "l1_dubins", (0, math.pi), count, "paper", options)
    guarded = sample(study, "l1_dubins", (0, math.pi), count, "safeguarded", options.replace("unsafe", "safe"))
    figures, others = shares(TABLE_3, ends), shares(TABLE_3, guarded)
    if all(end.objective is None and end.first_objective < SHORTEST_ALLOWED for end in ends):
        figures = {label: replace(figure, reason=PENALISED_LENGTH) for label, figure in figures.items()}
    return Table(
        "Table 3: the length of a Markov-Dubins path",
        f"{options}, from {starts_note(count, printed_starts)} The second column is not the paper's algorithm.",
        ("share of the runs", "with multipliers=safeguarded"),
        [(label, [figure, ours_alone(others[label].ours)]) for label, figure in figures.items()],
    )
