"""Feasible models whose objective improves for ever, and which have no local optimum."""

import math

from .draft import Draft
from .feasible import CONVEX, add_side_part
from .model import Affine, Function, Interval, Model, Term, Truth


def along_ray(draft: Draft) -> tuple[Model, Truth]:
    """A convex model whose nonlinear terms are constant along the ray."""
    random = draft.random
    variables = draft.add_variables(random.randint(2, 12))
    draft.open_ray(variables)
    shape = random.choice(("LP", "QP", "NLP"))
    draft.add_satisfied_rows(variables, random.randint(1, len(variables)), CONVEX if shape == "NLP" else ())
    terms = [] if shape == "LP" else draft.convex_terms(variables, CONVEX if shape == "NLP" else ["square"])
    cost = draft.with_rate(draft.vector(variables, 12), -random.randint(1, 3))
    path = [[value + t * draft.ray.get(j, 0) for j, value in enumerate(draft.point)] for t in (1, 2**10, 2**20)]
    return draft.model(Function(cost, terms)), Truth("unbounded", shape, draft.point, ray=draft.ray, path=path)


def along_curve(draft: Draft) -> tuple[Model, Truth]:
    """Maximises x where y must outgrow every multiple of x, so that no ray improves the objective."""
    random = draft.random
    side = add_side_part(draft, 10)
    rest = list(draft.point)
    curve, shift = random.choice(("square", "square", "quartic", "exp", "log")), random.randint(-3, 3)
    x = draft.add_variable(0, Interval(random.choice((-4, 0, -math.inf))))
    y = draft.add_variable(0, Interval(1 if curve == "log" else random.choice((-4, -math.inf))))
    steps = (4, 16, 64)
    if curve == "log":
        body = Function({x: 1}, [Term(-1, "log", [Affine({y: 1})])])
        path = [[*rest, t + shift, math.exp(t)] for t in steps]
    else:
        body = Function({y: -1}, [Term(1, curve, [Affine({x: 1})])])
        path = [[*rest, t, body.value([*rest, t, 0]) - shift] for t in steps]
    equal = draft.chance(0.3)
    draft.add_row(body, Interval(shift if equal else -math.inf, shift))
    objective = Function({**side.linear, x: -random.randint(1, 3)}, side.terms)
    shape = f"{curve} {'equality' if equal else 'inequality'}"
    return draft.model(objective), Truth("unbounded", shape, path[0], path=path)
