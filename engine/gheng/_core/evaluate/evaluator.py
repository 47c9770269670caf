"""The one evaluator, for a single run, a sweep and a million draws."""

from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar

import numpy as np

from gheng._core.arrays.cells import Cells, constant, factored, multiply, overlay, tidy
from gheng._core.arrays.products import ProductOverflowError
from gheng._core.bind.binding import Binding, refuse_huge_among
from gheng._core.bind.origins import NOBODY
from gheng._core.check.order import downstream, in_order
from gheng._core.check.shapes import shape_of
from gheng._core.errors import Problem
from gheng._core.evaluate.inputs import resolve
from gheng._core.language.axis_rules import Shape
from gheng._core.language.kernels import same_cells
from gheng._core.language.operators import OPERATORS
from gheng._core.language.tree import Apply, Expr, Is, Key, Name, Number, children, names_in
from gheng._core.states import KEYS, UNCHECKED, Array

_T = TypeVar("_T")
_LARGEST_PART_KEPT = 20_000  # cells

Adjust = Callable[[str, Cells], Cells]
Checked = dict[tuple[str, tuple[str, ...]], list[Problem]]  # by check, and the names that it uses


class Evaluator:
    """Computes what is asked of a binding, once, and keeps it in `cells`. What it keeps never changes an answer."""

    def __init__(self, binding: Binding, known: Mapping[str, Cells] | None = None) -> None:
        """`known` cells are taken as they are."""
        self.binding, self.space = binding, binding.space
        self._known = known or {}
        self.cells = dict(self._known)
        self.checked: Checked = {}
        self._parts: dict[int, tuple[Expr, Cells]] = {}  # of formulas, which each walk back asks for again
        self._base: Evaluator | None = None
        self._stale: frozenset[str] = frozenset()  # the names that differ from the base's
        self._shares_parts = False  # whether the base gives the parts of written formulas that no stale name is in
        self._adjust: Adjust | None = None
        self._narrow = self.space.position("year") + 1
        self._defers = bool(self.space.dataset_axes)  # whether wide products are put off; see products.py

    def varied(
        self, changed: Iterable[str], binding: Binding | None = None, adjust: Adjust | None = None
    ) -> "Evaluator":
        """An evaluator that computes only what the changed names reach, and takes the rest from this one.

        They change by another `binding`, or by `adjust`, which sees each name that is computed anew and may return
        other cells for it. That is how an analysis puts draws or a grid on the case axis.
        """
        other = Evaluator(binding or self.binding)
        other._base, other._stale = self, downstream(changed, other.binding.needs, other.binding.order)
        other._adjust, other._defers = adjust, other._defers or adjust is not None
        other._shares_parts = not (self._defers or other._defers) and other.binding.graph is self.binding.graph
        other.cells = self.cells.copy()
        for name in other._stale:
            other.cells.pop(name, None)
        return other

    def keeper_of(self, names: Iterable[str]) -> "Evaluator":
        """The evaluator that keeps what is found of these names, so that other variations need not find it again."""
        return self._base.keeper_of(names) if self._base and self._stale.isdisjoint(names) else self

    def __getitem__(self, name: str) -> Cells:
        if name not in self.cells:
            self.compute([name])
        return self.cells[name]

    def compute(self, names: Iterable[str]) -> None:
        names = list(names)
        self._carefully(lambda: self._compute(names))

    def cells_of(self, expr: Expr) -> Cells:
        """The cells of any checked expression. The numbers of a wide product may not be worked out yet."""
        return self._carefully(lambda: self.value(expr))

    def built(self, expr: Expr) -> Cells:
        if isinstance(expr, Name) and type(known := self.cells.get(expr.name)) is Cells:
            return known

        def build() -> Cells:
            cells = self[expr.name] if isinstance(expr, Name) and expr.name != "year" else self.value(expr)
            cells.build()
            return cells

        return self._carefully(build)

    def reads(self, expr: Apply, cells: Array) -> list[Array]:
        """For each operand, the cells of it that these cells of the operation read."""
        reads = OPERATORS[expr.op].reads
        return reads(expr, self, cells) if reads is same_cells else self._carefully(lambda: reads(expr, self, cells))

    def shape_of(self, expr: Expr) -> Shape:
        return shape_of(expr, self.binding.shapes)

    def value(self, expr: Expr) -> Cells:
        """For the operators' kernels. Anything else calls `cells_of`, which traps faults of arithmetic."""
        if isinstance(expr, Name):
            is_year = expr.name == "year"
            cells = Cells(self.space.along("year", map(float, self.space.years))) if is_year else self[expr.name]
        elif isinstance(expr, Number):
            return constant(self.space, expr.value)
        elif isinstance(expr, Key):
            return constant(self.space, 0.0, KEYS[expr.key])
        elif known := self._parts.get(id(expr)):
            return known[1]
        elif self._base and self._shares_parts and expr.span and self._stale.isdisjoint(names_in(expr)):
            return self._base.value(expr)
        else:
            cells = self._holds(expr) if isinstance(expr, Is) else OPERATORS[expr.op].kernel(expr, self)
            if not self._defers and cells.values.size <= _LARGEST_PART_KEPT:
                self._parts[id(expr)] = expr, cells
        return factored(cells, self._narrow) if self._defers else cells

    def _carefully(self, work: Callable[[], _T]) -> _T:
        deferred = self._defers
        with np.errstate(all="raise", under="ignore"):
            try:
                return work()
            except ProductOverflowError:
                if not deferred:
                    raise
                # Only the plain way tells which cells are too large, and those may reach no result.
                self._defers, self._base, self.cells = False, None, dict(self._known)
                return work()

    def _compute(self, names: Iterable[str]) -> None:
        binding, base = self.binding, self._base
        order = in_order(names, binding.needs, self.cells)
        if self.space.dataset_axes:
            refuse_huge_among(order, binding)
        if base:
            # A name whose own cells are merely adjusted starts from the base's too.
            alike = binding is base.binding
            same = [n for n in order if n not in self._stale or (alike and self._stale.isdisjoint(binding.needs[n]))]
            base._compute(same)
            self.cells |= {name: base.cells[name] for name in same}
        for name in order:
            cells = self.cells.get(name) or self._computed(name)
            self.cells[name] = self._adjust(name, cells) if self._adjust and name in self._stale else cells

    def _computed(self, name: str) -> Cells:
        binding = self.binding
        if name in binding.inputs:
            cells = resolve(name, binding, self.cells)[0]
        else:
            cells = self.value(binding.graph.formulas[name])
            if (node := binding.graph.method.nodes[name]).unchecked is not None:
                applies = (
                    self.value(children(binding.graph.formulas[name])[0]).values
                    if node.applies_if
                    else self.space.mask()
                )
                cells = multiply(
                    cells, overlay(constant(self.space, 1.0), constant(self.space, 1.0, UNCHECKED), applies)
                )
        if name in binding.overrides and (given := binding.overrides[name].given):
            return overlay(cells, tidy(given.numbers, given.states), given.origins != NOBODY)
        return cells

    def _holds(self, expr: Is) -> Cells:
        if expr.name in self.space.axes:
            return Cells(self.space.mask({expr.name: self.space.axes[expr.name].positions(expr.word)}))
        words = self[expr.name]
        return Cells(words.values == self.binding.graph.scope.words[expr.name].index(expr.word), words.state)


class Selecting(Evaluator):
    """For many formulas that each select one member of the same thing. It computes that thing once."""

    def __init__(self, binding: Binding) -> None:
        super().__init__(binding)
        self._defers = False
        self._wholes: dict[Expr, Cells] = {}

    def value(self, expr: Expr) -> Cells:
        if not isinstance(expr, Apply):
            return super().value(expr)
        if expr.op == "select" and (whole := expr.args[0]) not in self._wholes:
            self._wholes[whole] = self.value(whole)
        return self._wholes.get(expr) or super().value(expr)
