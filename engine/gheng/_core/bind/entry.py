"""One block made ready for a model: its labels checked, and its numbers in the method's unit."""

import sys
from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from gheng._core.arrays.axes import CASE, Axis, Space, plain_axis
from gheng._core.check.graph import Graph
from gheng._core.errors import GhengError, Place, Problem, fault, suggest
from gheng._core.language.references import year_span
from gheng._core.language.units import Unit, conversion, parse_unit
from gheng._core.read.block import Block, Remark, guide_of, refuse_misused_keys
from gheng._core.read.definitions import Input, Node
from gheng._core.read.listing import without_inherited
from gheng._core.read.numbers import read_choices, read_numbers
from gheng._core.read.records import Labels, Records, inline_records
from gheng._core.states import ASSUMED, PINNED, UNCHECKED, Array, Value, value_of

_MARKS: dict[Remark, int] = {"assumption": ASSUMED, "unchecked": UNCHECKED, "fitted": PINNED, "reason": PINNED}
_MOST_REPORTED = 10


class TableReader(Protocol):
    """What the core asks of the table reader, which stands beside it."""

    def records(
        self,
        block: Block,
        axes: Mapping[str, Collection[str]],
        expected: Sequence[str],
        unit: str | None,
        additive: Collection[str],
    ) -> Records: ...

    def members(self, block: Block) -> Collection[str]: ...

    def groups(self, block: Block) -> list[tuple[Block, Records]]: ...


class Chosen(NamedTuple):
    """The words that a choice holds, for a dataset's block that is keyed by it."""

    words: tuple[str, ...]
    axes: Mapping[str, tuple[str, ...]]  # those along which it varies, with their members
    positions: Array  # among the words, on those axes; -1 where nobody gives one


class Entry(NamedTuple):
    block: Block
    layer: int  # the dataset's position; -1 for a default
    records: Records
    numbers: NDArray[np.float64]  # for a choice, the word's position
    states: NDArray[np.uint16]
    scale: float  # from the block's unit to the method's
    guides: tuple["Entry | None", ...] = ()  # for each of its fills, the other series that it has as a block
    chosen: Mapping[str, Chosen] = {}

    @property
    def named(self) -> list[str]:
        """The axes and choices that its block names."""
        return [*self.records.labels, *self.block.selection]

    @property
    def axes(self) -> list[str]:
        """Those by which it gives its cells. A default's choices are among them; a dataset's give way to their axes."""
        if not self.chosen:
            return self.named
        behind = (axis for choice in self.chosen.values() for axis in choice.axes)
        return list(dict.fromkeys([*(name for name in self.named if name not in self.chosen), *behind]))

    def labels(self, axis: str) -> tuple[str, ...]:
        labels = self.records.labels.get(axis)
        return tuple(labels.names) if labels else self.block.selection.get(axis, ())


class Record(NamedTuple):
    """One given number, key or word."""

    entry: Entry
    position: int

    @property
    def block(self) -> Block:
        return self.entry.block

    @property
    def place(self) -> Place:
        return self.entry.records.place(self.position)

    @property
    def text(self) -> str:
        """As its file has it."""
        return self.entry.records.texts[self.position]

    def value(self, words: tuple[str, ...] = ()) -> Value:
        """In the method's unit."""
        return value_of(float(self.entry.numbers[self.position]), int(self.entry.states[self.position]), words)

    def remark(self, key: Remark) -> str:
        """Its source, note, assumption and so on: its row's, else its block's."""
        column = self.entry.records.remarks.get(key)
        return (column[self.position] if column else "") or self.block.remarks.get(key, "")


def axes_for(block: Block, graph: Graph, space: Space) -> dict[str, Axis]:
    """The axes that a block may use. A default may be keyed by any choice too, and a value by those that it names."""
    axes = dict(space.axes)
    del axes[CASE]
    words, inputs = graph.scope.words, graph.method.inputs
    named: Collection[str] = ()
    if block.role == "default" and (block.has_table or block.by or block.selection):
        named = inputs
    elif block.role in ("value", "set") and block.name in inputs:
        named = block.keys_named & inputs.keys()
    if named:
        axes |= {name: choice_axis(name, words[name]) for name in words if name in named and name != block.name}
    return axes


