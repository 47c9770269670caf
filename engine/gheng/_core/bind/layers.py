"""What the layers and the defaults give one input, or what overrides give one node."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gheng._core.arrays.axes import Axis, Space
from gheng._core.bind.entry import Entry, Record, choice_axis
from gheng._core.bind.given import Context, Given
from gheng._core.bind.holes import holes_of
from gheng._core.bind.origins import NEEDS_CHOICE, NOBODY, RecordNumbers, by_origin, lay_over, record_of, starts_of
from gheng._core.bind.scaling import Scaling
from gheng._core.bind.stack import Stack, scalings_of
from gheng._core.check.graph import Graph
from gheng._core.states import Array


class Lookup(NamedTuple):
    """A default, with one more dimension for each choice. The last slot of each is for a choice that nobody gave."""

    choices: tuple[str, ...]
    origins: RecordNumbers


class Layers(NamedTuple):
    entries: tuple[Entry, ...]  # the defaults, then the layers
    numbers: NDArray[np.float64]  # by origin
    states: NDArray[np.uint16]
    lookups: tuple[Lookup, ...]
    given: Given | None
    only_node: str = ""  # the node that is the one default of every cell, if there is such
    scalings: tuple[Scaling, ...] = ()
    blocks: tuple[Entry, ...] = ()  # the entries and those of the scalings, in the order in which they were laid
    keyed_by: tuple[str, ...] = ()  # the choices by whose words datasets give it
    surrogates: frozenset[str] = frozenset()  # the inputs in proportion to which it is filled

    @property
    def given_entries(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.layer >= 0]

    def starts(self) -> Iterator[tuple[Entry, int]]:
        return starts_of(self.entries)

    def record(self, origin: int) -> Record:
        return record_of(self.entries, origin)

    def sharing_a_record(self, cells: Array, space: Space) -> Array:
        assert self.given
        return self.given.sharing_a_record(cells, self.entries, space)

    def cells_of(self, position: int) -> NDArray[np.bool_]:
        """The cells that a layer's entry gives, and no later one replaces."""
        assert self.given
        first = sum(len(entry.numbers) for entry in self.entries[:position])
        return (first <= self.given.origins) & (self.given.origins < first + len(self.entries[position].numbers))

    @property
    def choices(self) -> tuple[str, ...]:
        return tuple({choice: None for lookup in self.lookups for choice in lookup.choices})

    @property
    def computed(self) -> list[tuple[int, str]]:
        """The origin and the node of each computed default."""
        return [(first, entry.block.default_node) for entry, first in self.starts() if entry.block.default_node]


def layers_of(blocks: Sequence[Entry], not_inherited: Collection[str], context: Context) -> Layers:
    graph, space = context.graph, context.space
    entries = [entry for entry in blocks if not entry.block.multiplies]
    numbers, states = by_origin(entries)
    defaults = [entry for entry in entries if entry.layer < 0]
    lookups, first = [], 0
    for entry in defaults:
        lookups.append(_lookup(entry, first, not_inherited, graph, space))
        first += len(entry.numbers)
    stack, given = None, None
    if len(entries) > len(defaults):
        stack, item = Stack(entries, not_inherited, context), graph.method.inputs.get(entries[0].block.name)
        given, shares = stack.given(), item.shares if item and item.shares in space.axes else ""
        given = given._replace(holes=holes_of(entries, given, not_inherited, shares, space))
    only_node = defaults[0].block.default_node if len(defaults) == 1 else ""
    if only_node and (defaults[0].axes or defaults[0].states.any()):
        only_node = ""
    scalings = scalings_of(blocks, given, context, stack)
    keyed_by = tuple(choice for entry in blocks for choice in entry.chosen)
    references = (way.reference for entry in blocks for way in entry.block.fills if way.reference)
    surrogates = frozenset(reference.partition("[")[0].strip() for reference in references)
    return Layers(
        tuple(entries), numbers, states, tuple(lookups), given, only_node, scalings, tuple(blocks), keyed_by, surrogates
    )


def _lookup(entry: Entry, first: int, not_inherited: Collection[str], graph: Graph, space: Space) -> Lookup:
    choices: dict[str, Axis] = {
        name: choice_axis(name, graph.method.inputs[name].choices) for name in entry.axes if name not in space.axes
    }
    origins = lay_over([entry], {**space.axes, **choices}, not_inherited, first)
    if not len(entry.numbers):
        return Lookup((), origins.reshape(space.shape()))
    for position in range(len(space.axes), origins.ndim):
        # With the axis in front, NumPy goes through long rows.
        under_some_word = (origins != NOBODY).swapaxes(0, position).copy().any(0, keepdims=True).swapaxes(0, position)
        unknown = np.where(under_some_word, np.int32(NEEDS_CHOICE), np.int32(NOBODY))
        origins = np.concatenate([origins, unknown], position)
    return Lookup(tuple(choices), origins)
