"""Builds Pyomo models from numpy arrays of expressions."""

from math import inf
from typing import Any

import numpy as np
import pyomo.environ as pe
from pyomo.core.expr import LinearExpression

Array = Any  # a number or an expression, or an array of either
sin, cos, exp, log, sqrt, tanh = (np.frompyfunc(f, 1, 1) for f in (pe.sin, pe.cos, pe.exp, pe.log, pe.sqrt, pe.tanh))


def total(terms: Array) -> Any:
    return pe.quicksum(np.ravel(terms))


def product(matrix: Array, x: Array) -> Array:
    """matrix @ x for a vector of variables, without the zeros."""
    result = np.empty(len(matrix), object)
    for i, row in enumerate(matrix):
        result[i] = LinearExpression(linear_coefs=row[row != 0].tolist(), linear_vars=list(x[row != 0]))
    return result


class Model:
    """A Pyomo model that takes its variables and rows an array at a time."""

    def __init__(self) -> None:
        self.pyomo = pe.ConcreteModel()
        self.pyomo.x, self.pyomo.rows = pe.VarList(), pe.ConstraintList()
        self.pyomo.shared = pe.Expression(pe.NonNegativeIntegers)

    def variables(self, shape: int | tuple[int, ...], start: Array = 0, low: Array = -inf, high: Array = inf) -> Array:
        x = np.empty(shape, object)
        for k, (value, *bounds) in enumerate(
            zip(*(np.broadcast_to(a, shape).ravel().tolist() for a in (start, low, high)), strict=True)
        ):
            x.flat[k] = variable = self.pyomo.x.add()
            variable.bounds = tuple(bounds)
            variable.set_value(value, skip_validation=True)
        return x

    def named(self, terms: Array) -> Array:
        """The same terms as defined variables, which the file holds once."""
        return np.frompyfunc(lambda term: self.pyomo.shared.add(len(self.pyomo.shared), term), 1, 1)(terms)

    def rows(self, bodies: Array, low: Array = 0, high: Array = 0) -> None:
        """low <= bodies <= high; equations by default."""
        for body, a, b in zip(
            *(np.broadcast_to(a, np.shape(bodies)).ravel().tolist() for a in (bodies, low, high)), strict=True
        ):
            self.pyomo.rows.add(body == a if a == b else (a, body, b))

    def trapezoid(self, state: Array, rate: Array, step: Any) -> None:
        """state' = rate, along the last axis."""
        self.rows(state[..., 1:] - state[..., :-1] - (rate[..., 1:] + rate[..., :-1]) * step / 2)

    def objective(self, term: Any, maximise: bool = False) -> None:
        self.pyomo.objective = pe.Objective(expr=term, sense=pe.maximize if maximise else pe.minimize)


def fix(x: Array, values: Array) -> None:
    for variable, value in zip(np.ravel(x), np.broadcast_to(values, np.shape(x)).ravel().tolist(), strict=True):
        variable.fix(value, skip_validation=True)


def fix_rim(v: Array, values: Array = 0) -> None:
    rim = np.pad(np.zeros(np.subtract(v.shape, 2), bool), 1, constant_values=True)
    fix(v[rim], np.broadcast_to(values, v.shape)[rim])
