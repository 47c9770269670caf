"""Finds the cells whose values, defaults or overrides differ, and those whose sources do."""

from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from gheng._core.arrays.axes import CASE, Axis, plain_axis
from gheng._core.errors import counted
from gheng._core.states import Array
from gheng._door import NOBODY, Entry
from gheng._features.diff.bridge import Bridge
from gheng._features.diff.change import AVERAGED, FILLED, HELD, Change, Found, Switch, cells_text, layout, plain, whole
from gheng._features.diff.factors import factor_changes, uncovered
from gheng._features.diff.layers import (
    REMARKS,
    Box,
    Layer,
    boxes,
    default_layer,
    interval_text,
    override_layer,
    shown_value,
    value_layer,
)
from gheng._features.diff.state import State

ROUNDING = 1e-12  # of a conversion between units
_NO_SERIES = np.array(-1)
_MOST_SERIES = 100  # beyond this many, the changed values of one name are one edit
_MOST_CROSSED = 1000  # cells, in which two tables of defaults that are keyed differently are still compared


def value_changes(name: str, forth: Bridge, back: Bridge) -> Iterator[Found | Switch]:
    old, new = forth.source, forth.target
    inputs = [state for state in (old, new) if name in state.method.inputs]
    claimed = np.zeros(new.space.shape(), bool)
    for kind, read, states in (
        ("value", value_layer, inputs),
        ("override", override_layer, [state for state in (old, new) if name in state.shapes]),
    ):
        if not any(_says_anything(kind, name, state) for state in states):
            continue
        layers = [read(name, state) for state in states]
        if len(states) == 2 and forth.fits(name) and back.fits(name):
            before = layers[0].converted(name, old, new).across(forth)
            for item in _compared(kind, name, before, layers[1], forth, back):
                claimed = claimed | item.cells if isinstance(item, Switch) else claimed
                yield item
            yield from _of_other_members(kind, name, layers[0], back, added=False)
            yield from _of_other_members(kind, name, layers[1], forth, added=True)
        else:
            for state, layer in zip(states, layers, strict=True):
                yield from _alone(kind, name, layer, layer.given, state.space.axes, whole(name), added=state is new)
    if any(state.method.inputs[name].defaults for state in inputs):
        yield from _default_changes(name, old, new, ~claimed)
    yield from _interval_changes(name, old, new)
    yield from factor_changes(name, forth, back)


def _says_anything(kind: str, name: str, state: State) -> bool:
    if kind == "override":
        return name in state.run.overridden
    return state.run.is_given(name) or bool(state.method.inputs[name].absent)


def _agree(before: Layer, after: Layer) -> Array:
    close = abs(before.numbers - after.numbers) <= ROUNDING * abs(after.numbers)
    agree: Array = (before.texts == after.texts) & (close | (after.texts != ""))
    return agree


def _compared(
    kind: str, name: str, before: Layer, after: Layer, forth: Bridge, back: Bridge
) -> Iterator[Found | Switch]:
    old, new = forth.source, forth.target
    space, axes = new.space, old.shapes[name].axes | new.shapes[name].axes
    shared = forth.shared(axes)
    # Where a default follows other values, a given number that equals it today still cuts that link.
    fixed = kind == "value" and not (old.needs[name] or new.needs[name])
    stated = shared & (before.given | after.given)
    changed = stated & ~(_agree(before, after) & (fixed | (before.given & after.given)))
    changed = changed | (stated & uncovered(name, forth, back)) if kind == "value" else changed
    if not changed.any():
        yield from _remark_changes(name, before, after, stated, space.axes, shared)
        return
    shares = {state.method.inputs[name].shares for state in (old, new) if name in state.method.inputs} & axes
    shape = space.shape(axes.intersection(new.method.dimensions) - shares)
    series = np.arange(np.prod(shape)).reshape(shape)
    changed, each = np.broadcast_arrays(changed, series)
    if len(np.unique(each[changed])) > _MOST_SERIES:
        series = np.zeros(space.shape(), int)
    yield from _remark_changes(name, before, after, stated, space.axes, shared, np.where(changed, series, -1))
    series_of_line: dict[tuple[bool, int], int] = {}
    for box in boxes(changed, _columns(before, after), space.axes, shared):
        numbers = set(map(each.item, box.positions)) if series.size > 1 else {0}
        # The cells that one line gives are one edit.
        was, now = _cells(box)
        if (origin := now.origin if now.given else was.origin) >= 0:
            numbers.add(series_of_line.setdefault((now.given, origin), min(numbers)))
        ties, made = tuple([(name, number) for number in numbers]), tuple(filter(None, (was.made, now.made)))
        yield Found(_change(kind, name, before, after, box), ties, made=made)
    for axis in shares:
        changed = np.asarray(changed.any(space.position(axis), keepdims=True))
    for number in np.unique(np.where(changed, series, -1)).tolist():
        if number >= 0:
            yield Switch((name, number), name, changed & (series == number))


