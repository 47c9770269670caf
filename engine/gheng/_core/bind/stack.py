"""Which value each cell takes from the blocks that datasets and settings lay over each other."""

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property, reduce
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from gheng._core.arrays.axes import Space
from gheng._core.arrays.cells import Cells
from gheng._core.arrays.naming import name_varying
from gheng._core.bind.entry import Entry
from gheng._core.bind.fill import Filled, Gaps, Series, with_outlying_years
from gheng._core.bind.given import Context, Given
from gheng._core.bind.guides import Guide, guide_from_block, guide_from_input, surrogate_blocks
from gheng._core.bind.origins import NOBODY, RecordNumbers, by_origin, from_entries, lay_over, scope_of
from gheng._core.bind.scaling import Scaling, scaled, scaling_of
from gheng._core.bind.shares import is_full, keeping_whole, share_sums
from gheng._core.bind.splicing import Task, fill_by
from gheng._core.errors import GhengError, fault
from gheng._core.read.block import Block
from gheng._core.read.fills import Fill
from gheng._core.states import FILLED, Array

_MOST_KEPT = 16_000_000  # cells


class Step(NamedTuple):
    """One way of filling, as it was applied."""

    block: Block | None  # None for a dataset's hold
    way: Fill
    known: Series  # what it started from
    filled: Filled
    guide: Guide | None
    surrogate: "Stack | None"  # of the input that the guide is taken from, without its `times`

    def over(self, series: Series) -> Series:
        return self.filled.series.where(self.filled.cells, series)


class Completion(NamedTuple):
    """All that went into a series, for those who work it out again."""

    entries: Sequence[Entry]
    space: Space  # with the outlying years
    laid: Series  # as the blocks give it
    steps: Sequence[Step]
    moved: Array  # the shares that a way has computed, so that the others took what was left
    series: Series


