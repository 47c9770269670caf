"""Splits a method's total into the nodes that have a category, and rolls those up along the tree of categories."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import partial, reduce
from typing import NamedTuple

import numpy as np

from gheng._core.arrays.axes import At, Space
from gheng._core.arrays.cells import Cells, add, tidy
from gheng._core.errors import fault
from gheng._core.language.tree import Apply, Expr, Name, scaled, summed
from gheng._core.language.units import conversion
from gheng._core.read.categories import code_path, holds
from gheng._core.read.definitions import Method, Node
from gheng._core.states import BAD, OVERRIDDEN, Cell
from gheng._door import Quantity, Run, contents_of

_ROUNDING = 1e-9


class Part(NamedTuple):
    node: str
    title: str
    code: str
    category: str  # the code's title
    gas: str
    cells: Cells  # in the total's unit


class Breakdown(NamedTuple):
    """All cells are the engine's arrays, with the total's axes and the case axis; `arranged` puts them in order."""

    name: str  # of the total
    unit: str
    axes: tuple[str, ...]
    total: Cells
    parts: tuple[Part, ...]  # in the order of the method's categories
    remainder: Cells | None  # the total less the parts, if that is more than rounding


def total_of(method: Method) -> str:
    if not (name := method.summary.total):
        help = "add summary: {total: NODE}, and a category to each node that adds up to it"
        raise fault("no-total", f"{method.name} does not say which node is its total", method.place, help)
    return name


def breakdown(run: Run, kept: Collection[str] | None = None) -> Breakdown:
    """The categorised nodes, weighted, and summed over all axes but the total's, or but the `kept` ones of those."""
    method = run.method
    name = total_of(method)
    nodes, axes = categorised(method), run.shapes[name].axes if kept is None else frozenset(kept)
    parts = []
    for node in nodes:
        expr = weighted(node, run)
        expr = summed(expr, run.space.in_order(run.shape_of(expr).axes - axes))
        category = category_title(method, node.category)
        parts.append(Part(node.name, node.title, node.category, category, node.gas, run.cells(expr)))
    total = run.cells(summed(Name(name), run.space.in_order(run.shapes[name].axes - axes)))
    unit = method.definition(name).unit
    return Breakdown(name, unit, run.space.in_order(axes), total, tuple(parts), _remainder(total, parts, run.space))


def categorised(method: Method) -> list[Node]:
    """The nodes that have a category, in the order of the method's categories."""
    nodes = [node for node in method.nodes.values() if node.category]
    codes = list(dict.fromkeys([*method.categories, *(node.category for node in nodes)]))
    return sorted(nodes, key=lambda node: codes.index(node.category))


def category_title(method: Method, code: str) -> str:
    path = code_path(code)
    return next((title for known, title in method.categories.items() if code_path(known) == path), "")


def weighted(node: Node, run: Run) -> Expr:
    """The formula that gives a node's cells in the total's unit."""
    summary, units = run.method.summary, run.units
    expr: Expr = Name(node.name)
    unit = units[node.name]
    if (weight := summary.weights.get(node.gas, "")) in units:
        expr, unit = Apply("*", (expr, Name(weight))), unit.times(units[weight])
    total = run.method.definition(summary.total)
    factors = conversion(unit, units[total.name]) if total.name in units else None
    if factors is None:
        help = "give it a gas that has a weight under summary, or take its category away"
        message = f"{node.name} counts as {unit}, which does not add up to {total.name} in {total.unit}"
        raise fault("unit-mismatch", message, node.lines.at("category"), help)
    return scaled(expr, *factors)


def _remainder(total: Cells, parts: list[Part], space: Space) -> Cells | None:
    rest, size = total.values + 0.0, abs(total.values)
    for part in parts:
        numbers = np.where(part.cells.having(BAD), 0.0, part.cells.values)
        rest, size = rest - numbers, size + abs(numbers)
    counts = (abs(rest) > _ROUNDING * size) & ~total.having(BAD)
    return Cells(np.where(counts, rest, 0.0)) if (counts & space.mask(space.shown)).any() else None