choice_axis = cache(plain_axis)


def read_entry(block: Block, layer: int, graph: Graph, space: Space, tables: TableReader) -> Entry:
    item = graph.method.definition(block.name)
    dims, additive = space.in_order(graph.shapes[item.name].axes), tuple(space.axes)
    if isinstance(item, Input):
        added = space.dataset_axes if item.amount else ()
        dims, additive = (*item.dims, *added), (*item.adds_over, item.shares, *added)
    axes, unit = axes_for(block, graph, space), None if item.choices else item.unit
    records = read_records(block, axes, dims, tables, unit, additive, graph.method.dimensions)
    blocks = [guide_of(block, fill) for fill in block.fills]
    guides = tuple([guide and _read_guide(guide, layer, axes, dims, tables) for guide in blocks])
    if item.choices:
        numbers = _words(block, records, item.choices)
        return Entry(block, layer, records, numbers, _marks(block, records), 1.0)
    numbers, keys = read_numbers(item.name, records)
    if block.multiplies:
        if keys.any() or (numbers < 0).any():
            place = records.place(int(np.argmax((keys != 0) | (numbers < 0))))
            raise fault("bad-value", "times must be a number, and not below zero", place, "write 0.8 for a fifth less")
        return Entry(block, layer, records, numbers, _marks(block, records), 1.0, guides)
    if block.role == "value" and block.unit is None and not keys.all():
        unit = f'"{item.unit}"' if item.unit.startswith("%") else item.unit
        raise fault(
            "missing-unit", f"{item.name} has no unit", block.place, f"write {item.name}: {{unit: {unit}, value: ...}}"
        )
    times, per = unit_conversion(block, graph.scope.units[item.name])
    if times != per:
        with np.errstate(over="ignore"):
            numbers = numbers * times / per
    if not block.default_node:
        _refuse_out_of_range(item, records, numbers, keys)
    return Entry(block, layer, records, numbers, keys | _marks(block, records), times / per, guides)


def _read_guide(
    block: Block, layer: int, axes: Mapping[str, Axis], dims: tuple[str, ...], tables: TableReader
) -> Entry:
    """Only its ratios count, so it may be in any unit."""
    if block.fills or block.multiplies:
        raise fault("bad-block", "a series within fill cannot have fill, average or times", block.place)
    records = read_records(block, axes, dims, tables, "", axes)
    if "year" not in records.labels:
        raise fault(
            "cannot-fill", "this series has no years", block.place, "give it by: [year], or as a table with years"
        )
    numbers, keys = read_numbers(block.name, records)
    return Entry(block, layer, records, numbers, keys | _marks(block, records), 1.0)


def _words(block: Block, records: Records, choices: tuple[str, ...]) -> NDArray[np.float64]:
    if block.unit is not None:
        raise fault("missing-unit", f"{block.name} is a choice, and has no unit", block.lines.at("unit"))
    if block.multiplies:
        raise fault("bad-block", f"{block.name} holds words, which cannot be multiplied", block.lines.at("times"))
    if way := next((fill for fill in block.fills if fill.how != "hold"), None):
        raise fault(
            "bad-block",
            f"{block.name} holds words, which cannot be {'interpolated' if way.how == 'interpolate' else 'computed'}",
            way.place,
            "use fill: hold",
        )
    return np.zeros(1) if block.default_node else read_choices(block.name, records, choices)


def read_records(
    block: Block,
    axes: Mapping[str, Axis],
    dims: tuple[str, ...],
    tables: TableReader,
    unit: str | None,
    additive: Collection[str],
    method_axes: Collection[str] = (),
) -> Records:
    """`unit` holds where the block states none, and is None for words. Rows may be added along `additive` axes."""
    refuse_misused_keys(block)
    for key, names in (("by", block.by), ("at", block.selection)):
        if axis := next((name for name in names if name not in axes), None):
            help = suggest(axis, [*dims, *axes], f"{block.name} has [{', '.join(dims)}]; add an axis under dimensions")
            raise fault("axis-mismatch", f"the axes do not fit: there is no axis {axis}", block.lines.at(key), help)
    if block.has_table:
        known = {name: axis.known for name, axis in axes.items()}
        if block.listing:
            # Its table serves many inputs, so a column may name an axis that is no concern of this one.
            others = set(method_axes).difference(dims, block.keys_named)
            known = {name: labels for name, labels in known.items() if name not in others}
            block = without_inherited(block, others)
        unit = unit if unit is None or block.unit is None else block.unit
        records = tables.records(block, known, dims, unit, additive)
    else:
        records = inline_records(block)
    if twice := sorted(block.selection.keys() & records.labels.keys()):
        raise fault(
            "axis-mismatch", f"{twice[0]} is both under at and an axis of the values", block.lines.at("at"), "keep one"
        )
    if problems := _unknown_labels(block, records, axes):
        raise GhengError(*problems[:_MOST_REPORTED])
    return records


