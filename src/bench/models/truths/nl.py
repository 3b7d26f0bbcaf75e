"""Writes a model as a text .nl file."""

import math
from collections.abc import Sequence
from itertools import accumulate

from .model import Affine, Function, Interval, Model, Term

# The lines before and after an operation's arguments.
CODES = {
    "square": (["o5"], ["n2"]),
    "quartic": (["o5"], ["n4"]),
    "exp": (["o44"], []),
    "log": (["o43"], []),
    "sin": (["o41"], []),
    "product": (["o2"], []),
}


def nonlinear_variables(model: Model) -> tuple[set[int], set[int]]:
    """Those of the rows, and those of the objective."""
    return {j for row in model.rows for j in row.body.nonlinear_variables()}, model.objective.nonlinear_variables()


def variable_order(model: Model) -> list[int]:
    """The variables as the file lists them: nonlinear in both, in rows only, in the objective only, and linear."""
    in_rows, in_objective = nonlinear_variables(model)
    return sorted(range(len(model.bounds)), key=lambda j: (j not in in_rows, j not in in_objective))


def total(addends: Sequence[list[str]]) -> list[str]:
    head = {0: ["n0"], 1: [], 2: ["o0"]}.get(len(addends), ["o54", str(len(addends))])
    return head + [line for addend in addends for line in addend]


def multiple(factor: float, lines: list[str]) -> list[str]:
    return lines if factor == 1 else ["o2", f"n{factor}", *lines]


def expression(terms: Sequence[Term], place: dict[int, int]) -> list[str]:
    def affine(argument: Affine) -> list[str]:
        addends = [multiple(a, [f"v{place[j]}"]) for j, a in argument.linear.items()]
        return total([*addends, [f"n{argument.constant}"]] if argument.constant else addends)

    def applied(term: Term) -> list[str]:
        before, after = CODES[term.operation]
        return [*before, *(line for argument in term.arguments for line in affine(argument)), *after]

    return total([multiple(term.weight, applied(term)) for term in terms])


def entries(function: Function, place: dict[int, int]) -> dict[int, float]:
    """The linear part, with a zero for each variable that is only in the nonlinear one."""
    variables = function.nonlinear_variables() | set(function.linear)
    return dict(sorted((place[j], function.linear.get(j, 0)) for j in variables))


def segment(head: str, values: dict[int, float]) -> list[str]:
    return [f"{head}{len(values)}", *(f"{j} {value}" for j, value in values.items())] if values else []


def interval(sides: Interval) -> str:
    lower, upper = sides.lower + 0.0, sides.upper + 0.0  # no negative zeros
    if lower == upper:
        return f"4 {lower}"
    if math.isinf(lower):
        return "3" if math.isinf(upper) else f"1 {upper}"
    return f"2 {lower}" if math.isinf(upper) else f"0 {lower} {upper}"


def nl_text(model: Model) -> str:
    order = variable_order(model)
    place = {j: index for index, j in enumerate(order)}
    rows = sorted(model.rows, key=lambda row: not row.body.terms)
    jacobian, gradient = [entries(row.body, place) for row in rows], entries(model.objective, place)
    in_rows, in_objective = nonlinear_variables(model)
    # The objective's count reaches up to its last nonlinear variable, so it may span those of the rows.
    objective_span = max((place[j] + 1 for j in in_objective), default=0)
    widths = [row.sides.upper - row.sides.lower for row in rows]
    lines = [
        "g3 1 1 0",
        f" {len(order)} {len(rows)} 1 {sum(0 < width < math.inf for width in widths)} {widths.count(0)}",
        f" {sum(bool(row.body.terms) for row in rows)} {int(bool(model.objective.terms))}",
        " 0 0",
        f" {len(in_rows)} {objective_span} {len(in_rows & in_objective)}",
        " 0 0 0 1",
        " 0 0 0 0 0",
        f" {sum(map(len, jacobian))} {len(gradient)}",
        " 0 0",
        " 0 0 0 0 0",
    ]
    for i, row in enumerate(rows):
        lines += [f"C{i}", *expression(row.body.terms, place)]
    lines += [f"O0 {int(model.sense < 0)}", *expression(model.objective.terms, place)]
    lines += segment("x", dict(sorted((place[j], value) for j, value in model.start.items())))
    lines += ["r", *(interval(row.sides) for row in rows)]
    lines += ["b", *(interval(model.bounds[j]) for j in order)]
    column_ends = accumulate(sum(j in row for row in jacobian) for j in range(len(order) - 1))
    lines += [f"k{len(order) - 1}", *map(str, column_ends)]
    for i, values in enumerate(jacobian):
        lines += segment(f"J{i} ", values)
    return "\n".join([*lines, *segment("G0 ", gradient), ""])
