"""What `explain` returns, and its wording."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, overload

Action = Literal["raise", "lower", "set", "free", "fix"]
Kind = Literal["feasible", "infeasible", "overdetermined", "underdetermined", "redundant", "unknown"]
Side = Literal["lower", "upper", "both"]

_LIMITS = {"lower": "the lower limit of ", "upper": "the upper limit of ", "both": "the right-hand side of "}


@dataclass(frozen=True, eq=False)
class Change:
    """One change to a model.

    `component` is the variable, parameter or constraint in the model that was given, and `name` is its name. `side` is
    None if the change is to its value, and otherwise names its bound or right-hand side. `old` is None only for a
    variable that has no value.
    """

    action: Action
    component: Any = field(repr=False)
    name: str
    side: Side | None
    old: float | None
    new: float

    def __str__(self) -> str:
        subject = self.name if self.side is None else _LIMITS[self.side] + self.name
        if self.action == "fix" or self.old is None:
            return f"fix {subject}, say at {_exact(self.new)}"
        old, share = f"{self.old:.6g}", _share(self.old, self.new)
        if self.action == "free":
            if f"{self.new:.6g}" == old:
                return f"free {subject}, which stays at {old}"
            return f"free {subject}, which then goes from {old} to {self.new:.6g}{share}"
        bound = {"raise": "at least ", "lower": "at most ", "set": ""}[self.action]
        return f"{self.action} {subject} from {old} to {bound}{_exact(self.new)}{share}"


@dataclass(frozen=True, eq=False)
class Explanation(Sequence[Change]):
    """What is wrong with a model, and the sequence of changes that mend it, the likeliest first.

    Each change works alone, unless `joint` says that all are needed together. `dependent` has groups of the model's
    equations in which one follows from the others, and up to 20 members of each. The wording of `summary` and of
    `str()` may change.
    """

    kind: Kind
    summary: str
    changes: tuple[Change, ...] = ()
    joint: bool = False
    dependent: tuple[tuple[Any, ...], ...] = field(default=(), repr=False)
    _footnote: str = field(default="", repr=False)

    def __len__(self) -> int:
        return len(self.changes)

    @overload
    def __getitem__(self, index: int) -> Change: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[Change]: ...

    def __getitem__(self, index: int | slice) -> Change | Sequence[Change]:
        return self.changes[index]

    def __str__(self) -> str:
        lines = [self.summary]
        lines += [f"  {'-' if self.joint else f'{rank}.'} {change}" for rank, change in enumerate(self, start=1)]
        return "\n".join(filter(None, [*lines, self._footnote]))


def _exact(number: float) -> str:
    """The number with all its digits, so that what is printed is what was checked."""
    short = f"{number:g}"
    return short if float(short) == number else repr(number)


def _share(old: float, new: float) -> str:
    if old * new <= 0:
        return ""
    percent = 100 * (new - old) / abs(old)
    return f" ({percent:+.0f}%)" if abs(percent) >= 10 else f" ({percent:+.2g}%)"
