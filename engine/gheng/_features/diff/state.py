"""One of the two states that are compared."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gheng._core.arrays.axes import Space
from gheng._core.arrays.cells import Cells
from gheng._core.language.axis_rules import Shape
from gheng._core.language.tree import Expr, Name, names_in, selected, summed
from gheng._core.language.units import Unit, conversion
from gheng._core.read.definitions import Method
from gheng._core.states import NO
from gheng._door import Run, Scaling, in_order

TOTAL = "(total)"  # stands, like a node, for the figure whose change is attributed


class State(NamedTuple):
    run: Run
    total: Expr
    formulas: Mapping[str, Expr]  # these four have TOTAL too
    needs: Mapping[str, tuple[str, ...]]
    shapes: Mapping[str, Shape]
    cells: Mapping[str, Cells]

    @property
    def method(self) -> Method:
        return self.run.method

    @property
    def space(self) -> Space:
        return self.run.space

    def unit(self, name: str) -> Unit | None:
        return self.run.units.get(name)

    def words(self, name: str) -> tuple[str, ...]:
        return self.run.words(name)

    def computed(
        self, name: str, cells: Mapping[str, Cells], scalings: Sequence[Scaling] | None = None, *, put_off: bool = False
    ) -> Cells:
        """From these cells. A formula that does not fit the members leaves a gap, which may reach no result."""
        used = {need: cells[need] for need in self.needs[name]}
        if scalings is not None:
            return self.run.with_cells(used).multiplied_by(name, scalings, overrides=True)
        return self.run.with_cells(used).cells_or_gap(self.total if name == TOTAL else name, put_off=put_off)


def state_of(run: Run, total: Expr) -> State:
    formulas, needs = {**run.formulas, TOTAL: total}, {**run.needs, TOTAL: names_in(total)}
    cells: dict[str, Cells] = {}
    state = State(run, total, formulas, needs, {**run.shapes, TOTAL: run.shape_of(total)}, cells)
    for name in in_order(needs, needs):
        cells[name] = state.computed(name, cells)
    return state._replace(run=run.with_cells(cells))


def whole_of(name: str, run: Run, selection: Mapping[str, str] | None = None) -> Expr:
    """A node's selected cells, added up along each axis on which they are amounts, but those of `--by`."""
    expr: Expr = Name(name)
    for axis, member in (selection or {}).items():
        expr = selected(expr, axis, member)
    shape = run.shape_of(expr)
    for axis in sorted(shape.adds):
        if axis in shape.axes and axis not in run.by and (shape.amount or shape.adds[axis] != NO):
            expr = summed(expr, [axis])
    return expr


def factor_between(given: Unit | None, wanted: Unit | None) -> float | None:
    factors = conversion(given, wanted) if given is not None and wanted is not None else None
    return factors[0] / factors[1] if factors else None
