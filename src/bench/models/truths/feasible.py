"""Models with a feasible point and a bounded objective."""

import math
from collections.abc import Sequence

from .draft import Draft, gradient
from .model import Affine, Function, Interval, Model, Term, Truth, combination

CONVEX = ("square", "quartic", "exp", "log")


def multiplier(draft: Draft, value: float, sides: Interval) -> float:
    """A multiplier that is complementary to `sides`. Some active sides get zero."""
    signs = [sign for sign, end in ((-1, sides.lower), (1, sides.upper)) if value == end]
    return draft.random.choice(signs) * draft.random.choice((0, 1, 1, 2, 3, 4)) if signs else 0


def add_convex_part(draft: Draft, count: int, in_objective: Sequence[str], in_rows: Sequence[str]) -> Function:
    """Fills an empty draft with `count` variables and their rows. Returns an objective that is least at the point."""
    if not count:
        return Function()
    variables, point = draft.add_variables(count), draft.point
    draft.add_satisfied_rows(variables, draft.random.randint(1, count + 1), in_rows)
    terms = draft.convex_terms(variables, in_objective, count + 1) if in_objective else []
    draft.multipliers = [multiplier(draft, row.body.value(point), row.sides) for row in draft.rows]
    cost = combination(
        (-1, gradient(Function({}, terms), point)),
        *((-y, gradient(row.body, point)) for y, row in zip(draft.multipliers, draft.rows, strict=True)),
        *((-multiplier(draft, point[j], draft.bounds[j]), {j: 1}) for j in variables),
    )
    return Function(cost, terms)


def add_side_part(draft: Draft, most: int) -> Function:
    """A convex part, at times empty, to go beside the variables that matter."""
    in_objective, in_rows = draft.random.choice((((), ()), (("square",), ()), (CONVEX, CONVEX)))
    return add_convex_part(draft, draft.random.choice((0, 1, 2, most // 2, most)), in_objective, in_rows)


def solved(draft: Draft, objective: Function, shape: str) -> tuple[Model, Truth]:
    model = draft.model(objective)
    return model, Truth("feasible", shape, draft.point, model.objective.value(draft.point), draft.multipliers)


def convex(draft: Draft, in_objective: Sequence[str], in_rows: Sequence[str]) -> tuple[Model, Truth]:
    return solved(draft, add_convex_part(draft, draft.random.randint(2, 12), in_objective, in_rows), "KKT point")


def huge(draft: Draft) -> tuple[Model, Truth]:
    """Maximises y under a steep, rising function of a bounded x. The optimum is from 1e4 to 2e12."""
    random = draft.random
    side = add_side_part(draft, 9)
    curve = random.choice(("exp", "exp", "quartic", "line"))
    limit = random.randint(10, 28) if curve == "exp" else 2 ** random.randint(4, 10)
    holder = random.choice(("bound", "row", "row with a slack"))
    lower = 1 if curve == "quartic" else random.choice((0, -math.inf))  # t^4 is flat at 0
    x = draft.add_variable(limit, Interval(lower, limit if holder == "bound" else math.inf))
    if curve == "line":
        height = Function({x: 2 ** random.randint(10, 30)})
    else:
        height = Function({}, [Term(1, curve, [Affine({x: 1})])])
    top, slope = height.value(draft.point), gradient(height, draft.point)[x]
    y = draft.add_variable(top, Interval(random.choice((0, -math.inf))))
    below = height.times(-1)
    draft.add_row(Function({**below.linear, y: 1}, below.terms), Interval(random.choice((0, -math.inf)), 0), 1)
    if holder == "row":
        factor = random.choice((1, 2, 4))
        draft.add_row(Function({x: factor}), Interval(upper=factor * limit), slope / factor)
    elif holder != "bound":
        slack = draft.add_variable(0, Interval(0))
        draft.add_row(Function({x: 1, slack: 1}), Interval(random.choice((limit, -math.inf)), limit), slope)
    return solved(draft, Function({**side.linear, y: -1}, side.terms), f"{curve} held by a {holder}")


def nonconvex_term(draft: Draft, variables: Sequence[int]) -> Term:
    operation = draft.random.choice(("product", "product", "square", "sin", "exp"))
    values = [0] if operation in ("sin", "exp") else [draft.random.randint(-2, 2)]
    values += [draft.random.randint(-2, 2)] if operation == "product" else []
    weight = draft.sign() * draft.random.randint(1, 3)
    return Term(weight, operation, [draft.affine(variables, value) for value in values])


def nonconvex(draft: Draft) -> tuple[Model, Truth]:
    """The objective sums squares, a sine, and anything in boxed variables, so it is bounded below."""
    random = draft.random
    variables = draft.add_variables(random.randint(2, 12))
    for _ in range(random.randint(1, len(variables) // 2 + 1)):
        terms = [nonconvex_term(draft, variables) for _ in range(random.randint(1, 3))]
        body = Function(draft.vector(variables) if draft.chance(0.7) else {}, terms)
        draft.add_row(body, draft.around(body.value(draft.point), draft.style()))
    draft.add_satisfied_rows(variables, random.randint(0, 2))
    boxed = [j for j in variables if math.isfinite(draft.bounds[j].upper - draft.bounds[j].lower)]
    terms = [Term(1, "square", [Affine({j: 1}, random.randint(-4, 4))]) for j in variables if j not in boxed]
    terms.append(Term(random.randint(1, 4), "sin", [draft.affine(variables, 0)]))
    terms += [nonconvex_term(draft, boxed) for _ in boxed[:3]]
    objective = Function(draft.vector(boxed, 12) if boxed else {}, terms)
    return draft.model(objective), Truth("feasible", "feasible point", draft.point)
