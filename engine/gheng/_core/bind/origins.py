"""Finds, for each cell, the record that gives it. Values, marks and sources are all looked up from that."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gheng._core import limits
from gheng._core.arrays.axes import Axis, Space, plain_axis
from gheng._core.bind.entry import Chosen, Entry, Record
from gheng._core.errors import Place, fault
from gheng._core.language.references import year_span
from gheng._core.read.records import Labels
from gheng._core.states import MISSING, Array

RecordNumbers = NDArray[np.int32]  # for each cell, its origin: the number of its record, counted through some entries

# RecordNumbers that are no record.
NOBODY = -1
NEEDS_CHOICE = -2  # a default would give it, if a choice that it is keyed by were known
LEFT_OUT = -3  # a share that is NO because the others are complete
ABSENT = -4  # the key of an input that no dataset gives

_TWO_ONES, _TWO_MISSING = np.ones(2), np.full(2, MISSING, np.uint16)
_IN_ORDER: dict[str, int] = {}  # the slots of labels that are the members themselves, which may be a million


def starts_of(entries: Sequence[Entry]) -> Iterator[tuple[Entry, int]]:
    """Each entry, with the number of its first record."""
    first = 0
    for entry in entries:
        yield entry, first
        first += len(entry.numbers)


def record_of(entries: Sequence[Entry], origin: int) -> Record:
    for entry, first in starts_of(entries):
        if origin - first < len(entry.numbers):
            return Record(entry, origin - first)
    raise IndexError(origin)


def from_entries(entries: Sequence[Entry], picked: Sequence[bool], origins: RecordNumbers) -> Array:
    """The cells that one of the picked entries gives."""
    by_record = np.repeat(picked, [len(entry.numbers) for entry in entries])
    return np.asarray(np.append(by_record, False)[origins])


def by_origin(entries: Sequence[Entry]) -> tuple[NDArray[np.float64], NDArray[np.uint16]]:
    """The two at the end are for NOBODY and NEEDS_CHOICE. A missing cell holds 1, which no operation trips over."""
    numbers, states = [entry.numbers for entry in entries], [entry.states for entry in entries]
    return np.concatenate([*numbers, _TWO_ONES]), np.concatenate([*states, _TWO_MISSING])


def blanks_of(entry: Entry, space: Space) -> RecordNumbers:
    """For each cell that a block names and leaves blank, the number of that blank."""
    if (blanks := entry.records.blanks) is None:
        return np.full(space.shape(), NOBODY, np.int32)
    return lay_over([entry._replace(records=blanks, numbers=np.zeros(len(blanks.lines)))], space.axes, space.axes)


def place_of_blank(entry: Entry, cells: Array, space: Space) -> Place | None:
    """The line of the first of these cells that the block leaves blank."""
    blanks = np.where(cells, blanks_of(entry, space), NOBODY)
    found = blanks[blanks != NOBODY]
    return entry.records.blanks.place(int(found.min())) if entry.records.blanks and found.size else None


def refuse_huge(shape: Sequence[int], name: str, place: Place | None) -> None:
    if (cells := math.prod(shape)) > limits.CELLS:
        message = f"{name} would have {cells:,} cells, and the limit is {limits.CELLS:,}"
        raise fault("over-limit", message, place, "use fewer years or members in one run")


def lay_over(
    entries: Sequence[Entry], axes: Mapping[str, Axis], not_inherited: Collection[str], first: int = 0
) -> RecordNumbers:
    """Lay the entries over each other. A member's own value stays when a later entry gives one to its kind."""
    origins = None
    bits = {name: 1 << i for i, name in enumerate([name for name, axis in axes.items() if axis.kinds])}
    own: Any = 0  # by which axes a cell's record names the member itself
    for entry in entries:
        named = sum(bits.get(axis, 0) for axis in entry.named) if bits else 0
        choices = {name: plain_axis(name, choice.words) for name, choice in entry.chosen.items()}
        for records, by_own_name in _passes(entry, first, {**axes, **choices}, not_inherited, bits):
            if choices:
                records = _under_words(records, [_spread(choice, axes) for choice in entry.chosen.values()])
            if origins is None:
                origins, own = records, by_own_name
                continue
            refuse_huge(list(map(max, origins.shape, records.shape)), entry.block.name, entry.block.place)
            wins = records >= 0
            if named:
                wins = wins & ((own & named & ~by_own_name == 0) | (origins == NOBODY))
            if bits:
                own = np.where(wins, np.int32(by_own_name), own)
            # In place where it can be: by farm, each of these arrays may be hundreds of megabytes.
            if all(own in (1, length) for own, length in zip(wins.shape, origins.shape, strict=True)):
                np.copyto(origins, records, where=wins)
            else:
                origins = np.where(wins, records, origins)
            del records, wins
        first += len(entry.numbers)
    return np.full((1,) * len(axes), NOBODY, np.int32) if origins is None else origins


def looked_up(origins: RecordNumbers, words: Sequence[Array]) -> RecordNumbers:
    """`origins` ends with a dimension for each choice, whose last slot is for a word that nobody gave."""
    if all(word.size == 1 for word in words):
        picked: tuple[Any, ...] = (..., *(word.item() for word in words))
        return np.asarray(origins[picked])
    found: RecordNumbers = origins[(*np.indices(origins.shape[: -len(words)], sparse=True), *words)]
    return found


def _under_words(records: RecordNumbers, words: Sequence[Array]) -> RecordNumbers:
    widths = [(0, 0)] * (records.ndim - len(words)) + [(0, 1)] * len(words)
    return looked_up(np.pad(records, widths, constant_values=NOBODY), words)


