"""Where the cells of a name come from."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gheng._core.arrays.axes import At
from gheng._core.arrays.cells import Cells
from gheng._core.bind.binding import Binding, stack_of
from gheng._core.bind.entry import Entry, Record
from gheng._core.bind.fill import Series
from gheng._core.bind.layers import Layers
from gheng._core.bind.origins import NOBODY, RecordNumbers, by_origin, record_of, starts_of
from gheng._core.bind.scaling import Scaling
from gheng._core.evaluate.evaluator import Evaluator
from gheng._core.evaluate.inputs import defaults_of, resolve
from gheng._core.read.block import Block
from gheng._core.read.fills import Fill
from gheng._core.states import FILLED, Array, Value, value_of


class Origins(NamedTuple):
    """For each cell, the number of its record among `entries`, or one of the origins that are no record."""

    entries: tuple[Entry, ...]
    records: RecordNumbers
    given: Array  # by a dataset or a setting
    filled: Array
    scalings: tuple[Scaling, ...] = ()

    def record(self, origin: int) -> Record:
        return record_of(self.entries, origin)

    @property
    def as_given(self) -> Cells:
        """The value of each cell's record, before any filling."""
        numbers, states = by_origin(self.entries)
        records = np.maximum(self.records, NOBODY)
        return Cells(numbers[records], states[records])

    def starts(self) -> Iterator[tuple[Entry, int]]:
        """Each entry, with the number of its first record."""
        return starts_of(self.entries)

    def by_entry(self) -> Iterator[tuple[Entry, int, Array]]:
        """The same, with the cells that it gives."""
        for entry, first in self.starts():
            yield entry, first, (self.records >= first) & (self.records < first + len(entry.numbers))


class Anchor(NamedTuple):
    """A cell of a series that another cell was made from. Its year may lie outside the model's."""

    year: int
    value: Value
    record: Record | None  # None if no record gives it as it is: it was left out, filled, averaged or added up


class Filling(NamedTuple):
    """How one cell was filled or averaged."""

    way: Fill
    block: Block | None  # which asked for it; None for a dataset's `fill: hold`
    anchors: list[Anchor]  # of its own series
    guides: list[Anchor]  # of the older series or the surrogate: in the anchors' years, and last in the cell's own
    factor: float | None  # the mean ratio of an overlap, or what the anchor is multiplied by
    value: Value = None  # what it made, before any shares were brought back to their sum
    step: int = 0  # its position among the ways that were applied


def origins_of(evaluator: Evaluator, name: str) -> Origins:
    """Of an input's values, over its defaults. A node has none."""
    binding = evaluator.binding
    if name not in binding.inputs:
        return _origins(None, binding)
    evaluator.compute([name])
    return _origins(binding.inputs[name], binding)._replace(records=resolve(name, binding, evaluator)[1])


def default_origins_of(evaluator: Evaluator, name: str) -> Origins:
    """Of an input's defaults, as if no dataset gave it."""
    binding, layers = evaluator.binding, evaluator.binding.inputs[name]._replace(given=None, scalings=())
    evaluator.compute([name])
    records = defaults_of(name, binding, evaluator)[1]
    return _origins(layers, binding)._replace(records=records)


def overrides_of(binding: Binding, name: str) -> Origins:
    return _origins(binding.overrides.get(name), binding)


def _origins(layers: Layers | None, binding: Binding) -> Origins:
    given, nowhere = layers and layers.given, ~binding.space.mask()
    records = given.origins if given else np.full(nowhere.shape, NOBODY, np.int32)
    filled = given.filled if given and given.filled is not None else nowhere
    return Origins(
        layers.entries if layers else (), records, records != NOBODY, filled, layers.scalings if layers else ()
    )


class Fillings:
    """How the cells of one name were filled or averaged."""

    def __init__(self, binding: Binding, name: str, *, overrides: bool = False, times: Scaling | None = None) -> None:
        """With `times`, it is about the factors of that block."""
        layers, self._years = (binding.overrides if overrides else binding.inputs)[name], binding.space.years
        self._entries = (times.entry,) if times else layers.entries
        self._words = binding.graph.method.definition(name).choices
        stack = stack_of(binding, self._entries)
        self._wide, self._steps, self._cropped = stack.space, stack.completion().steps, stack.cropped

    def by_step(self) -> Iterator[tuple[Fill, Block | None, Array]]:
        """The cells that each way has made. A later one goes over an earlier."""
        return ((step.way, step.block, self._cropped(step.filled.cells)) for step in self._steps)

    def at(self, at: At) -> Filling | None:
        return self._made(at, self._years[at["year"]], len(self._steps))

    def behind(self, filling: Filling, anchor: Anchor, at: At) -> Filling | None:
        """How an anchor of the filling at this cell was itself made."""
        return self._made(at, anchor.year, filling.step)

    def _made(self, at: At, in_year: int, steps: int) -> Filling | None:
        wide = self._wide
        own = in_year - wide.years.start
        cell = {**at, "year": own}
        if not (making := [n for n in range(steps) if wide.item(self._steps[n].filled.cells, cell)]):
            return None
        step = self._steps[making[-1]]
        first, last = (wide.item(end, cell) for end in (step.filled.first, step.filled.last))
        span = range(max(first, 0), min(last + 1, len(wide.years)))
        years = [year for year in span if first == last or wide.item(step.filled.usable, {**at, "year": year})]
        anchors = [self._anchor(step.known, self._entries, {**at, "year": year}) for year in years]
        guide = step.guide
        guides = [self._anchor(guide.series, guide.entries, {**at, "year": y}) for y in (*years, own)] if guide else []
        factor = None if step.filled.factor is None else wide.item(step.filled.factor, cell)
        value = self._anchor(step.filled.series, (), cell).value
        return Filling(step.way, step.block, anchors, guides, factor, value, making[-1])

    def _anchor(self, series: Series, entries: Sequence[Entry], at: At) -> Anchor:
        origin, number, state = (self._wide.item(array, at) for array in series)
        value, record = (
            value_of(number, state, self._words),
            record_of(entries, origin) if entries and origin >= 0 else None,
        )
        as_given = record and not state & FILLED and record.value(self._words) == value
        return Anchor(self._wide.years[at["year"]], value, record if as_given else None)