def unit_conversion(block: Block, wanted: Unit) -> tuple[float, float]:
    if block.unit is None:
        return 1.0, 1.0
    try:
        given = parse_unit(block.unit)
        factors = conversion(given, wanted)
    except GhengError as error:
        raise error.placed(block.lines.at("unit")) from None
    if factors is None:
        help = f"give it in {wanted}, or in a multiple of that; the substance and any /yr are part of the unit"
        raise fault(
            "unit-mismatch",
            f"{block.name} is in {wanted}, and {given} does not convert to that",
            block.lines.at("unit"),
            help,
        )
    return factors


def _unknown_labels(block: Block, records: Records, axes: Mapping[str, Axis]) -> list[Problem]:
    selected = {axis: Labels.of(labels) for axis, labels in block.selection.items()}
    problems: list[Problem] = []
    # A table's reader has checked its labels.
    for axis, labels in (selected if block.has_table else records.labels | selected).items():
        known = axes[axis].known
        for position, label in enumerate(labels.names):
            if label in known or len(problems) >= _MOST_REPORTED:
                continue
            if axis not in selected and (owner := _owner(label, records, axes)):
                message = (
                    f"{block.name} is nested in another order than by says: {label} belongs to {owner}, not {axis}"
                )
                return [
                    Problem("axis-mismatch", message, block.lines.at("by"), "list the axes under by outermost first")
                ]
            try:
                if axis != "year":
                    raise fault("unknown-member", f"{axis} has no member '{label}'", help=suggest(label, known))
                year_span(label)
            except GhengError as error:
                place = block.lines.at("at") if axis in selected else records.place_of_label(axis, position)
                problems += error.placed(place).problems
    return problems


def _owner(label: str, records: Records, axes: Mapping[str, Axis]) -> str:
    """The block's other axis that has this member, and none of the labels that stand in its own place."""
    others = (axis for axis, labels in records.labels.items() if not any(n in axes[axis].known for n in labels.names))
    return next((axis for axis in others if label in axes[axis].known), "")


def _refuse_out_of_range(
    item: Input | Node, records: Records, numbers: NDArray[np.float64], keys: NDArray[np.uint16]
) -> None:
    low, high = item.bounds if isinstance(item, Input) else (-np.inf, np.inf)
    low, high = max(low, -sys.float_info.max), min(high, sys.float_info.max)
    unit = "" if item.unit == "1" else f" {item.unit}"
    problems = []
    outside = ((numbers < low) | (numbers > high)).nonzero()[0]
    for record in outside[keys[outside] == 0][:_MOST_REPORTED] if len(outside) else ():
        number = numbers[record]
        cell = ", ".join(f"{axis}={labels.names[labels.codes[record]]}" for axis, labels in records.labels.items())
        bound = f"below its minimum of {low:g}" if number < low else f"above its maximum of {high:g}"
        message = f"{f'{item.name}[{cell}]' if cell else item.name} is {number:.10g}{unit}, {bound}"
        problems.append(
            Problem("out-of-range", message, records.place(int(record)), "look at the value, its sign and its unit")
        )
    if problems:
        raise GhengError(*problems)


def _marks(block: Block, records: Records) -> NDArray[np.uint16]:
    marks = np.zeros(len(records.texts), np.uint16)
    for key, bit in _MARKS.items():
        if key in block.remarks:
            marks |= bit
        elif key in records.remarks:
            marks[np.fromiter(map(bool, records.remarks[key]), bool, len(marks))] |= bit
    return marks
