"""What a state says of each cell of one name, in a form that can be held against the other state's."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Literal, NamedTuple

import numpy as np

from gheng._core.arrays.axes import Axis
from gheng._core.arrays.cells import Cells
from gheng._core.arrays.naming import year_ranges
from gheng._core.read.block import Remark
from gheng._core.states import BAD, KEY, KEY_NAMES, Array, Value
from gheng._door import ABSENT, LEFT_OUT, NOBODY, Entry, Fillings, Origins, Record, lay_over
from gheng._features.diff.bridge import Bridge
from gheng._features.diff.change import AVERAGED, FILLED, HELD, interval_fields, plain
from gheng._features.diff.state import State, factor_between

RemarkOrRange = Remark | Literal["uncertainty"]
REMARKS: tuple[RemarkOrRange, ...] = ("source", "uncertainty", "assumption", "unchecked", "fitted", "reason")
_NO_RECORD = 4  # how many negative origins there are


class Layer(NamedTuple):
    source: Origins | None
    numbers: Array  # in the new state's unit, where that converts
    texts: Array  # a notation key, a word or the node of a computed default; None for a gap; "" for a number
    origins: Array
    given: Array  # the layer says what the cell holds, and does not leave it to a default or a formula
    made: Array  # how a cell was filled or averaged; "" if it was not
    unit: str
    factor: float = 1.0  # from the state's own unit to that of `numbers`

    @property
    def arrays(self) -> tuple[Array, ...]:
        return self.numbers, self.texts, self.origins, self.given, self.made

    def across(self, bridge: Bridge) -> "Layer":
        numbers, texts, origins, given, made = map(bridge.array, self.arrays)
        return self._replace(numbers=numbers, texts=texts, origins=origins, given=given, made=made)

    def converted(self, name: str, old: State, new: State) -> "Layer":
        if name not in new.shapes or (factor := factor_between(old.unit(name), new.unit(name))) is None:
            return self
        return self._replace(numbers=self.numbers * factor, unit=new.method.definition(name).unit, factor=factor)

    def record(self, origin: int) -> Record | None:
        return self.source.record(origin) if self.source and origin >= 0 else None

    def remarks(self, key: RemarkOrRange) -> Array:
        """The source, uncertainty or the like of each cell that has a record."""
        texts: list[str] = []
        for entry in self.source.entries if self.source else ():
            columns = ("low", "high", "percent") if key == "uncertainty" else (key,)
            count = len(entry.numbers)
            if any(column in entry.records.remarks for column in columns):
                texts += [_remark(entry, key, record, self.factor) for record in range(count)]
            else:
                texts += [_remark(entry, key, 0, self.factor)] * count
        if len(set(texts)) == 1:
            return np.array(texts[0], object)
        found: Array = np.array(texts + [""] * _NO_RECORD, object)[self.origins]
        return found


def _remark(entry: Entry, key: RemarkOrRange, record: int, factor: float) -> str:
    if key != "uncertainty":
        return plain(Record(entry, record).remark(key))
    row = {
        end: entry.records.remarks[end][record] for end in ("low", "high", "percent") if end in entry.records.remarks
    }
    return interval_text(entry, {end: text for end, text in row.items() if text}, factor)


def interval_text(entry: Entry, row: Mapping[str, str], factor: float = 1.0) -> str:
    interval = {**interval_fields(entry.block.uncertainty), **row}
    for end, scale in (("low", entry.scale * factor), ("high", entry.scale * factor), ("percent", 1.0)):
        try:
            interval[end] = float(interval[end]) * scale
        except (KeyError, TypeError, ValueError):
            continue
    return plain(interval)


def _texts(cells: Cells, words: tuple[str, ...]) -> Array:
    state = cells.states
    texts = np.array([KEY_NAMES.get(bits, "") for bits in range(KEY + 1)], object)[state & KEY]
    if words:
        texts = np.array([*words, ""], object)[cells.values.astype(np.intp)]
    return np.where(state & BAD, np.array(None), texts)


def _layer(
    state: State, name: str, origins: Origins, cells: Cells, given: Array, fillings: Fillings | None = None
) -> Layer:
    made = np.full((1,) * given.ndim, "", object)
    for way, block, some in fillings.by_step() if fillings else ():
        made = np.where(some, AVERAGED if way.how == "average" else FILLED if block else HELD, made)
    words = state.words(name)
    numbers = np.zeros((1,) * given.ndim) if words else np.where(cells.having(BAD), 0.0, cells.values)
    unit = state.method.definition(name).unit
    return Layer(origins, numbers, _texts(cells, words), origins.records, given, made, unit)


def value_layer(name: str, state: State) -> Layer:
    """What the datasets give an input, over its defaults and before any `times`."""
    origins, shares = state.run.origins(name), state.method.inputs[name].shares
    given = origins.given
    if shares:
        given = given | (given.any(state.space.position(shares), keepdims=True) & (origins.records == LEFT_OUT))
    return _layer(
        state,
        name,
        origins,
        state.run.multiplied_by(name, ()),
        given | (origins.records == ABSENT),
        state.run.fillings(name),
    )


def override_layer(name: str, state: State) -> Layer:
    origins = state.run.overrides(name)
    return _layer(state, name, origins, state.cells[name], origins.given, state.run.fillings(name, overrides=True))


def default_layer(name: str, state: State, axes: Mapping[str, Axis]) -> Layer:
    """The whole table of defaults, with the rows that the datasets do not use."""
    defaults = tuple(entry for entry in state.run.entries(name) if entry.layer < 0)
    records = lay_over(defaults, axes, ())
    origins = Origins(defaults, records, records != NOBODY, np.zeros((1,) * len(axes), bool))
    layer = _layer(state, name, origins, origins.as_given, origins.given)
    for entry, _, cells in origins.by_entry():
        if entry.block.default_node:
            layer = layer._replace(texts=np.where(cells, f"node {entry.block.default_node}", layer.texts))
    return layer


def shown_value(number: float, text: str | None, scale: float = 1.0) -> Value:
    return float(f"{number / scale:.12g}") if text == "" else text


class Box(NamedTuple):
    row: tuple[object, ...]
    cells: dict[str, str]
    positions: list[tuple[int, ...]]


def boxes(mask: Array, columns: list[Array], axes: Mapping[str, Axis], within: Array) -> Iterator[Box]:
    """The masked cells, gathered where all the columns agree. An axis is named if they are not all of it `within`."""
    if not mask.any():
        return
    mask, within, *columns = np.broadcast_arrays(mask, within, *columns)
    at = np.nonzero(mask)
    groups: dict[tuple[object, ...], list[tuple[int, ...]]] = {}
    rows = zip(*(column[at].tolist() for column in columns), strict=True)
    for row, position in zip(rows, zip(*(along.tolist() for along in at), strict=True), strict=True):
        groups.setdefault(row, []).append(position)
    names = list(axes)
    lengths = [int(within.any(tuple(set(range(mask.ndim)) - {i})).sum()) for i in range(mask.ndim)]
    order = sorted((i for i in range(mask.ndim) if mask.shape[i] > 1), key=lambda i: names[i] != "year")

    @cache
    def named(i: int, along: tuple[int, ...]) -> dict[str, str]:
        span = sorted(set(along))
        return {names[i]: _members(axes[names[i]], span)} if len(span) < lengths[i] or lengths[i] == 1 else {}

    for row, positions in groups.items():
        for box in _as_boxes(positions):
            along = list(zip(*box, strict=True))
            cells: dict[str, str] = {}
            for i in order:
                cells |= named(i, along[i])
            yield Box(row, cells, box)


def _as_boxes(positions: list[tuple[int, ...]], start: int = 0) -> list[list[tuple[int, ...]]]:
    """Split cells until each part is all the combinations of its members."""
    if len(positions) == 1:
        return [positions]
    spans = [sorted(set(along)) for along in zip(*positions, strict=True)]
    if np.prod([len(span) for span in spans]) == len(positions):
        return [positions]
    axis = next(i for i, span in enumerate(spans) if len(span) > 1 and i >= start)
    slices: dict[int, list[tuple[int, ...]]] = {}
    for position in positions:
        slices.setdefault(position[axis], []).append(position)
    alike: dict[object, list[tuple[int, ...]]] = {}
    for part in slices.values():
        alike.setdefault(frozenset(position[axis + 1 :] for position in part), []).extend(part)
    return [box for part in alike.values() for box in _as_boxes(part, axis + 1)]


def _members(axis: Axis, positions: list[int]) -> str:
    members = [axis.members[position] for position in positions]
    return "|".join(year_ranges(map(int, members)) if axis.name == "year" else sorted(members))
