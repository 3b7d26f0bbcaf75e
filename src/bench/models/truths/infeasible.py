"""Models without a feasible point, each with multipliers that prove it."""

import math
from collections.abc import Sequence

from .draft import Draft
from .model import Affine, Function, Interval, Model, Term, Truth, Vector, combination, dot


def add_side(draft: Draft, body: Function, upper: float, multiplier: float) -> None:
    """Adds body <= upper, at times as a range or an equality."""
    width = {"equal": 0, "range": draft.random.randint(1, 6)}.get(draft.style(), math.inf)
    draft.add_row(body, Interval(upper - width, upper), multiplier)


def add_farkas_rows(draft: Draft, variables: Sequence[int]) -> str:
    """Adds rows that hold at the point, and one that contradicts a positive combination of them and of bounds."""
    random = draft.random
    shape = random.choice(("parallel rows", "combined rows", "combined rows and bounds"))
    while True:
        count = 1 if shape == "parallel rows" else random.randint(2, 4)
        rows = [(random.randint(1, 3), draft.vector(variables)) for _ in range(count)]
        boxed = [j for j in variables if j not in draft.ray and shape.endswith("bounds")]
        ends = [(j, 1, draft.bounds[j].upper) for j in boxed] + [(j, -1, -draft.bounds[j].lower) for j in boxed]
        ends = [end for end in ends if math.isfinite(end[2]) and draft.chance(0.4)]
        if total := combination(*rows, *((sign, {j: 1}) for j, sign, _ in ends)):
            break
    limit = sum(end for _, _, end in ends)
    for multiplier, vector in rows:
        upper = dot(vector, draft.point) + random.choice((0, 0, 1, 3))
        add_side(draft, Function(vector), upper, multiplier)
        limit += multiplier * upper
    add_side(draft, Function(total).times(-1), -limit - random.randint(1, 8), 1)
    return shape


def bounded_cost(draft: Draft) -> Vector:
    """A cost that is dual feasible, so no ray improves it."""
    limits = [(row.body.linear, row.sides) for row in draft.rows] + [({j: 1}, b) for j, b in enumerate(draft.bounds)]
    parts = []
    for vector, sides in limits:
        signs = [sign for sign, end in ((1, sides.lower), (-1, sides.upper)) if math.isfinite(end)]
        if signs:
            parts.append((draft.random.choice(signs) * draft.random.randint(0, 2), vector))
    return combination(*parts)


def linear(draft: Draft, with_ray: bool) -> tuple[Model, Truth]:
    variables = draft.add_variables(draft.random.randint(2, 12))
    if with_ray:
        draft.open_ray(variables)
    shape = add_farkas_rows(draft, variables)
    draft.add_satisfied_rows(variables, draft.random.randint(0, len(variables) // 2))
    cost = (
        draft.with_rate(draft.vector(variables, 12), -draft.random.randint(1, 3)) if with_ray else bounded_cost(draft)
    )
    return draft.model(Function(cost)), Truth("infeasible", shape, multipliers=draft.multipliers, ray=draft.ray)


def ball(centre: Vector) -> Function:
    return Function({}, [Term(1, "square", [Affine({j: 1}, -c)]) for j, c in centre.items()])


def add_disjoint_balls(draft: Draft, variables: Sequence[int]) -> str:
    centre = {j: draft.point[j] for j in variables}
    radii = draft.random.randint(1, 3), draft.random.randint(1, 3)
    j = draft.random.choice(variables)
    other = centre | {j: centre[j] + draft.sign() * (2 * max(radii) + draft.random.randint(1, 4))}
    add_side(draft, ball(centre), radii[0] ** 2, 1)
    add_side(draft, ball(other), radii[1] ** 2, 1)
    return "disjoint balls"


def add_ball_and_half_space(draft: Draft, variables: Sequence[int]) -> str:
    radius, normal = draft.random.randint(1, 3), draft.vector(variables)
    length = math.hypot(*normal.values())
    distance = math.ceil((radius + draft.random.randint(1, 3)) * length)
    add_side(draft, ball({j: draft.point[j] for j in variables}), radius**2, 1)
    add_side(draft, Function(normal), dot(normal, draft.point) - distance, 2 * distance / length**2)
    return "ball and half-space"


def add_unreachable_value(draft: Draft, variables: Sequence[int]) -> str:
    shape = draft.random.choice(("exp", "square", "cosh"))
    if shape == "cosh":
        t = draft.affine(variables, 0)
        terms = [Term(1, "exp", [t]), Term(1, "exp", [Affine(combination((-1, t.linear)), -t.constant)])]
        add_side(draft, Function({}, terms), draft.random.randint(0, 1), 1)
    else:
        add_side(draft, Function({}, draft.convex_terms(variables, [shape])), -draft.random.randint(1, 4), 1)
    return f"{shape} out of reach"


def nonlinear(draft: Draft) -> tuple[Model, Truth]:
    """The contradiction is among variables that the ray does not move."""
    random = draft.random
    core, loose = draft.add_variables(random.randint(1, 9)), draft.add_variables(random.randint(1, 3))
    draft.open_ray(loose)
    add = random.choice((add_disjoint_balls, add_ball_and_half_space, add_unreachable_value, add_farkas_rows))
    shape = add(draft, random.sample(core, random.randint(1, len(core))))
    variables = core + loose
    draft.add_satisfied_rows(variables, random.randint(int(add is add_farkas_rows), 4), ("square", "exp"))
    cost = draft.with_rate(draft.vector(variables, 12), -random.randint(1, 3))
    objective = Function(cost, draft.convex_terms(core, ["square"]) if draft.chance(0.5) else [])
    return draft.model(objective), Truth("infeasible", shape, multipliers=draft.multipliers, ray=draft.ray)
