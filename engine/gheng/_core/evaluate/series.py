"""Warns of the holes in a series, and says what they take in its place."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gheng._core.arrays.cells import Cells
from gheng._core.arrays.naming import first_of
from gheng._core.bind.binding import Binding
from gheng._core.bind.entry import Entry
from gheng._core.bind.origins import NOBODY, place_of_blank
from gheng._core.evaluate.evaluator import Evaluator
from gheng._core.evaluate.findings import Finding, Span, Topic, finding
from gheng._core.evaluate.inputs import resolve
from gheng._core.evaluate.trace import Masks, keys_are_moot, reach
from gheng._core.language.tree import Name
from gheng._core.states import BAD, KEY, Array, values_of


class Hole(NamedTuple):
    """Cells that a block would be expected to give, and that fall to something weaker."""

    entry: Entry
    cells: Array


def holes_in(binding: Binding) -> Iterator[Hole]:
    for layers in (*binding.inputs.values(), *binding.overrides.values()):
        if layers.given and (holes := layers.given.holes) is not None:
            for position, entry in enumerate(layers.entries):
                if (cells := holes == position).any():
                    yield Hole(entry, cells)


def series_gaps(evaluator: Evaluator, wanted: Masks) -> list[Finding]:
    """The holes that reach the wanted cells, and that something fills. Those that nothing fills are errors."""
    holes = list(holes_in(evaluator.binding))
    ended = [
        scaling for layers in evaluator.binding.inputs.values() for scaling in layers.scalings if scaling.holes.any()
    ]
    names = [hole.entry.block.name for hole in holes] + [scaling.entry.block.name for scaling in ended]
    reached = reach(evaluator, wanted, moot=keys_are_moot, towards=names) if names else {}
    found = []
    for entry, _, _, lacking in ended:
        if (cells := lacking & reached.get(entry.block.name, False)).any():
            block, axes = entry.block, frozenset(entry.axes)
            topic = Topic("series-gap", block.name, axes, "times stops short, so ", " is not multiplied", block.place)
            help = "give those years too, or add hold to its fill"
            found.append(finding(topic, cells, evaluator.space, block.place, help, "warning"))
    for hole in holes:
        if (name := hole.entry.block.name) in reached:
            cells = hole.cells & reached[name] & ~evaluator[name].having(BAD)
            found += [
                _gap(evaluator, hole, some, source) for source, some in _sources(evaluator, hole, cells) if some.any()
            ]
    return found


def _sources(evaluator: Evaluator, hole: Hole, cells: Array) -> Iterator[tuple[str, Array]]:
    """Where the cells' values come from, in words."""
    binding, block = evaluator.binding, hole.entry.block
    layers = (binding.overrides if block.role == "override" else binding.inputs)[block.name]
    assert layers.given
    origins = layers.given.origins if block.role == "override" else resolve(block.name, binding, evaluator)[1]
    for entry, first in layers.starts():
        its = cells & (origins >= first) & (origins < first + len(entry.numbers))
        if entry.layer < 0:
            computed = f", computed as {entry.block.default_node}" if entry.block.default_node else ""
            yield f"the method's default{computed} ({entry.block.place})", its
        else:
            inherited = False if layers.given.inherited is None else layers.given.inherited
            yield f"the value of its kind ({entry.block.place})", its & inherited
            yield f"an earlier value ({entry.block.place})", its & np.logical_not(inherited)
    if block.role == "override":
        yield "its formula, since the override does not reach it", cells & (origins == NOBODY)


def _gap(evaluator: Evaluator, hole: Hole, cells: Array, source: str) -> Finding:
    binding, block = evaluator.binding, hole.entry.block
    item = binding.graph.method.definition(block.name)
    shares = binding.graph.method.inputs[block.name].shares if block.name in binding.inputs else ""
    span = ("its shares",) if shares else _taken(evaluator.built(Name(block.name)), cells, item.choices)
    axes, unit = frozenset(hole.entry.axes) - {shares}, "" if item.unit == "1" else item.unit
    after = f", which takes {{}} from {source}"
    topic = Topic("series-gap", block.name, axes, "this series lacks ", after, block.place, unit=unit)
    help = "give those cells too, or declare fill: hold" if "year" in axes else "give those cells too"
    help += "; if it is meant, say so under accept"
    blank = place_of_blank(hole.entry, first_of(binding.space.onto(cells, axes)), binding.space)
    return finding(topic, cells, binding.space, blank or block.place, help, "warning", span)


def _taken(cells: Cells, mask: Array, words: tuple[str, ...]) -> Span:
    numbers, states, mask = np.broadcast_arrays(cells.values, cells.states, mask)
    numbers, states = numbers[mask], states[mask]
    plain = (states & KEY == 0) & (not words)
    texts = set(values_of(numbers[~plain], states[~plain], words).tolist())
    return (*texts, numbers[plain].min(), numbers[plain].max()) if plain.any() else tuple(texts)
