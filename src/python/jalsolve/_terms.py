"""Copies Pyomo's expressions, with other leaves."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from pyomo.common.numeric_types import native_types, value
from pyomo.core.expr import (
    ExternalFunctionExpression,
    PowExpression,
    StreamBasedExpressionVisitor,
    UnaryFunctionExpression,
)

from ._inputs import Input


class Term(NamedTuple):
    """A copied expression. Of its `inputs`, the `plain` ones occur outside the exponents that have a variable."""

    expression: Any
    inputs: frozenset[Input] = frozenset()
    plain: frozenset[Input] = frozenset()
    has_variable: bool = False
    has_free: bool = False

    @property
    def is_number(self) -> bool:
        return not self.inputs and not self.has_variable


class Translator:
    """`leaf` gives the term for a variable or a mutable parameter, and `name` makes a named expression."""

    def __init__(self, leaf: Callable[[Any], Term], name: Callable[[Any], Any]) -> None:
        self._leaf = leaf
        self._name = name
        self._named: dict[int, Term] = {}
        self._walker = StreamBasedExpressionVisitor(
            initializeWalker=self._visit, beforeChild=lambda _, child, __: self._visit(child), exitNode=self._join
        )

    def __call__(self, expression: Any) -> Term:
        term: Term = self._walker.walk_expression(expression)
        return term

    def _visit(self, node: Any) -> tuple[bool, Term | None]:
        if type(node) in native_types:
            return False, Term(node)
        if node.is_expression_type():
            known = self._named.get(id(node))
            return known is None, known
        if node.is_variable_type() or (node.is_parameter_type() and not node.is_constant()):
            return False, self._leaf(node)
        # A unit has the value 1.
        return False, Term(value(node))

    def _join(self, node: Any, parts: list[Term]) -> Term:
        if node.is_named_expression_type():
            (term,) = parts
            if not term.is_number:
                term = term._replace(expression=self._name(term.expression))
            self._named[id(node)] = term
            return term
        arguments = tuple(part.expression for part in parts)
        if isinstance(node, ExternalFunctionExpression):
            # Only the solver need be able to call the function.
            return _joined(ExternalFunctionExpression(arguments, node._fcn), parts, parts)._replace(has_variable=True)
        copy = node.create_node_with_local_data(arguments)
        if all(part.is_number for part in parts):
            return Term(value(copy))
        in_exponent = _has_exponent(node) and parts[-1].has_variable
        return _joined(copy, parts, parts[:-1] if in_exponent else parts)


def _has_exponent(node: Any) -> bool:
    return isinstance(node, PowExpression) or (isinstance(node, UnaryFunctionExpression) and node.getname() == "exp")


def _joined(expression: Any, parts: list[Term], plain: list[Term]) -> Term:
    return Term(
        expression,
        frozenset().union(*(part.inputs for part in parts)),
        frozenset().union(*(part.plain for part in plain)),
        any(part.has_variable for part in parts),
        any(part.has_free for part in parts),
    )
