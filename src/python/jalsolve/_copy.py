"""A flat copy of a Pyomo model, in which every input is a variable. The original is only read."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

import pyomo.environ as pyo
from pyomo.common.collections import ComponentMap
from pyomo.core.base.component import ActiveComponent
from pyomo.core.expr import NPV_MaxExpression, NPV_MinExpression, identify_variables
from pyomo.mpec import Complementarity, complements
from pyomo.mpec.complementarity import ComplementarityData

from ._explanation import Side
from ._inputs import Input
from ._terms import Term, Translator

Point = Mapping[Any, Any]
"""Values of the copy's variables, in a ComponentMap."""

_UNDERSTOOD = {pyo.Block, pyo.Constraint, pyo.Objective, pyo.SOSConstraint, pyo.Suffix, Complementarity}
# A bound that lies this near to 0, or to the 1 of a fraction, only keeps a variable in its physical range.
_NEAR_ZERO = 1e-6
_NEAR_ONE = 2e-3
# By this much Pyomo lets a fixed variable pass its bounds.
_SLACK = 1e-8


class Use(NamedTuple):
    """A constraint of the original, and its copied parts."""

    constraint: Any
    terms: list[Term]


class _Bound(NamedTuple):
    twin: Any
    side: Side
    term: Term
    row: Any


class Copy:
    """`original` leads from the variables and rows of `model` back to the user's."""

    def __init__(self, source: Any) -> None:
        self.source = source
        self.model = model = pyo.ConcreteModel()
        model.twins, model.named = pyo.VarList(), pyo.Expression(pyo.Any)
        model.rows, model.bound_rows = pyo.ConstraintList(), pyo.ConstraintList()
        model.scaling_factor = pyo.Suffix(direction=pyo.Suffix.EXPORT)
        # An .nl file needs a variable, even if all of the user's are fixed.
        model.spare = pyo.Var(bounds=(0, 0))
        self.inputs: list[Input] = []
        self.uses: list[Use] = []
        self.original = ComponentMap()
        self.start = ComponentMap()
        self._leaves = ComponentMap()
        self._bounds: list[_Bound] = []
        self._unbounded: list[Any] = []
        self._closed: list[tuple[Any, frozenset[Input]]] = []
        self._translate = Translator(self._leaf, lambda expression: model.named.add(len(model.named), expression))

        blocks = list(source.block_data_objects(active=True, descend_into=(pyo.Block, Complementarity)))
        for block in blocks:
            self._copy_block(block)
        self.has_objective = self._copy_objective(source)
        while self._unbounded:
            self._copy_bounds(self._unbounded.pop())
        self._copy_scaling(source)
        pyo.TransformationFactory("mpec.nl").apply_to(model)

    def arrange(self, start: Point, free: Collection[Input], values: Mapping[Input, float], whole: bool) -> bool:
        """Frees some inputs and holds the rest. Returns False if the values and bounds alone show a conflict."""
        for twin in self.model.twins.values():
            twin.set_value(start.get(twin, self.start[twin]), skip_validation=True)
            twin.unfix()
            twin.bounds = None, None
        free = set(free)
        for one in self.inputs:
            if one in free:
                one.twin.domain = pyo.Integers if one.whole and whole else pyo.Reals
                one.twin.bounds = one.least, one.most
            else:
                one.twin.domain = pyo.Reals
                one.twin.fix(values.get(one, one.value))
                if not one.least - _SLACK <= one.twin.value <= one.most + _SLACK:
                    return False
        return all(self._impose(bound, moves=not bound.term.inputs.isdisjoint(free)) for bound in self._bounds)

    def closed_rows(self) -> list[Any]:
        """The equations whose variables are all fixed, as things are arranged."""
        return [row for row, inputs in self._closed if all(one.twin.fixed for one in inputs)]

    def _impose(self, bound: _Bound, moves: bool) -> bool:
        twin, lower = bound.twin, bound.side == "lower"
        if moves:
            bound.row.activate()
            # A bound that keeps its sign still guards the logarithms and roots of its variable.
            least = min(one.least if lower else -one.most for one in bound.term.inputs)
            if twin.fixed or not bound.term.expression.is_variable_type() or least < 0:
                return True
            limit = 0.0
        else:
            if bound.row is not None:
                bound.row.deactivate()
            limit = pyo.value(bound.term.expression)
        if twin.fixed:
            return bool(limit - twin.value <= _SLACK if lower else twin.value - limit <= _SLACK)
        if lower:
            twin.setlb(limit if twin.lb is None else max(limit, twin.lb))
        else:
            twin.setub(limit if twin.ub is None else min(limit, twin.ub))
        return twin.lb is None or twin.ub is None or bool(twin.lb <= twin.ub)

    def _copy_block(self, block: Any) -> None:
        if isinstance(block, ComplementarityData):
            sides = [self._translate(side).expression for side in block._args]
            self.model.add_component(f"pair_{id(block)}", Complementarity(expr=complements(*sides)))
            return
        for part in block.component_objects(active=True, descend_into=False):
            if isinstance(part, ActiveComponent) and part.ctype not in _UNDERSTOOD and len(part):
                raise ValueError(f"{part.name} is a {part.ctype.__name__}. Transform the model, as for a solve.")
        for constraint in block.component_data_objects(pyo.Constraint, active=True, descend_into=False):
            self._copy_constraint(constraint)
        for group in block.component_data_objects(pyo.SOSConstraint, active=True, descend_into=False):
            twins = [self._leaf(variable).expression for variable, _ in group.get_items()]
            weights = [pyo.value(weight) for _, weight in group.get_items()]
            copy = pyo.SOSConstraint(rule=lambda _, both=(twins, weights): both, sos=group.level)
            self.model.add_component(f"set_{id(group)}", copy)

    def _copy_constraint(self, constraint: Any) -> None:
        body = self._translate(constraint.body)
        sides: dict[Side, Any] = {"lower": constraint.lower, "upper": constraint.upper}
        if constraint.equality:
            sides = {"both": constraint.upper}
        terms = [body]
        for side, limit in sides.items():
            if limit is None:
                continue
            term = self._translate(limit)
            if term.is_number and _is_specification(constraint, side, term.expression):
                term = self._input(constraint, side, term.expression)
            terms.append(term)
            row = self.model.rows.add(_relation(body.expression, side, term.expression))
            self.original[row] = constraint
            if side == "both" and not body.has_free and any(one.is_variable for one in body.inputs):
                self._closed.append((row, body.inputs))
        self.uses.append(Use(constraint, terms))

    def _copy_objective(self, source: Any) -> bool:
        goal = next(source.component_data_objects(pyo.Objective, active=True), None)
        term = Term(0) if goal is None else self._translate(goal.expr)
        self.model.objective = pyo.Objective(expr=term.expression, sense=pyo.minimize if goal is None else goal.sense)
        return term.has_free

    def _copy_bounds(self, variable: Any) -> None:
        twin = self._leaves[variable].expression
        sides: dict[Side, Any] = {"lower": variable.lower, "upper": variable.upper}
        for side, written in sides.items():
            for term in map(self._translate, _parts(written)):
                if term.is_number and math.isinf(term.expression):
                    continue
                if term.is_number and _is_limit(variable, side, term.expression):
                    number = term.expression
                    term = self._input(variable, side, number, *((0, math.inf) if number > 0 else (-math.inf, 0)))
                row = None if term.is_number else self.model.bound_rows.add(_relation(twin, side, term.expression))
                self._bounds.append(_Bound(twin, side, term, row))
                self.uses.append(Use(variable, [term]))

    def _copy_scaling(self, source: Any) -> None:
        factors = ComponentMap()
        for suffix in source.component_objects(pyo.Suffix, active=True):
            if suffix.local_name == "scaling_factor" and suffix.export_enabled():
                for key, factor in suffix.items():
                    factors.update((each, factor) for each in (key.values() if key.is_indexed() else [key]))
        for twin, component in self.original.items():
            if component in factors:
                self.model.scaling_factor[twin] = factors[component]

    def _leaf(self, leaf: Any) -> Term:
        if leaf not in self._leaves:
            self._leaves[leaf] = self._variable(leaf) if leaf.is_variable_type() else self._value(leaf)
        term: Term = self._leaves[leaf]
        return term

    def _variable(self, variable: Any) -> Term:
        self._unbounded.append(variable)
        if variable.fixed:
            term = self._value(variable)._replace(has_variable=True)
        else:
            term = Term(self._twin(variable.value), has_variable=True, has_free=True)
            term.expression.domain = pyo.Integers if variable.is_integer() else pyo.Reals
        self.original[term.expression] = variable
        return term

    def _value(self, leaf: Any) -> Term:
        number = pyo.value(leaf, exception=False)
        if number is None:
            raise ValueError(f"{leaf.name} has no value.")
        if isinstance(number, str) or not math.isfinite(number):
            return Term(number)
        domain = (leaf if leaf.is_variable_type() else leaf.parent_component()).domain
        least, most, step = domain.get_interval() or (None, None, None)
        least, most = -math.inf if least is None else least, math.inf if most is None else most
        return self._input(leaf, None, number, least, most, whole=step == 1)

    def _input(
        self,
        component: Any,
        side: Side | None,
        number: float,
        least: float = -math.inf,
        most: float = math.inf,
        whole: bool = False,
    ) -> Term:
        one = Input(component, side, float(number), self._twin(float(number)), least, most, whole)
        self.inputs.append(one)
        return Term(one.twin, frozenset([one]), frozenset([one]))

    def _twin(self, number: float | None) -> Any:
        twin = self.model.twins.add()
        self.start[twin] = number
        return twin


