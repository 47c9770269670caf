"""Walks back from the cells of a result to the cells that reach them."""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from gheng._core.bind.layers import Layers
from gheng._core.bind.origins import ABSENT, LEFT_OUT, NEEDS_CHOICE, NOBODY, RecordNumbers
from gheng._core.check.order import downstream, in_order
from gheng._core.evaluate.evaluator import Evaluator
from gheng._core.evaluate.inputs import resolve
from gheng._core.language.operators import OPERATORS, Keys
from gheng._core.language.tree import Apply, Expr, Is, Name
from gheng._core.states import KEY, MISSING, UNCHECKED, Array

Masks = Mapping[str, Array]  # some cells of each of some names
Moot = Callable[[Evaluator, Expr], Array]  # the cells in which one factor leaves the other without effect


class Cause(NamedTuple):
    """Cells at which a walk ends: an input's own, or the part of a node's formula at which the bit arises."""

    name: str
    cells: Array
    part: Expr | None = None


def trace(evaluator: Evaluator, wanted: Masks, bit: int) -> list[Cause]:
    """Find where a state bit of the wanted cells comes from."""
    return Walk(evaluator, bit).back_from(dict(wanted))


def reach(
    evaluator: Evaluator,
    wanted: Masks,
    ends: Masks | None = None,
    moot: Moot | None = None,
    towards: Iterable[str] | None = None,
) -> dict[str, Array]:
    """The cells of each node and input that reach the wanted ones; or only of those on the way `towards` some."""
    binding = evaluator.binding
    within = binding.needs if towards is None else downstream(towards, binding.needs, binding.order)
    Walk(evaluator, 0, ends, moot, within).back_from(reached := dict(wanted))
    return {name: cells for name, cells in reached.items() if name in within}


def keys_are_moot(evaluator: Evaluator, operand: Expr) -> Array:
    return evaluator.cells_of(operand).having(KEY)


def _own_cells(layers: Layers, origins: RecordNumbers | int, bit: int) -> Array:
    """The cells of an input that have the bit neither from a choice nor from a computed default."""
    own: Array = (origins >= NOBODY) & (layers.states[np.maximum(origins, NOBODY)] & bit != 0)
    if bit & KEY:
        own = own | (origins == ABSENT) | (origins == LEFT_OUT)
    if layers.given:
        own = own | ((layers.given.origins != NOBODY) & (layers.given.states & bit != 0))
    for scaling in layers.scalings:
        own = own | (scaling.cells & (scaling.factors.states & bit != 0))
    return own


class Walk(NamedTuple):
    evaluator: Evaluator
    bit: int = 0  # only cells that have it are followed
    ends: Masks | None = None  # cells that are not looked behind, as overridden ones never are
    moot: Moot | None = None
    within: Container[str] | None = None  # the names that are looked behind, if not all

    def back_from(self, pending: dict[str, Array]) -> list[Cause]:
        """Adds to `pending` the cells that it passes."""
        evaluator, binding, causes = self.evaluator, self.evaluator.binding, []
        evaluator.compute(pending)
        for name in reversed(in_order(pending, binding.needs)):
            if name not in pending or (self.within is not None and name not in self.within):
                continue
            if not np.count_nonzero(cells := self._open_cells(name, pending[name])):
                continue
            for step in self._through_input(name, cells) if name in binding.inputs else self._through_node(name, cells):
                if step.name == name:
                    causes.append(step)
                else:
                    pending[step.name] = pending[step.name] | step.cells if step.name in pending else step.cells
        return causes[::-1]

    def _open_cells(self, name: str, cells: Array) -> Array:
        overrides = self.evaluator.binding.overrides.get(name)
        if self.bit:
            cells = cells & self.evaluator[name].having(self.bit)
        if overrides and overrides.given:
            cells = cells & (overrides.given.origins == NOBODY)
        return cells & ~self.ends[name] if self.ends and name in self.ends else cells

    def _through_input(self, name: str, cells: Array) -> Iterator[Cause]:
        layers, bit = self.evaluator.binding.inputs[name], self.bit
        if not bit and not self.evaluator.binding.needs[name]:
            return
        origins = resolve(name, self.evaluator.binding, self.evaluator)[1] if bit or layers.computed else NOBODY
        by_default = cells & (layers.given.origins == NOBODY) if layers.given else cells
        for choice in layers.choices:
            yield Cause(choice, by_default & (origins == NEEDS_CHOICE) if bit == MISSING else by_default)
        for origin, node in layers.computed:
            yield Cause(node, cells & (origins == origin))
        if bit and (own := cells & _own_cells(layers, origins, bit)).any():
            yield Cause(name, own)

    def _through_node(self, name: str, cells: Array) -> Iterator[Cause]:
        graph = self.evaluator.binding.graph
        if self.bit == UNCHECKED and graph.method.nodes[name].unchecked is not None:
            yield Cause(name, cells)
        yield from self.through(name, graph.formulas[name], cells)

    def through(self, node: str, expr: Expr, cells: Array) -> Iterator[Cause]:
        """The names that these cells of a formula read, and the parts of it at which the bit arises."""
        evaluator, bit = self.evaluator, self.bit
        if isinstance(expr, (Name, Is)):
            if expr.name in evaluator.binding.needs:
                yield Cause(expr.name, cells)
            return
        if not isinstance(expr, Apply):
            return
        operator = OPERATORS[expr.op]
        arises = cells & evaluator.cells_of(expr).having(bit) if bit else cells
        for position, (child, read) in enumerate(zip(expr.args, evaluator.reads(expr, arises), strict=True)):
            if self.moot and operator.keys is Keys.CARRIED and len(expr.args) == 2:
                read = read & ~self.moot(evaluator, expr.args[1 - position])
            if bit:
                read = read & evaluator.cells_of(child).having(bit)
                arises = arises & ~(read.any(evaluator.space.position(expr.axis), keepdims=True) if expr.axis else read)
            if np.count_nonzero(read):
                yield from self.through(node, child, read)
        if bit and arises.any():
            yield Cause(node, arises, expr)
