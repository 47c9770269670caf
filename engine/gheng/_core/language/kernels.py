"""How operations get their cells, and which cells of their operands they read."""

from collections.abc import Callable
from typing import Any, Protocol

import numpy as np

from gheng._core.arrays import cells as arithmetic
from gheng._core.arrays.axes import Space
from gheng._core.arrays.cells import Cells, constant
from gheng._core.errors import fault, listed
from gheng._core.language.axis_rules import Shape
from gheng._core.language.tree import Apply, Expr
from gheng._core.states import MISSING, VOID, Array


class Operands(Protocol):
    """An operand is computed when it is asked for, so a branch that no cell takes costs nothing."""

    space: Space

    def value(self, expr: Expr) -> Cells: ...

    def shape_of(self, expr: Expr) -> Shape: ...


Kernel = Callable[[Apply, Operands], Cells]
Reads = Callable[[Apply, Operands, Array], list[Array]]  # from some of its cells to those of each operand


def each_cell(function: Callable[..., Cells], *first: Any) -> Kernel:
    return lambda expr, operands: function(*first, *map(operands.value, expr.args))


def over_axis(function: Callable[[Cells, int, int], Cells]) -> Kernel:
    def kernel(expr: Apply, operands: Operands) -> Cells:
        space = operands.space
        cells, position = operands.value(expr.args[0]), space.position(expr.axis)
        if shown := space.shown.get(expr.axis):
            return function(arithmetic.take(cells, position, shown), position, len(shown))
        return function(cells, position, space.length(expr.axis))

    return kernel


def where(expr: Apply, operands: Operands) -> Cells:
    test, yes, no = operands.value(expr.args[0]), expr.args[1], expr.args[2]
    if test.state is None and (count := np.count_nonzero(test.values)) in (0, test.values.size):
        return operands.value(yes if count else no)
    return arithmetic.choose(test, operands.value(yes), operands.value(no))


def both(first: Cells, second: Cells) -> Cells:
    return arithmetic.choose(first, second, first)


def either(first: Cells, second: Cells) -> Cells:
    return arithmetic.choose(first, first, second)


def select(expr: Apply, operands: Operands) -> Cells:
    """A kind is the sum of its members, and a member that is not covered is a key or a gap."""
    (arg,), space = expr.args, operands.space
    axis, position = space.axes[expr.axis], space.position(expr.axis)
    members = axis.positions(expr.member)
    if len(members) == 1:
        return arithmetic.take(operands.value(arg), position, members)
    key_if_uncovered = operands.shape_of(arg).adds.get(expr.axis)
    if not members:
        return constant(space, 0.0, key_if_uncovered) if key_if_uncovered else constant(space, 1.0, MISSING)
    if not key_if_uncovered:
        split = listed([axis.members[member] for member in members])
        help = f'a rate cannot be added up; use sum(where({expr.axis} == "{expr.member}", ...), {expr.axis})'
        raise fault(
            "axis-mismatch",
            f"this formula selects {expr.member}, which a dataset has split into {split}",
            expr.place,
            help,
        )
    return arithmetic.total(arithmetic.take(operands.value(arg), position, members), position, len(members))


def same_cells(expr: Apply, _operands: Operands, cells: Array) -> list[Array]:
    return [cells] * len(expr.args)


def branches_taken(*outcomes: bool) -> Reads:
    """The first operand is a test, and each of the others is read where that has its outcome."""

    def reads(expr: Apply, operands: Operands, cells: Array) -> list[Array]:
        test = operands.value(expr.args[0])
        return [cells, *(cells & (test.values == outcome) & ~test.having(VOID) for outcome in outcomes)]

    return reads


def whole_axis(expr: Apply, operands: Operands, cells: Array) -> list[Array]:
    space = operands.space
    return [
        cells.any(space.position(expr.axis), keepdims=True) & space.mask(space.shown if expr.axis == "year" else {})
    ]


def selected_members(expr: Apply, operands: Operands, cells: Array) -> list[Array]:
    chosen = operands.space.mask({expr.axis: operands.space.axes[expr.axis].positions(expr.member)})
    return [cells.any(operands.space.position(expr.axis), keepdims=True) & chosen]
