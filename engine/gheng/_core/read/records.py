"""The cells that one block gives, as columns, whether they were typed in YAML or stand in a table."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gheng._core.errors import Place, Source, fault
from gheng._core.read.block import Block
from gheng._core.read.spelling import notation_key
from gheng._core.read.yaml import Map

# The columns that describe a table's rows.
REMARKS = ("source", "note", "unchecked", "assumption", "low", "high", "percent")
_BLANK = "(blank)"


class Labels(NamedTuple):
    """An axis column: its different labels, and which of them each record has."""

    names: list[str]
    codes: NDArray[np.intp]

    @staticmethod
    def of(column: Sequence[str]) -> "Labels":
        names = list(dict.fromkeys(column))
        if len(names) == len(column):
            return Labels(names, np.arange(len(names)))
        positions = {name: position for position, name in enumerate(names)}
        return Labels(names, np.fromiter(map(positions.__getitem__, column), np.intp, len(column)))

    def take(self, records: NDArray[np.intp]) -> "Labels":
        """The labels of these records, in the order in which they first come."""
        codes = self.codes[records]
        first = np.full(len(self.names), len(codes))
        np.minimum.at(first, codes, np.arange(len(codes)))
        order = np.argsort(first, kind="stable")
        used = order[: np.count_nonzero(first < len(codes))]
        if np.array_equal(used, np.arange(len(self.names))):
            return Labels(self.names, codes)
        return Labels([self.names[code] for code in used.tolist()], np.argsort(order)[codes])


class Records(NamedTuple):
    """One record a given cell. Missing cells have none."""

    source: Source
    labels: dict[str, Labels]
    texts: Sequence[str]  # a number as printed (with a decimal point), a key or a word
    lines: NDArray[np.intp]
    remarks: Mapping[str, Sequence[str]]  # the columns that describe a table's rows
    numbers: NDArray[np.float64] | None = None  # where the reader has them already; NaN for a key
    blanks: "Records | None" = None  # the cells that are named and left empty, with their labels and lines
    from_table: bool = False
    columns: frozenset[str] = frozenset()  # the headings of those that it was read from
    passed_over: tuple[str, ...] = ()  # those of the other columns of numbers, if the table lists an axis

    def place(self, record: int) -> Place:
        return Place(self.source, int(self.lines[record]))

    def place_of_label(self, axis: str, label: int) -> Place:
        return self.place(int(np.argmax(self.labels[axis].codes == label)))


def inline_records(block: Block) -> Records:
    """A computed default has one record, which stands for its node."""
    spec, by = block.spec, block.by
    if block.default_node:
        return Records(spec.place.source, {}, ["0"], np.array([spec.at("node").line]), {})
    if len(set(by)) < len(by):
        raise fault("axis-mismatch", "by names an axis twice", spec.at("by"))
    key = "times" if block.multiplies else "value"
    cells = list(_flatten(block.name, spec[key], by, (), spec.at(key))) if key in spec else []

    def records(some: list[tuple[tuple[str, ...], str, int]]) -> Records:
        labels = {axis: Labels.of([path[depth] for path, _, _ in some]) for depth, axis in enumerate(by)}
        lines = np.array([line for _, _, line in some], np.intp)
        return Records(spec.place.source, labels, [text for _, text, _ in some], lines, {})

    blanks = [cell for cell in cells if cell[1] == _BLANK]
    if not blanks:
        return records(cells)
    return records([cell for cell in cells if cell[1] != _BLANK])._replace(blanks=records(blanks))


def _flatten(
    name: str, value: Any, by: tuple[str, ...], path: tuple[str, ...], place: Place
) -> Iterator[tuple[tuple[str, ...], str, int]]:
    if isinstance(value, list):
        raise fault("bad-block", f"{name} has a list for a value", place, "label each number, as in {2011: 5, 2012: 6}")
    if isinstance(value, Map):
        if len(path) == len(by):
            help = "name the axes of the nesting, outermost first, as in by: [year, ...]"
            raise fault(
                "axis-mismatch",
                f"the value of {name} is nested deeper than its axes, by: [{', '.join(by)}]",
                place,
                help,
            )
        for label, inner in value.items():
            yield from _flatten(name, inner, by, (*path, label), value.at(label))
    elif value is None:
        if not path:
            raise fault("bad-block", f"{name} has an empty value", place, "fill it in, or remove the entry")
        if len(path) == len(by):
            yield path, _BLANK, place.line
    elif len(path) < len(by):
        raise fault(
            "axis-mismatch", f"{name} is given by {', '.join(by)}, but this value has no {by[len(path)]}", place
        )
    else:
        text = str(value).strip()
        yield path, notation_key(text) or text, place.line
