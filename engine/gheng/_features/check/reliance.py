"""Says how much of the total rests on unchecked or assumed values, and what the overrides do to it."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from gheng._core.arrays.cells import Cells, constant, overlay
from gheng._core.arrays.naming import name_cells
from gheng._core.arrays.state_rules import compact
from gheng._core.errors import GhengError, Place, Problem
from gheng._core.read.block import Block, Remark, guide_of
from gheng._core.states import ASSUMED, BAD, NE, UNCHECKED, UNDEFINED, Array
from gheng._door import NOBODY, Chunks, Masks, Run

_KINDS: tuple[tuple[int, Remark, str, str], ...] = (
    (UNCHECKED, "unchecked", "unchecked-value", "not checked against its source"),
    (ASSUMED, "assumption", "assumed-value", "assumed"),
)


@dataclass(frozen=True, kw_only=True)
class Reliance(Problem):
    share: float | None  # of the total in its last year, from 0 to 1; a choice has none
    is_zero: bool  # so it has no share, however much it leaves out


@dataclass
class _Tally:
    """What the chunks have found of one reason for doubting one name."""

    place: Place
    cells: dict[int, Array] = field(default_factory=dict)  # by the chunk's number
    lost: float = 0.0  # of the total, were these cells not estimated
    is_zero: bool = True


def reliances(run: Run) -> list[Reliance]:
    """The largest first. A dataset's assumptions are its writer's own; those of a method would go unseen."""
    chunks, total, whole = Chunks(run), headline_of(run), 0.0
    tallies: dict[tuple[str, str, str, str], _Tally] = {}
    for number, chunk in enumerate(chunks):
        marked: dict[tuple[str, str, str, str], Array] = {}
        for code, words, name, cells, place, why in _marked(chunk):
            tallies.setdefault(key := (code, words, name, why), _Tally(place))
            marked[key] = cells | marked.get(key, False)
        whole += (own := _sums(chunk, total, chunk)[0, -1])
        for key, cells in marked.items():
            tally, name = tallies[key], key[2]
            tally.cells[number] = compact(cells := chunk.space.onto(cells, run.shapes[name].axes))
            tally.is_zero &= not (cells & (chunk.cells(name).values != 0)).any()
            if not run.words(name):
                tally.lost += own - _sums(_not_estimated(chunk, name, cells), total, chunk)[0, -1]
    found = []
    for (code, words, name, why), tally in tallies.items():
        named = name
        if name in run.method.inputs:
            named = name_cells(name, chunks.side_by_side(tally.cells), run.shapes[name].axes, run.space)
        share = float(np.nan_to_num(min(abs(tally.lost / whole), 1.0), nan=1.0)) if whole else 0.0
        message, is_number = f"a result rests on {named}, which is {words}", not run.words(name)
        found.append(
            Reliance(
                *(code, message, tally.place, why, "note", name),
                share=share if is_number else None,
                is_zero=is_number and not share and tally.is_zero,
            )
        )
    return sorted(found, key=lambda reliance: -(reliance.share or 0))


def _marked(run: Run) -> Iterator[tuple[str, str, str, Array, Place, str]]:
    outputs = dict.fromkeys(run.outputs, run.space.mask(run.space.shown))
    for bit, key, code, words in _KINDS:
        for name, cells, _ in run.causes(outputs, bit):
            yield from ((code, words, name, *each) for each in _by_reason(run, name, cells, bit, key))
        if bit == UNCHECKED:
            yield from ((code, words, *each) for each in _unchecked_along_years(run, outputs))


def _by_reason(run: Run, name: str, cells: Array, bit: int, key: Remark) -> Iterator[tuple[Array, Place, str]]:
    if node := run.method.nodes.get(name):
        yield cells, node.lines.at(key), node.unchecked or ""
        return
    origins, alike = run.origins(name), dict[str, list[int]]()
    for origin in np.unique(np.where(cells, origins.records, NOBODY)).tolist():
        record = origins.record(origin) if origin >= 0 else None
        # A cell may have its mark from a factor or an older series, and not from its record.
        if record and record.entry.states[record.position] & bit and (key == "unchecked" or record.entry.layer < 0):
            alike.setdefault(record.remark(key), []).append(origin)
    for why, group in alike.items():
        yield cells & np.isin(origins.records, group), origins.record(group[0]).place, why


def _unchecked_along_years(run: Run, outputs: Masks) -> Iterator[tuple[str, Array, Place, str]]:
    """The cells that an unchecked `times` block, older series or surrogate has made."""
    found: list[tuple[str, Array, Block]] = []
    for name in run.method.inputs:
        found += [(name, scaling.cells, scaling.entry.block) for scaling in run.scalings(name)]
        if any(any(entry.guides) for entry in run.entries(name)) and (fillings := run.fillings(name)):
            steps = ((block and guide_of(block, way), cells) for way, block, cells in fillings.by_step())
            found += [(name, cells, guide) for guide, cells in steps if guide]
    found = [each for each in found if "unchecked" in each[2].remarks]
    reached = run.reach(outputs) if found else {}
    for name, cells, block in found:
        if name in reached and (used := cells & reached[name]).any():
            yield name, used, block.place, block.remarks["unchecked"]


def override_effects(run: Run) -> Iterator[Problem]:
    """In the year in which they do most."""
    if not run.overridden:
        return
    name, place = headline_of(run), _first_override(run)
    with_them = without = np.zeros((2, 1))
    for chunk in Chunks(run):
        with_them = with_them + _sums(chunk, name, chunk)
        try:
            without = without + _sums(chunk.without_overrides(), name, chunk)
        except GhengError:
            without = without + np.nan
    is_rate = not (run.shapes[name].amount or run.shapes[name].adds)
    with np.errstate(invalid="ignore"):
        pinned, free = (sums / counts if is_rate else sums for sums, counts in (with_them, without))
    if np.isnan(change := abs(pinned - free)).all():
        message = f"without the overrides, {name} cannot be computed"
    elif not np.nanmax(change):
        message = f"the overrides do not change {name}"
    else:
        pinned, free, change = np.broadcast_arrays(pinned, free, change)
        at = int(np.nanargmax(change))
        year = f" in {run.years[at]}" if "year" in run.shapes[name].axes else ""
        percent = f" ({(pinned[at] - free[at]) / abs(free[at]) * 100:+.3g} %)" if free[at] else ""
        most = ", which is the most in any year" if len(change) > 1 else ""
        unit = run.method.definition(name).unit
        message = f"the overrides take {name}{year} from {free[at]:.6g} to {pinned[at]:.6g} {unit}{percent}{most}"
    yield Problem(
        "override-effect", message, place, "--ignore-overrides computes the cells that they pin", "note", name
    )


def headline_of(run: Run) -> str:
    """The method's total, if it is among the outputs; else the last of those."""
    return run.method.summary.total if run.method.summary.total in run.outputs else run.outputs[-1]


def _first_override(run: Run) -> Place:
    return run.overrides(next(iter(run.overridden))).entries[0].block.place


def _sums(run: Run, name: str, as_written: Run) -> Array:
    """For each year, the sum of its cells, which is NaN if one is a gap; and their number.

    A rate that has no value in the run `as_written`, since its weight is zero, does not count.
    """
    cells, dims = run.cells(name), run.space.in_order(run.shapes[name].axes)
    counts = ~as_written.cells(name).having(UNDEFINED)
    numbers = np.where(counts, np.where(cells.having(BAD), np.nan, cells.values), 0.0)
    years = len(run.space.years) if "year" in dims else 1
    rows = np.array([run.space.arranged(array, dims).reshape(years, -1).sum(1) for array in (numbers, counts)])
    return rows[:, -len(run.years) :]


def _not_estimated(run: Run, name: str, cells: Array) -> Run:
    def adjust(other: str, own: Cells) -> Cells:
        return overlay(own, constant(run.space, 0.0, NE), cells) if other == name else own

    return run.adjusted([name], adjust)
