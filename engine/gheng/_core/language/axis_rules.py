"""How the axes of an operation follow from those of its operands, and along which of them its cells add up."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from gheng._core.errors import fault, suggest
from gheng._core.language.tree import Apply, Expr, is_nothing


class Shape(NamedTuple):
    axes: frozenset[str]
    adds: Mapping[str, int]  # the axes along which it adds up, each with the key of a member that is not covered
    amount: bool = False  # it adds up along the axes that datasets add too


SCALAR = Shape(frozenset(), {})

AxisRule = Callable[[Apply, Sequence[Shape]], Shape]


def of_rate(_expr: Apply, operands: Sequence[Shape]) -> Shape:
    """All the operands' axes, along none of which it adds up."""
    return Shape(SCALAR.axes.union(*[shape.axes for shape in operands]), {})


def of_product(_expr: Apply, operands: Sequence[Shape]) -> Shape:
    a, b = operands
    return Shape(a.axes | b.axes, {**a.adds, **b.adds}, a.amount or b.amount)


def of_quotient(_expr: Apply, operands: Sequence[Shape]) -> Shape:
    a, b = operands
    kept = {axis: key for axis, key in a.adds.items() if axis not in b.adds}
    return Shape(a.axes | b.axes, kept, a.amount and not b.amount)


def of_terms(expr: Apply, operands: Sequence[Shape]) -> Shape:
    return _adding_like(of_rate(expr, operands), expr.args, operands)


def of_branches(expr: Apply, operands: Sequence[Shape]) -> Shape:
    return _adding_like(of_rate(expr, operands), expr.args[1:], operands[1:])


def without_axis(expr: Apply, operands: Sequence[Shape]) -> Shape:
    (inner,) = operands
    if expr.axis not in inner.axes:
        verb = "select by" if expr.member else f"take the {expr.op} over"
        has = f"it has {', '.join(sorted(inner.axes)) or 'no axis'}"
        message = f"the axes do not fit: cannot {verb} {expr.axis}, which the value does not have"
        raise fault("axis-mismatch", message, expr.place, suggest(expr.axis, inner.axes, has))
    adds = {axis: key for axis, key in inner.adds.items() if axis != expr.axis}
    return Shape(inner.axes - {expr.axis}, adds, inner.amount)


def _adding_like(shape: Shape, args: Sequence[Expr], operands: Sequence[Shape]) -> Shape:
    """It adds up where all its terms do."""
    terms = [term for arg, term in zip(args, operands, strict=True) if not is_nothing(arg)]
    if not terms:
        return shape
    shared = {axis: key for axis, key in terms[0].adds.items() if all(axis in term.adds for term in terms)}
    return Shape(shape.axes, shared, any(term.amount for term in terms))