def adds_up(run: Run, name: str, axis: str) -> bool:
    shape = run.shapes[name]
    return run.space.length(axis) == 1 or (shape.amount and axis in (*shape.adds, *run.space.dataset_axes))


def added_up(expr: Expr, run: Run, kept: Collection[str] = ()) -> Expr | None:
    """The sum over all axes but the year and the `kept` ones, or None if it does not add up along them."""
    shape = run.shape_of(expr)
    axes = run.space.in_order(shape.axes - {"year", *kept})
    return summed(expr, reversed(axes)) if shape.adds.keys() >= set(axes) else None


class Category(NamedTuple):
    code: str
    title: str
    depth: int  # 0 at the top of the tree


def category_tree(method: Method, most: int) -> list[Category]:
    """The categories that hold a node, each before those below it, down to the level at which there are still `most`.

    One is opened only if those below it are several and make up all of it.
    """
    nodes = categorised(method)
    spellings: dict[tuple[str, ...], str] = {}
    for code in (*method.categories, *(node.category for node in nodes)):
        if any(holds(code, node.category) for node in nodes):
            spellings.setdefault(code_path(code), code)
    own = {spellings[code_path(node.category)]: node.title or node.name for node in nodes if code_path(node.category)}

    def tops(codes: list[str]) -> list[str]:
        return [code for code in codes if not any(holds(other, code) for other in codes if other != code)]

    def below(code: str) -> list[str]:
        found = (
            [] if code in own else tops([other for other in spellings.values() if other != code and holds(code, other)])
        )
        return below(found[0]) if len(found) == 1 else found

    def rows(codes: list[str], depth: int, deepest: int) -> Iterator[Category]:
        for code in codes:
            yield Category(code, category_title(method, code) or own.get(code, code), depth)
            if depth < deepest:
                yield from rows(below(code), depth + 1, deepest)

    roots = tops(list(spellings.values()))
    if len(roots) == 1:  # it would repeat the total
        roots = below(roots[0]) or roots
    trees = [list(rows(roots, 0, deepest)) for deepest in range(max(map(len, spellings), default=1))]
    return max((tree for tree in trees if len(tree) <= most), key=len, default=trees[0])


def roll_up(run: Run, quantities: Mapping[str, Quantity], categories: Sequence[Category], at: At) -> list[Cell]:
    """Each category, the remainder and the total: `at` these positions of the quantities, summed over all others."""
    return [run.cell(cells, {}) for cells in roll_up_along(run, quantities, categories, at, at)]


def roll_up_along(
    run: Run, quantities: Mapping[str, Quantity], categories: Sequence[Category], kept: Collection[str], at: At
) -> list[Cells]:
    """The same on all the model's axes, along the whole of the `kept` ones.

    The quantities are the total, the categorised nodes and the weights. Nothing behind them is computed, so they may
    come from chunks.
    """
    found = breakdown(run.with_cells({name: _picked(q, at, run.space) for name, q in quantities.items()}), kept)
    sums = [
        reduce(partial(add, np.add), (part.cells for part in found.parts if holds(category.code, part.code)))
        for category in categories
    ]
    return [*sums, found.remainder or Cells(np.zeros(run.space.shape())), found.total]


def _picked(quantity: Quantity, at: At, space: Space) -> Cells:
    """On all the model's axes, with length 1 along those of `at`."""
    kept = [axis for axis in quantity.dims if axis not in at]
    order = [kept.index(axis) for axis in space.axes if axis in kept]
    index = tuple(at.get(axis, slice(None)) for axis in quantity.dims)
    numbers, states = (
        np.transpose(array[index], order).reshape(space.shape(kept)) for array in contents_of(quantity)[:2]
    )
    return tidy(numbers, states & ~np.uint16(OVERRIDDEN))
