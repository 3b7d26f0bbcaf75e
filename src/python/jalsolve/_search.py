"""Finds small changes that make a model feasible, and checks each by a solve."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import NamedTuple

from ._copy import Point
from ._explanation import Change
from ._inputs import Input
from ._solver import Measure, Outcome, Solver

# How many inputs are tried alone after each screening, and how many of one group in all.
_BATCH = 8
_MOST_TRIALS = 64
# The list is chosen from this many of the smallest changes, or more if it is longer.
_POOL = 12
# Distances from the user's values that are below this are alike.
_SAME_POINT = 1e-3
# A change of sign, or to zero, seldom makes sense, and is listed only in these first places.
_FIRST_PLACES = 3
# Where there are too many equations, this puts the variables to free before all else.
_NOT_A_VARIABLE = 1000
# A relative move below this is the solver's noise.
_NOISE = 1e-6
# Below this share of the old value, a difference is too coarse a measure.
_STEEP_FALL = 1e-2
# How far a new value lies beyond its threshold, at least.
_HAIR = 1e-5
# A value that cannot go this much further is the only one that works.
_WINDOW = 1e-2


class Found(NamedTuple):
    size: float
    change: Change
    one: Input
    point: Point


class Search:
    """`feasible` becomes true if a trial shows that the model needs no change at all."""

    def __init__(self, solver: Solver, limit: int, overdetermined: bool) -> None:
        self._solver = solver
        self._limit = limit
        self._pool = max(limit, _POOL)
        self._overdetermined = overdetermined
        self._found: list[Found] = []
        self.feasible = False

    def singles(self, inputs: Sequence[Input]) -> list[Change]:
        """Changes of one input, the likeliest first."""
        for data in (False, True):
            groups: dict[tuple[bool, float], list[Input]] = {}
            for one in inputs:
                if one.data == data:
                    later = self._overdetermined and not one.is_variable
                    groups.setdefault((later, one.size(one.value)), []).append(one)
            for (later, least), group in sorted(groups.items()):
                if not later or sum(found.change.action == "free" for found in self._found) < self._limit:
                    self._screen(group, least)
            if self._found:
                break
        if self.feasible:
            return []
        ranked = sorted(self._smallest(), key=lambda found: (self._unlikeliness(found), not found.one.is_variable))
        return [
            found.change
            for place, found in enumerate(ranked)
            if place < _FIRST_PLACES or found.change.new * found.one.value > 0
        ][: self._limit]

    def joint(self, inputs: Sequence[Input]) -> list[Change]:
        """A small change of several inputs, none of which can be left out."""
        specifications = [one for one in inputs if not one.data]
        tries: list[tuple[Sequence[Input], Measure]] = [
            ([one for one in specifications if one.value], "ratios"),
            (specifications, "differences"),
            (inputs if len(inputs) > len(specifications) else [], "differences"),
        ]
        for group, measure in tries:
            if group and (outcome := self._solver.nearest(self._solver.copy.start, group, measure)).solved:
                moved = sorted(_moved(group, outcome), key=lambda one: one.size(outcome.value(one)))
                for spare in moved[:_MOST_TRIALS]:
                    rest = [one for one in moved if one is not spare]
                    if rest and (without := self._solver.nearest(outcome.point, rest, measure)).solved:
                        moved, outcome = rest, without
                if changes := self._checked(_moved(moved, outcome), outcome):
                    return changes
        return []

    def _smallest(self) -> list[Found]:
        return sorted(self._found, key=lambda found: found.size)[: self._pool]

    def _unlikeliness(self, found: Found) -> float:
        """The logarithm of the change's ratio, times the least distance from the user's values that its input allows.

        Those values were guessed or solved for the model as it was meant. Only the wrong input leads back to them.
        """
        distance = self._solver.distance(found.point)
        if distance > _SAME_POINT and found.change.action in ("raise", "lower"):
            outcome = self._solver.closest(found.point, found.one)
            if outcome.solved:
                distance = min(distance, self._solver.distance(outcome.point))
        return round(found.size + math.log(distance + _SAME_POINT), 3)

    def _is_settled(self, least: float) -> bool:
        """Whether a change of at least this size would come too late for the list."""
        best = self._smallest()
        return self.feasible or (len(best) == self._pool and best[-1].size < least)

    def _screen(self, group: list[Input], least: float) -> None:
        """Frees all of a group, tries those that moved most, holds them, and repeats.

        No input alone does with less than all do together, so the search ends when all together move too far, or fail.
        Any change in the group has at least the size `least`.
        """
        start: Point = self._solver.copy.start
        tried = 0
        while group and tried < _MOST_TRIALS and not self._is_settled(least):
            outcome = self._solver.nearest(start, group, "squares", whole=False)
            batch: list[Input] = []
            if outcome.solved:
                start = outcome.point
                if self._is_settled(least + math.log1p(math.hypot(*(_move(one, outcome) for one in group)))):
                    return
                batch = sorted(_moved(group, outcome), key=lambda one: -_move(one, outcome))[:_BATCH]
                if not batch and self._needs_nothing(outcome):
                    return
            elif outcome.infeasible and (self._found or tried):
                return
            # A screening can fail where one input alone succeeds. Bounds are the least likely to be wrong.
            for one in batch or sorted(group, key=lambda one: one.is_bound)[: 2 * _BATCH]:
                self._try(one, start)
                group.remove(one)
                tried += 1

    def _try(self, one: Input, start: Point) -> None:
        if self.feasible:
            return
        outcome = self._solver.nearest(start, [one], "squares")
        if not outcome.solved and not outcome.infeasible and start is not self._solver.copy.start:
            outcome = self._solver.nearest(self._solver.copy.start, [one], "squares")
        if outcome.solved and one.value and outcome.value(one) / one.value < _STEEP_FALL:
            outcome = self._by_ratio(one, outcome)
        if outcome.solved and not (_move(one, outcome) <= 100 * _NOISE and self._needs_nothing(outcome)):
            size = one.size(_tidied(one, outcome.value(one)))
            for change in self._checked([one], outcome):
                late = _NOT_A_VARIABLE if self._overdetermined and change.action == "set" else 0
                self._found.append(Found(size + late, change, one, outcome.point))

    def _by_ratio(self, one: Input, outcome: Outcome) -> Outcome:
        """Repeats a steep fall with the ratio as its measure, which tells small values apart.

        That also leads away from a plant with no flow at all, where most balances hold, to any nearer value.
        """
        new = _tidied(one, outcome.value(one))
        same_sign = new * one.value > 0
        other = self._solver.nearest(outcome.point if same_sign else self._solver.copy.start, [one], "ratios")
        better = other.solved and one.size(other.value(one)) < one.size(new if same_sign else -one.value)
        return other if better else outcome

    def _needs_nothing(self, outcome: Outcome) -> bool:
        self.feasible = self._solver.check(outcome.point, {}).solved
        return self.feasible

    def _checked(self, inputs: Sequence[Input], outcome: Outcome) -> list[Change]:
        """The changes to round values beyond the thresholds if those work, or else to the thresholds themselves."""
        if not inputs:
            return []
        exact = {one: _tidied(one, outcome.value(one)) for one in inputs}
        further = {one: _beyond(one, new, _WINDOW) for one, new in exact.items()}
        has_room = not self._overdetermined or self._solver.check(outcome.point, further).solved
        return (
            (self._rounded(inputs, outcome) if has_room else [])
            or self._pinned(exact, outcome)
            or self._pinned({one: outcome.value(one) for one in inputs}, outcome)
        )

    def _rounded(self, inputs: Sequence[Input], outcome: Outcome) -> list[Change]:
        """Rounds one value at a time, since each can shift the thresholds of the rest."""
        values: dict[Input, float] = {}
        for done, one in enumerate(inputs, start=1):
            threshold = _tidied(one, outcome.value(one))
            values[one] = threshold if one.whole else _beyond(one, threshold, _HAIR)
            if rest := inputs[done:]:
                outcome = self._solver.nearest(outcome.point, rest, "squares", values=values)
            else:
                outcome = self._solver.check(outcome.point, values)
            if not outcome.solved:
                return []
        return [one.change("raise" if new > one.value else "lower", new) for one, new in values.items()]

    def _pinned(self, values: Mapping[Input, float], outcome: Outcome) -> list[Change]:
        """The changes to just these values. Where the equations are too many, variables are freed to find theirs."""
        free = [one for one in values if self._overdetermined and one.is_variable]
        if not self._solver.check(outcome.point, values, free).solved:
            return []
        return [one.change("free" if one in free else "set", new) for one, new in values.items()]


def _move(one: Input, outcome: Outcome) -> float:
    return abs(outcome.value(one) - one.value) / one.scale


def _moved(inputs: Sequence[Input], outcome: Outcome) -> list[Input]:
    return [one for one in inputs if _move(one, outcome) > _NOISE]


def _tidied(one: Input, new: float) -> float:
    """A value without the solver's noise."""
    if one.whole:
        return float(round(new))
    return 0.0 if abs(new) < 1e-7 * one.scale else float(f"{new:.10g}")


def _beyond(one: Input, threshold: float, margin: float) -> float:
    """A value a little further from the old one, with four digits, or as many as show the change to two."""
    change = threshold - one.value
    if not threshold or not change:
        return threshold
    new = threshold + math.copysign(margin * abs(threshold), change)
    place = min(math.floor(math.log10(abs(new))) - 3, math.floor(math.log10(abs(change))) - 1)
    steps = Decimal(new).scaleb(-place).to_integral_value(ROUND_CEILING if change > 0 else ROUND_FLOOR)
    return min(max(float(steps.scaleb(place)), one.least), one.most)