def _spread(choice: Chosen, axes: Mapping[str, Axis]) -> Array:
    """Its positions on these axes, which may have more years or fewer members than its own."""
    positions = choice.positions
    for at, (name, members) in enumerate(choice.axes.items()):
        if axes[name].members != members:
            slots = {member: slot for slot, member in enumerate(members)}
            positions = np.insert(positions, len(members), -1, at)
            positions = positions.take([slots.get(member, -1) for member in axes[name].members], at)
    return positions.reshape([len(axis.members) if name in choice.axes else 1 for name, axis in axes.items()])


def scope_of(entry: Entry, space: Space) -> NDArray[np.bool_]:
    """The cells that a block without a value is about."""
    return np.asarray(lay_over([entry._replace(numbers=np.zeros(1))], space.axes, ()) != NOBODY)


def _passes(
    entry: Entry, first: int, axes: Mapping[str, Axis], not_inherited: Collection[str], bits: Mapping[str, int]
) -> Iterator[tuple[RecordNumbers, int]]:
    """The entry's records on the model's axes: first as members inherit them, then as they are named."""
    if not len(entry.numbers):
        return
    if not (given := entry.named):
        yield np.array(first, np.int32, ndmin=len(axes)), 0
        return
    names = [name for name in axes if name in given]
    shape = [len(axis.members) if name in given else 1 for name, axis in axes.items()]
    table, slots = _table(entry, first, names, axes)
    refuse_huge(shape, entry.block.name, entry.block.place)
    kinds = [_handed_down(entry, axes[name], name in not_inherited) for name in names]
    ways = [
        (True, False) if some and not slots[name].keys().isdisjoint(some.values()) else (False,)
        for name, some in zip(names, kinds, strict=True)
    ]
    for inherits in product(*ways):
        takes, by_own_name = list[Any](), 0
        for name, some, inherit in zip(names, kinds, inherits, strict=True):
            members, slot = axes[name].members, slots[name]
            labels = [some.get(member, "") for member in members] if inherit else members
            takes.append(np.arange(len(members)) if slot is _IN_ORDER else [slot.get(label, -1) for label in labels])
            if not inherit or name in not_inherited:
                by_own_name += bits.get(name, 0)
        yield _taken(table, takes).reshape(shape), by_own_name


def _taken(table: RecordNumbers, takes: Sequence[Sequence[int]]) -> RecordNumbers:
    """These slots of each axis. Those that shrink come first, so that no step is larger than the first or the last."""
    for axis in sorted(range(table.ndim), key=lambda axis: len(takes[axis]) > table.shape[axis]):
        table = table.take(takes[axis], axis)
    return table


def _handed_down(entry: Entry, axis: Axis, adds_up: bool) -> Mapping[str, str]:
    """The members that take their kind's value. If it adds up, only none at all says how much each of them has."""
    if not adds_up:
        return axis.kinds
    if not axis.kinds or entry.numbers.any() or entry.block.default_node or entry.block.role == "published":
        return {}
    covered = set(axis.members)
    return {member: kind for member, kind in axis.kinds.items() if kind not in covered}


def _table(
    entry: Entry, first: int, names: list[str], axes: Mapping[str, Axis]
) -> tuple[RecordNumbers, dict[str, dict[str, int]]]:
    """The records by the entry's own labels, with an empty slot at the end of each axis."""
    records, columns = np.arange(first, first + len(entry.numbers), dtype=np.int32), entry.records.labels
    if "year" in columns and not all(map(str.isdigit, columns["year"].names)):
        records, columns = _by_single_years(records, columns, axes["year"])
    slots = {name: _slots(column.names, axes[name]) for name, column in columns.items()}
    shape = [len(columns[name].names) + 1 if name in columns else 2 for name in names]
    refuse_huge(shape, entry.block.name, entry.block.place)
    codes = [columns[name].codes if name in columns else np.zeros(len(records), np.intp) for name in names]
    cells = np.ravel_multi_index(codes, shape)
    table = np.full(math.prod(shape), NOBODY, np.int32)
    table[cells] = records
    if len(repeated := (table[cells] != records).nonzero()[0]):
        at = repeated[0]
        cell = ", ".join(f"{name}={column.names[column.codes[at]]}" for name, column in columns.items())
        help = f"it is first given on line {entry.records.lines[records[at] - first]}; keep one"
        place = entry.records.place(table[cells[at]] - first)
        raise fault("given-twice", f"{entry.block.name}[{cell}] is given twice", place, help)
    for name, labels in entry.block.selection.items():
        slots[name] = dict.fromkeys(years_in(labels, axes[name]) if name == "year" else labels, 0)
    return table.reshape(shape), slots


def _slots(labels: list[str], axis: Axis) -> dict[str, int]:
    if not axis.kinds and tuple(labels) == axis.members:
        return _IN_ORDER
    return {label: slot for slot, label in enumerate(labels)}


def years_in(labels: Collection[str], axis: Axis) -> list[str]:
    named = {year for span in map(year_span, labels) for year in axis.members if int(year) in span}
    return [year for year in axis.members if year in named]


def _by_single_years(
    records: RecordNumbers, columns: dict[str, Labels], axis: Axis
) -> tuple[RecordNumbers, dict[str, Labels]]:
    spans = np.array([(span.start, span.stop) for span in map(year_span, columns["year"].names)])
    years = np.array(axis.members, np.intp)
    covers = (spans[:, :1] <= years) & (years < spans[:, 1:])
    repeats, positions = np.nonzero(covers[columns["year"].codes])
    columns = {name: Labels(column.names, column.codes[repeats]) for name, column in columns.items()}
    return records[repeats], columns | {"year": Labels(list(axis.members), positions)}