class _Held(NamedTuple):
    number: float
    text: str | None
    origin: int
    given: bool
    made: str


def _columns(before: Layer, after: Layer) -> list[Array]:
    return [*before.arrays, *after.arrays]


def _cells(box: Box) -> tuple[_Held, _Held]:
    half = len(box.row) // 2
    return _Held._make(box.row[:half]), _Held._make(box.row[half:])


def _change(kind: str, name: str, before: Layer, after: Layer, box: Box) -> Change:
    was, now = _cells(box)
    layer, cell = (after, now) if now.given and now.origin >= 0 else (before, was)
    record = layer.record(cell.origin) or after.record(now.origin)
    # Numbers are shown in the unit in which they were typed.
    unit, scale = after.unit, 1.0
    if record and cell.origin >= 0 and record.block.unit is not None and before.unit == after.unit:
        unit, scale = record.block.unit, record.entry.scale * layer.factor
    sides = shown_value(was.number, was.text, scale), shown_value(now.number, now.text, scale)
    note = "; ".join(_notes(kind, was, now, before.unit if before.unit != after.unit else ""))
    has_number = "" in (was.text, now.text)
    return Change(kind, name, *sides, str(record.place) if record else "", box.cells, unit if has_number else "", note)


def _notes(kind: str, was: _Held, now: _Held, other_unit: str) -> Iterator[str]:
    otherwise = "computed" if kind == "override" else "the default"
    if not was.given and was.text is not None:
        yield f"was {otherwise}"
    if now.made:
        yield "averaged" if now.made == AVERAGED else "filled"
    if not now.given and now.text is not None:
        yield f"now {otherwise}"
    if other_unit:
        yield f"was in {other_unit}"


def _alone(
    kind: str, name: str, layer: Layer, mask: Array, axes: Mapping[str, Axis], tie: Hashable, *, added: bool
) -> Iterator[Found]:
    """Cells to which the other state has no counterpart."""
    never = np.zeros((1,) * len(axes), bool)
    nothing = Layer(
        None, never + 0.0, np.full(never.shape, None), never + NOBODY, never, np.full(never.shape, ""), layer.unit
    )
    before, after = (nothing, layer) if added else (layer, nothing)
    for box in boxes(
        mask & (layer.origins >= 0) & (layer.made != FILLED) & (layer.made != HELD),
        _columns(before, after),
        axes,
        ~never,
    ):
        yield Found(_change(kind, name, before, after, box), (tie,), follows=True)


def _of_other_members(kind: str, name: str, layer: Layer, inward: Bridge, *, added: bool) -> Iterator[Found]:
    """What is given for the years and members that only this state has."""
    entries = layer.source.entries if layer.source else ()
    left, space = layer.given, inward.target.space
    for axis in sorted({axis for entry in entries if entry.layer >= 0 for axis in entry.axes}):
        shared = inward.shared([axis])
        # An earlier year is there only because a formula looks back on it, and may stand in both files.
        own = left & ~shared & space.mask(space.shown if axis == "year" else {})
        yield from _alone(kind, name, layer, own, space.axes, layout(axis), added=added)
        left = left & shared


