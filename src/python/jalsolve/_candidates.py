"""Tells a model's specifications from its coefficients, by where they are declared and how they are used."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

import pyomo.environ as pyo
from pyomo.common.collections import ComponentSet

from ._copy import Copy
from ._inputs import Input

# A small change in an exponent has a large effect, so it ranks as if it went further by a factor of two.
_IN_EXPONENT = math.log(2)


class Kept:
    """The components that the user will not change, and all that lies within them."""

    def __init__(self, keep: Iterable[Any]) -> None:
        self._members = ComponentSet()
        components: Iterable[Any] = [keep] if hasattr(keep, "parent_block") else keep
        for component in components:
            if not hasattr(component, "parent_block"):
                raise TypeError(f"keep takes variables, parameters, constraints and blocks, and not {component!r}.")
            self._members.update(component.values() if component.is_indexed() else [component])

    def __contains__(self, component: Any) -> bool:
        return _is_within(component, self._members)


def candidates(copy: Copy) -> list[Input]:
    """The inputs that can bear on feasibility, with their handicaps set."""
    terms = [term for use in copy.uses for term in use.terms]
    used = {one for term in terms for one in term.inputs}
    plain = {one for term in terms for one in term.plain}
    data = _data_blocks(copy)
    found = [one for one in copy.inputs if one in used]
    for one in found:
        one.data = _is_within(one.component, data)
        if one not in plain and not one.is_variable:
            one.handicap = _IN_EXPONENT
    return found


def _is_within(component: Any, others: Any) -> bool:
    return component in others or any(block in others for block in _blocks_above(component))


def _blocks_above(component: Any) -> Iterator[Any]:
    block = component.parent_block()
    while block is not None:
        yield block
        block = block.parent_block()


def _data_blocks(copy: Copy) -> Any:
    """The blocks that have no constraint, and a value that the same equation uses in several other blocks.

    Such is a block of property data, which serves the same correlation in every stream.
    """
    with_constraints = ComponentSet()
    users: dict[tuple[Input, str], set[int]] = defaultdict(set)
    for constraint, terms in copy.uses:
        if constraint.ctype is pyo.Constraint:
            with_constraints.update(_blocks_above(constraint))
            name = constraint.parent_component().local_name
            for one in {one for term in terms for one in term.inputs}:
                users[one, name].add(id(constraint.parent_block()))
    found = ComponentSet()
    for (one, _), blocks in users.items():
        if len(blocks) > 1 and one.side is None:
            found.update(block for block in _blocks_above(one.component) if block not in with_constraints)
    return found
