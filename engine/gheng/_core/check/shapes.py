"""The pass that derives a formula's axes, and along which of them its cells add up."""

from collections.abc import Mapping

from gheng._core.language.axis_rules import SCALAR, Shape
from gheng._core.language.operators import OPERATORS
from gheng._core.language.tree import Apply, Expr, Is, Name
from gheng._core.read.definitions import Input
from gheng._core.states import NE, NO


def input_shape(item: Input, given: frozenset[str], shapes: Mapping[str, Shape]) -> Shape:
    """`given` holds the axes of its values beyond those declared."""
    axes = given.union(item.dims, *[shapes[node].axes for node in item.default_nodes])
    adds = dict.fromkeys((given - {"year"}).union(item.adds_over) if item.amount else item.adds_over, NE)
    return Shape(axes, adds | ({item.shares: NO} if item.shares else {}), item.amount)


def shape_of(expr: Expr, shapes: Mapping[str, Shape]) -> Shape:
    """`shapes` has an entry for each name and each axis."""
    if isinstance(expr, Apply):
        return OPERATORS[expr.op].axes(expr, [shape_of(arg, shapes) for arg in expr.args])
    return shapes[expr.name] if isinstance(expr, (Name, Is)) else SCALAR