def _default_changes(name: str, old: State, new: State, cells: Array) -> Iterator[Found | Switch]:
    tables = [[e for e in s.run.entries(name) if e.layer < 0] if name in s.method.inputs else [] for s in (old, new)]
    keyed = [{axis for entry in table for axis in entry.axes} for table in tables]
    both = name in old.method.inputs and name in new.method.inputs
    if both and old.unit(name) == new.unit(name) and _as_written(tables[0]) == _as_written(tables[1]):
        return
    axes = _table_axes(keyed[0] | keyed[1], old, new)
    crossed = (
        keyed[0] != keyed[1] and np.prod([len(axis.members) for axis in axes.values()], dtype=float) > _MOST_CROSSED
    )
    if not both or crossed:
        texts = (_in_short(table, by) for table, by in zip(tables, keyed, strict=True))
        change = Change("default", name, next(texts), next(texts), str((tables[1] or tables[0])[0].block.place))
        tie = (name, "default") if both else whole(name)
        yield Found(change, (tie,), follows=not both)
        if keyed[1]:
            own = _table_axes(keyed[1], new)
            table = default_layer(name, new, own)
            yield from _alone("default", name, table, table.given, own, tie, added=True)
        if both:
            yield Switch(tie, name, cells)
        return
    before, after = default_layer(name, old, axes).converted(name, old, new), default_layer(name, new, axes)
    everywhere = np.ones((1,) * len(axes), bool)
    yield from _remark_changes(name, before, after, everywhere, axes, everywhere)
    if (changed := ~_agree(before, after)).any():
        for box in boxes(changed, _columns(before, after), axes, everywhere):
            yield Found(_change("default", name, before, after, box), ((name, "default"),))
        yield Switch((name, "default"), name, cells)


def _as_written(table: Sequence[Entry]) -> list[object]:
    """All that a table of defaults says. Most are the same in both states, and need no laying out."""
    return [
        (
            entry.block.place.source.text,
            entry.block.place.line,
            entry.numbers.tolist(),
            list(entry.records.texts),
            {axis: (labels.names, labels.codes.tolist()) for axis, labels in entry.records.labels.items()},
            {column: list(texts) for column, texts in entry.records.remarks.items()},
        )
        for entry in table
    ]


def _table_axes(names: Collection[str], *states: State) -> dict[str, Axis]:
    """Each with all that the axis or the choice may hold, in any of these states."""

    def labels(name: str, state: State) -> Collection[str]:
        return state.space.axes[name].known if name in state.space.axes else state.words(name)

    axes = {name: sorted({label for state in states for label in labels(name, state)}) for name in sorted(names)}
    return {name: plain_axis(name, members) for name, members in (axes | {CASE: [""]}).items()}


def _in_short(table: Sequence[Entry], by: Collection[str]) -> str | None:
    count = sum(len(entry.numbers) for entry in table)
    if count != 1 or by:
        return f"{counted(count, 'value')} by {plain(list(by))}" if count else None
    entry = next(entry for entry in table if len(entry.numbers))
    return (
        f"node {entry.block.default_node}"
        if entry.block.default_node
        else plain([f"{entry.records.texts[0]} {entry.block.unit or ''}"])
    )


def _remark_changes(
    name: str,
    before: Layer,
    after: Layer,
    cells: Array,
    axes: Mapping[str, Axis],
    within: Array,
    series: Array = _NO_SERIES,
) -> Iterator[Found]:
    """`series` numbers the cells whose values changed. A remark on none but those goes with their edits."""
    if not (cells := cells & (before.origins >= 0) & (after.origins >= 0)).any():
        return
    for key in REMARKS:
        was, now = before.remarks(key), after.remarks(key)
        if not (changed := cells & (was != now)).any():
            continue
        follows = not (changed & (series < 0)).any()
        columns = [was, now, series] if follows else [was, now]
        origins = np.broadcast_arrays(after.origins, changed, within, *columns)[0]
        for box in boxes(changed, columns, axes, within if follows else cells):
            record = after.record(int(origins[box.positions[0]]))
            assert record
            place = record.block.lines.at(key) if key in record.block.lines else record.place
            change = Change(key, name, str(box.row[0]) or None, str(box.row[1]) or None, str(place), box.cells)
            yield Found(change, ((name, box.row[-1]),) if follows else (), follows)


def _interval_changes(name: str, old: State, new: State) -> Iterator[Found]:
    """Blocks that give an uncertainty and no value."""
    texts, place = [], ""
    for state in (old, new):
        lines = []
        for entry in state.run.entries(name):
            if entry.block.uncertainty and not (entry.block.has_cells or entry.block.default_node):
                at = cells_text({axis: plain(labels) for axis, labels in sorted(entry.block.selection.items())})
                lines.append(f"{interval_text(entry, {})} at {at}" if at else interval_text(entry, {}))
                place = str(entry.block.place)
        texts.append("; ".join(lines) or None)
    if texts[0] != texts[1]:
        yield Found(Change("uncertainty", name, texts[0], texts[1], place))
