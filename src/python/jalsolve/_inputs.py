"""The numbers of a model that could be changed, and how large a change to one is."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from ._explanation import Action, Change, Side

# A change of sign, or from zero, counts as this ratio. One to zero often just shuts a plant down, and is larger.
_ACROSS_ZERO = math.log(1e3)
_TO_ZERO = math.log(1e20)


@dataclass(eq=False)
class Input:
    """A fixed variable, a mutable parameter, or a limit that is written as a number.

    `twin` is the variable that stands for it in the copy. It must stay within `least` and `most`. The `handicap` is
    added to the size of its changes, and `data` is tried only if nothing else helps.
    """

    component: Any
    side: Side | None
    value: float
    twin: Any
    least: float = -math.inf
    most: float = math.inf
    whole: bool = False
    handicap: float = 0.0
    data: bool = False

    @property
    def is_variable(self) -> bool:
        return self.side is None and bool(self.component.is_variable_type())

    @property
    def is_bound(self) -> bool:
        return self.side is not None and bool(self.component.is_variable_type())

    @property
    def scale(self) -> float:
        return abs(self.value) or 1.0

    def size(self, new: float) -> float:
        """The logarithm of the ratio, so that 20 to 40 is as large as 40 to 20."""
        if new * self.value > 0:
            return self.handicap + abs(math.log(new / self.value))
        if self.value and not new:
            return self.handicap + _TO_ZERO
        return self.handicap + _ACROSS_ZERO + math.log1p(abs(new - self.value) / self.scale)

    def change(self, action: Action, new: float) -> Change:
        return Change(action, self.component, self.component.name, self.side, self.value, new)
