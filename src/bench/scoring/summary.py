"""The lines that sum up a benchmark."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from .runs import Run
from .verdicts import NEAR, TOLERANCE

AT_BEST = 1e-4  # a solved model this near its best known objective has reached it
NAMES_SHOWN = 40


def summary(results: Mapping[str, Sequence[Run]]) -> Iterator[str]:
    """Counts for each solver, then the first solver against each other one. All ran the same models in order."""
    for label, runs in results.items():
        yield from counts(label, runs)
    first, *others = results
    for label in others:
        yield from comparison(first, label, list(zip(results[first], results[label], strict=True)))


def listed(runs: Sequence[Run]) -> str:
    return f"({len(runs)}): {' '.join(run.model.name for run in runs[:NAMES_SHOWN])}"


def counts(label: str, runs: Sequence[Run]) -> Iterator[str]:
    verdicts = Counter(run.verdict for run in runs)
    for word in sorted(verdicts.keys() - {"solved"}):
        yield f"  {label} {word} {listed([run for run in runs if run.verdict == word])}"
    feasible = [run for run in runs if run.point and run.point.discrete and run.point.violation <= TOLERANCE]
    if near := sum(run.reaches_best(NEAR) for run in feasible):
        yield f"{label}: {near} return a feasible point near the best known objective, whatever their code"
    at_best = sum(run.solved and run.reaches_best(AT_BEST) for run in runs)
    yield (
        f"{label}: solved {verdicts['solved']} of {len(runs)}, {at_best} at the best known objective, "
        f"{verdicts['false']} false claims, {verdicts['crash']} crashes"
    )


def shifted_means(pairs: Sequence[tuple[float, float]]) -> tuple[float, float, float]:
    """The geometric mean of each side, shifted by 1, and the ratio of the two."""
    a, b = (math.exp(sum(math.log(pair[side] + 1) for pair in pairs) / len(pairs)) - 1 for side in (0, 1))
    return a, b, a / max(b, 1e-3)


def comparison(first: str, other: str, pairs: Sequence[tuple[Run, Run]]) -> Iterator[str]:
    both = [(a, b) for a, b in pairs if a.solved and b.solved]
    steps = [(a.iterations, b.iterations) for a, b in both if a.iterations is not None and b.iterations is not None]
    if steps:
        ours, theirs, ratio = shifted_means(steps)
        alone = listed([b for a, b in pairs if b.solved and not a.solved])
        yield f"iterations {first}/{other}: {ours:.1f} / {theirs:.1f} = {ratio:.2f}; solved by {other} alone {alone}"
    times = [(a.seconds, b.seconds) for a, b in both]
    for title, chosen in ("all", times), ("where either takes over 1 s", [pair for pair in times if max(pair) > 1]):
        if chosen:
            ours, theirs, ratio = shifted_means(chosen)
            yield (
                f"time {first}/{other}, {title} ({len(chosen)} solved by both): "
                f"{ours:.3f} s / {theirs:.3f} s = {ratio:.2f}"
            )