def _relation(body: Any, side: Side, limit: Any) -> tuple[Any, Any, Any] | tuple[Any, Any]:
    if not isinstance(limit, (int, float)) and limit.is_potentially_variable():
        body, limit = body - limit, 0
    if side == "both":
        return body, limit
    return (limit, body, None) if side == "lower" else (None, body, limit)


def _parts(bound: Any) -> Iterator[Any]:
    """Pyomo gives the tighter of a variable's own bound and that of its domain."""
    if isinstance(bound, (NPV_MaxExpression, NPV_MinExpression)):
        yield from bound.args
    elif bound is not None:
        yield bound


def _is_specification(constraint: Any, side: Side, number: float) -> bool:
    """Balances end in 0, and fractions add up to 1."""
    if number == 1 and side == "both":
        return sum(1 for _ in identify_variables(constraint.body)) == 1
    return bool(number) and math.isfinite(number)


def _is_limit(variable: Any, side: Side, number: float) -> bool:
    """Whether a bound is one that a modeller might have chosen otherwise."""
    if variable.fixed and (number <= variable.value if side == "lower" else variable.value <= number):
        return False
    if number in variable.domain.bounds() or abs(number) <= _NEAR_ZERO:
        return False
    starts_at_zero = variable.lb is not None and abs(variable.lb) <= _NEAR_ONE
    return not (side == "upper" and abs(number - 1) <= _NEAR_ONE and starts_at_zero)
