"""A paper's table, with our figures beside the printed ones."""

from collections.abc import Sequence
from dataclasses import dataclass

ABSENT = "-"


@dataclass(frozen=True)
class Figure:
    """`reason` counts only if the two differ. None then means that the difference is not explained."""

    printed: str
    ours: str
    agrees: bool
    reason: str | None = None

    @property
    def compared(self) -> bool:
        return self.printed != ABSENT


@dataclass(frozen=True)
class Table:
    """One that was not run has no rows, and its note says why."""

    title: str
    note: str
    columns: Sequence[str] = ()
    rows: Sequence[tuple[str, Sequence[Figure]]] = ()

    @property
    def figures(self) -> list[Figure]:
        return [figure for _, figures in self.rows for figure in figures]


def ours_alone(ours: str) -> Figure:
    """A figure that the paper does not print."""
    return Figure(ABSENT, ours, True)


def near(printed: float, ours: float, tolerance: float) -> bool:
    return abs(ours - printed) <= tolerance * max(1, abs(printed))