class Stack:
    """The entries of one name. The defaults among them only count towards the records' numbers."""

    def __init__(self, entries: Sequence[Entry], adds: Collection[str], context: Context) -> None:
        space, block = context.space, entries[0].block
        self._entries, self._adds, self._context, self._graph = entries, adds, context, context.graph
        self._name, self._multiplies, self._years = block.name, block.multiplies, space.years
        self._layers = [entry for entry in entries if entry.layer >= 0]
        self._first = sum(len(entry.numbers) for entry in entries if entry.layer < 0)
        self._numbers, self._states = by_origin(entries)
        self._input = item = context.graph.method.inputs.get(block.name)
        self._shares = item if item and item.shares in space.axes and not block.multiplies else None
        self._fills = bool(space.years) and any(e.block.fills or self._is_held(e) for e in self._layers)
        if self._fills:
            space = with_outlying_years(self._layers, space)
        self.space = _sparing_own_defaults(space, entries)
        self._origins, self._inherited = self._laid(self._layers)

    def given(self) -> Given:
        return self._given_with_fills() if self._fills else self._given_as_laid()

    def completion(self) -> Completion:
        """Filling comes once all layers are laid, so that a revised year counts."""
        laid = Series(self._origins, self._numbers[self._origins], self._states[self._origins])
        steps: list[Step] = []
        series = self._by_blocks(laid, steps, averaging=True)
        series = self._by_blocks(series, steps, averaging=False)
        series = self._held(series, steps)
        computing = [step for step in steps if step.way.how not in ("hold", "interpolate", "average")]
        moved = ~self.space.mask()
        if self._shares and computing:
            moved = self._made_by(computing) & series.numeric
            numbers = keeping_whole(self._shares, self._graph, self.space, series.numbers, moved, series.numeric)
            series = series._replace(numbers=numbers)
        self._refuse_out_of_bounds(series, computing)
        return Completion(self._entries, self.space, laid, steps, moved, series)

    def refuse_mixing(self, scaling: Scaling, records_before: int) -> None:
        """`times` acts on a finished series, so no year can be made from both one that it changes and a later one."""
        for step in self.completion().steps if self._fills else ():
            if step.way.how in ("interpolate", "trend", "average"):
                ends = (step.filled.first, step.filled.last)
                first, last = (Gaps(step.known, self.space, None).known_at(end).origins for end in ends)
                mixed = (np.minimum(first, last) < records_before) & (records_before <= np.maximum(first, last))
                mixed = self.cropped(mixed & (first != NOBODY) & (last != NOBODY) & step.filled.cells)
                if (cells := mixed & (scaling.factors.origins != NOBODY) & (scaling.factors.numbers != 1)).any():
                    message = f"{name_varying(self._name, cells, self._context.space)} cannot be made by {step.way}: "
                    message += (
                        f"one end is multiplied at {scaling.entry.block.place}, and the other is given after that"
                    )
                    help = "give that year before the block with times, or limit times to other years"
                    raise fault("cannot-fill", message, step.way.place, help)

    def cropped(self, array: Array) -> Array:
        """Without the outlying years."""
        position, start = self.space.position("year"), self._years.start - self.space.years.start
        return array if array.shape[position] == 1 else array.take(range(start, start + len(self._years)), position)

    def _given_as_laid(self) -> Given:
        origins, numbers, states = self._origins, self._numbers, self._states
        if origins.size <= _MOST_KEPT:
            numbers, states = numbers[origins], states[origins]
        complete = bool(origins.min(initial=0) >= 0)
        closed = None if complete else self._closed
        return Given(origins, numbers, states, self._inherited, closed=closed, complete=complete)

    def _given_with_fills(self) -> Given:
        completion = self.completion()
        filled = self._made_by(step for step in completion.steps if step.way.how != "average")
        closed = self.cropped(self._closed_with(filled)) if self._shares else None
        inherited = None if self._inherited is None else self.cropped(self._inherited & ~filled)
        origins, numbers, states = map(self.cropped, completion.series)
        return Given(origins, numbers, states, inherited, self.cropped(filled), closed)

    # Laying

    def _laid(self, entries: Sequence[Entry]) -> tuple[RecordNumbers, Array | None]:
        """The origins, and the cells that members take from their kind, if any has one."""
        axes = self.space.axes
        origins = lay_over(entries, axes, self._adds, self._first)
        if not any(axes[axis].kinds for entry in self._layers for axis in entry.axes):
            return origins, None
        by_own_name = lay_over(entries, self.space.without_kinds().axes, self._adds, self._first)
        inherited = origins != by_own_name
        if self._shares:
            # A member's complete row of shares stands alone.
            alone = inherited & self._full_rows(np.where(inherited, NOBODY, origins))
            origins, inherited = np.where(alone, NOBODY, origins), inherited & ~alone
        return origins, inherited

    # Filling

    def _by_blocks(self, start: Series, steps: list[Step], *, averaging: bool) -> Series:
        """Each block starts from the same cells, and a later one's go over an earlier's. Adds to `steps`."""
        series = start
        for position, entry in enumerate(self._entries):
            ways = [
                (way, guide)
                for way, guide in zip_longest(entry.block.fills, entry.guides)
                if (way.how == "average") == averaging
            ]
            if not ways:
                continue
            scope, weak = self._scope_and_weak(entry, position)
            own = start.without(weak)
            for count, (way, guide) in enumerate(ways, 1):
                step = self._step(entry.block, way, guide, own, scope, is_last=count == len(ways))
                steps.append(step)
                own, series = step.over(own), step.over(series)
        return series

    def _held(self, series: Series, steps: list[Step]) -> Series:
        """A dataset's hold goes on from where the blocks' own ways end. Adds to `steps`."""
        for position, entry in enumerate(self._entries):
            if self._context.hold and self._is_held(entry):
                scope, weak = self._scope_and_weak(entry, position)
                own = series.without(weak & ~self._made_by(steps))
                steps.append(self._step(None, self._context.hold, None, own, scope, is_last=True))
                series = steps[-1].over(series)
        return series

    def _is_held(self, entry: Entry) -> bool:
        return bool(self._context.hold) and entry.layer >= 0 and "year" in entry.records.labels

    def _made_by(self, steps: Iterable[Step]) -> Array:
        return reduce(np.logical_or, (step.filled.cells for step in steps), ~self.space.mask())

    def _scope_and_weak(self, entry: Entry, position: int) -> tuple[Array, Array]:
        """The series that a block is about, and the cells that its `fill` goes over: earlier constants, a kind's."""
        year = self.space.position("year")
        constants = [at < position and "year" not in other.axes for at, other in enumerate(self._entries)]
        weak = from_entries(self._entries, constants, self._origins)
        if entry.block.has_cells:
            origins, inherited = self._laid([entry])
            scope = (origins != NOBODY).any(year, keepdims=True)
        else:
            origins, inherited = np.where(weak, NOBODY, self._origins), self._inherited
            scope = scope_of(entry, self.space)
        if self._inherited is not None and inherited is not None:
            has_own_years = ((origins != NOBODY) & ~inherited).any(year, keepdims=True)
            weak = weak | (self._inherited & has_own_years)
        return np.asarray(scope), weak

    def _step(
        self, block: Block | None, way: Fill, given: Entry | None, own: Series, scope: Array, *, is_last: bool
    ) -> Step:
        if way.how == "average" and not any("year" in entry.axes for entry in self._layers):
            raise fault("cannot-fill", f"{self._name} has no years to average", way.place, "give it by: [year]")
        whole = None
        if self._shares:
            whole = self._rows_with(own.origins != NOBODY) & self._closed_with(own.states & FILLED != 0)
        gaps = Gaps(own, self.space, whole)
        guide, surrogate = self._guide(way, given)
        wanted = scope & ~gaps.given & self._among(self._context.space.shown_years) & is_last
        filled = fill_by(Task(self._name, way, gaps, guide and guide.series, wanted), self._context.log)
        if given and not (filled.cells & scope).any():
            message = f"this {way.how} fills no year of {self._name}"
            help = "a fill never replaces a given year, even an earlier layer's; take out the years that it is to make"
            self._context.log.warn("unused-value", message, way.place, help, self._name)
        if way.how != "average":
            filled = filled._replace(series=filled.series._replace(states=filled.series.states | np.uint16(FILLED)))
        return Step(block, way, gaps.known, filled._replace(cells=filled.cells & scope), guide, surrogate)

    def _guide(self, way: Fill, block: Entry | None) -> "tuple[Guide | None, Stack | None]":
        own_axes = {"year", *self._adds, *(axis for entry in self._layers for axis in entry.axes)}
        if block:
            return guide_from_block(block, own_axes, self.space), None
        if not way.reference:
            return None, None
        # With no year shown, the surrogate's own gaps are no fault here.
        space = self.space._replace(history=len(self.space.years))
        context = self._context._replace(space=space, chain=(*self._context.chain, self._name))
        try:
            blocks, adds = surrogate_blocks(way.reference, context)
            entries = [entry for entry in blocks if not entry.block.multiplies]
            stack = Stack(entries, adds, context)
            given = stack.given()
            scalings = scalings_of(blocks, given, context)
            cells = scaled(Cells(given.numbers, given.states), scalings, self._graph, space)
            series = Series(given.origins, cells.values, cells.states)
            guide = guide_from_input(way.reference, series, entries, adds, own_axes, self.space)
        except GhengError as error:
            raise error.placed(way.place) from None
        return guide._replace(scalings=scalings), stack

    def _refuse_out_of_bounds(self, series: Series, steps: Sequence[Step]) -> None:
        low, high = self._input.bounds if self._input else (-np.inf, np.inf)
        if self._multiplies:
            low, high = 0.0, np.inf
        for step in reversed(steps):
            within = (series.numbers >= low) & (series.numbers <= high) & np.isfinite(series.numbers)
            if (outside := ~within & step.filled.cells & series.numeric & self._among(self._years)).any():
                number = np.broadcast_to(series.numbers, outside.shape)[outside][0]
                bound = f"below its minimum of {low:g}" if number < low else f"above its maximum of {high:g}"
                message = f"by this {step.way.how}, {name_varying(self._name, outside, self.space)} would be {bound}"
                help = "give the year in which it levels off, and hold that"
                raise fault("out-of-range", message, step.way.place, help)

    def _among(self, years: range) -> Array:
        return self.space.along("year", (year in years for year in self.space.years))

    # Rows of shares

    @cached_property
    def _closed(self) -> Array | None:
        """Nothing may seep into a full row of shares, not even when a later layer makes it fall short."""
        if not self._shares:
            return None
        layers, closed = self._layers, self._full_rows(self._origins)
        for end in range(1, len(layers)):
            if layers[end].layer > layers[end - 1].layer:
                closed = closed | self._full_rows(self._laid(layers[:end])[0])
        return closed

    def _closed_with(self, filled: Array) -> Array:
        """A row that is filled from a series with full rows is closed too."""
        assert self._closed is not None
        in_some_year = self._closed.any(self.space.position("year"), keepdims=True)
        return np.asarray(self._closed | (self._rows_with(filled) & in_some_year))

    def _rows_with(self, cells: Array) -> Array:
        assert self._shares
        return np.asarray(cells.any(self.space.position(self._shares.shares), keepdims=True))

    def _full_rows(self, origins: RecordNumbers) -> Array:
        """A slab at a time, since shares by farm are the largest array of a model."""
        assert self._shares
        others = (at for at in range(origins.ndim) if at != self.space.position(self._shares.shares))
        along = max(others, key=origins.shape.__getitem__)
        slabs = np.array_split(origins, min(origins.size // _MOST_KEPT * 4 + 1, origins.shape[along]), along)
        sums = (share_sums(self._shares, self._graph, self.space, self._numbers[s], s == NOBODY) for s in slabs)
        return np.concatenate([is_full(each) for each in sums], along)


def scalings_of(
    blocks: Sequence[Entry], values: Given | None, context: Context, stack: Stack | None = None
) -> tuple[Scaling, ...]:
    """Those of the blocks that have `times`. The others have given the `values`, by way of the `stack`."""
    scalings, records = [], 0
    for position, entry in enumerate(blocks):
        if not entry.block.multiplies:
            records += len(entry.numbers)
            continue
        scalings.append(scaling_of(entry, Stack([entry], (), context).given(), values, records, context.space))
        if stack and not all(later.block.multiplies for later in blocks[position:]):
            stack.refuse_mixing(scalings[-1], records)
    return tuple(scalings)


def _sparing_own_defaults(space: Space, entries: Sequence[Entry]) -> Space:
    """A member that a variant has added with a default of its own keeps that, whatever is given for its kind."""
    for axis in [axis for axis in space.axes.values() if axis.kinds]:
        own = {label for entry in entries if entry.layer < 0 for label in entry.labels(axis.name)}
        space = space.with_axis(axis._replace(kinds={m: kind for m, kind in axis.kinds.items() if m not in own}))
    return space
