"""The results of groups, as tables."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from gheng._core.arrays.axes import At
from gheng._core.arrays.cells import Cells
from gheng._core.language.tree import Expr, Name, summed
from gheng._core.states import MISSING, PINNED, SKIPPED, VOID, Cell
from gheng._door import Run, grouped
from gheng._output.columns import decimals_for
from gheng._output.markup import Content, Html, chemical, number, table, table_row
from gheng._views.categories import categorised, weighted
from gheng._views.doubts import doubts_of

DASH = "\N{EN DASH}"
SIGNS = {SKIPPED: "\N{DAGGER}", PINNED: "*"}


class Line(NamedTuple):
    name: str
    title: str
    unit: str
    cells: Cells
    at: At  # on the axes of its own, such as a rate has for each animal
    look: str = ""
    instead_of: Cells | None = None  # it is shown only where it differs from these


class Figures:
    """Some results for each combination of the `by`."""

    def __init__(self, members: Run, by: Sequence[str], names: Sequence[str], *, parts: bool) -> None:
        """With `parts`, the method's total comes after the nodes that it adds up."""
        further = set(members.space.dataset_axes)
        self.run = run = members if further <= set(by) else grouped(members, by or ["all"], names)
        self.by = ["year", *(name for name in by if name in run.space.axes)]
        self.lines = [line for name in names for line in self._lines(name, parts)]

    def _lines(self, name: str, parts: bool) -> Iterator[Line]:
        run, item = self.run, self.run.ungrouped.method.definition(name)
        (own,) = run.request([name])
        if name != run.method.summary.total:
            yield from self._split(name, item.title or name, item.unit, Name(own), run)
            return
        for node in categorised(run.method) if parts else ():
            if not run.shapes[node.name].axes.intersection(run.space.summed):
                yield from self._split(node.name, node.title or node.name, item.unit, weighted(node, run), run, "part")
        totals = list(self._split(name, item.title or name, item.unit, Name(own), run, "total"))
        yield from totals
        for doubt in doubts_of(run):
            title = f"In doubt: if {doubt.in_words} is {doubt.block.alternative}"
            for line in self._split(name, title, item.unit, Name(own), doubt.run, "doubt"):
                yield line._replace(instead_of=totals[0].cells)

    def _split(self, name: str, title: str, unit: str, expr: Expr, run: Run, look: str = "") -> Iterator[Line]:
        """An amount is added up over its other axes. A rate has a line for each of their members."""
        space, shape = run.space, run.shape_of(expr)
        others = space.in_order(shape.axes.difference(self.by))
        cells = run.cells_or_gap(summed(expr, reversed([axis for axis in others if axis in shape.adds])))
        apart = [axis for axis in others if axis not in shape.adds]
        for positions in product(*(range(space.length(axis)) for axis in apart)):
            at = dict(zip(apart, positions, strict=True))
            members = [space.axes[axis].members[position] for axis, position in at.items()]
            yield Line(name, ", ".join([title, *members]), unit, cells, at, look)

    def groups(self, within: At) -> list[At]:
        """Those that have members, in each year."""
        space = self.run.space
        spans = {axis: range(space.history if axis == "year" else 0, max(space.length(axis), 1)) for axis in self.by}
        spans |= {axis: range(position, position + 1) for axis, position in within.items()}
        found: list[At] = [dict(zip(spans, positions, strict=True)) for positions in product(*spans.values())]
        occupied = [at for at in found if any(self._holds(line, at) for line in self.lines)]
        return occupied if occupied or not within else found

    def _holds(self, line: Line, at: At) -> bool:
        return not self.cell(line, at).state & VOID

    def cell(self, line: Line, at: At) -> Cell:
        at = {**at, **line.at}
        cell = self.run.cell(line.cells, at)
        if line.instead_of is not None and cell.value == self.run.cell(line.instead_of, at).value:
            return Cell(None, MISSING)
        return cell

    def labels(self, at: At) -> dict[str, str]:
        """The year is left out where there is only one."""
        axes = (axis for axis in self.by if axis != "year" or len(self.run.years) > 1)
        return {axis: self.run.space.axes[axis].members[at[axis]] for axis in axes}

    def texts(self, groups: Sequence[At]) -> list[tuple[Line, list[str]]]:
        """Of the lines that have a value. A total and its parts have the same decimals."""
        rows = [(line, [self.cell(line, at) for at in groups]) for line in self.lines]
        rows = [(line, cells) for line, cells in rows if any(not cell.state & MISSING for cell in cells)]
        totals = [cell for line, cells in rows if line.look == "total" for cell in cells]
        texts = [
            (line, cell_texts(cells, totals, 4) if line.look else cell_texts(cells, cells, 5)) for line, cells in rows
        ]
        return [(line, [t.strip(DASH) for t in some] if line.instead_of else some) for line, some in texts]


def cell_texts(cells: Sequence[Cell], like: Sequence[Cell], digits: int) -> list[str]:
    decimals = decimals_for((cell.value for cell in like if isinstance(cell.value, float)), digits)
    decimals = (
        min(decimals, 2) if any(isinstance(cell.value, float) and cell.value >= 10 for cell in like) else decimals
    )
    return [
        DASH if value is None else number(value, decimals) + ("" if state & VOID else _signs(state))
        for value, state in cells
    ]


def _signs(state: int) -> str:
    return "".join(sign for bits, sign in SIGNS.items() if state & bits)


def groups_across(figures: Figures, groups: Sequence[At], without: str) -> Html:
    labels = (figures.labels(at) for at in groups)
    heads = [", ".join(label for axis, label in each.items() if axis != without) for each in labels]
    rows = [
        table_row([chemical(line.title), chemical(line.unit), *texts], (0, 1), line.look)
        for line, texts in figures.texts(groups)
    ]
    return table(["", "", *heads], rows, (0, 1))


def groups_down(figures: Figures, shown: Callable[[str, str], Content]) -> Html:
    """`shown` gives the cell for a label of an axis."""
    groups = figures.groups({})
    labels: list[Mapping[str, str]] = [figures.labels(at) for at in groups]
    columns, axes = figures.texts(groups), list(labels[0]) if labels else []
    heads = [*axes, *([chemical(line.title), Html("<br>"), chemical(line.unit)] for line, _ in columns)]
    rows = (
        [*(shown(axis, label) for axis, label in each.items()), *(texts[row] for _, texts in columns)]
        for row, each in enumerate(labels)
    )
    return table(heads, rows, range(len(axes)))
