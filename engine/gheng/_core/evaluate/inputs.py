"""An input's cells: what the layers give, over the defaults that the choices pick."""

from typing import Protocol

import numpy as np

from gheng._core.arrays.cells import Cells, constant, overlay, tidy
from gheng._core.arrays.state_rules import all_bits, bits_of, settled
from gheng._core.bind.binding import Binding
from gheng._core.bind.entry import Record
from gheng._core.bind.layers import Lookup
from gheng._core.bind.origins import ABSENT, LEFT_OUT, NOBODY, RecordNumbers, looked_up
from gheng._core.bind.scaling import scaled
from gheng._core.bind.shares import is_whole, share_sums
from gheng._core.read.definitions import Input
from gheng._core.states import KEYS, MISSING, NO, RESTS_ON, Array


class Known(Protocol):
    """The cells of other names, such as those of a computed default. An evaluator computes any that it lacks."""

    def __getitem__(self, name: str, /) -> Cells: ...


def resolve(name: str, binding: Binding, known: Known) -> tuple[Cells, RecordNumbers]:
    """The input's cells, and the origin of each."""
    layers, space = binding.inputs[name], binding.space
    cells, origins = _unscaled(name, binding, known)
    if space.history and (before := not_begun(name, binding)).any():
        cells, origins = overlay(cells, constant(space, 1.0, MISSING), before), np.where(before, NOBODY, origins)
    return scaled(cells, layers.scalings, binding.graph, space), origins


def not_begun(name: str, binding: Binding) -> Array:
    """Before the datasets begin, a series has only the years that it gives. These cells take no default."""
    layers, space = binding.inputs[name], binding.space
    if not (space.history and layers.given and layers.given.holes is not None):
        return ~space.mask()
    # A block without years may lack a region, which then takes its default in every year alike.
    in_a_series = np.array([*("year" in entry.records.labels for entry in layers.entries), False])[layers.given.holes]
    return np.asarray(in_a_series & (space.along("year", space.years) < space.first_year))


def _unscaled(name: str, binding: Binding, known: Known) -> tuple[Cells, RecordNumbers]:
    item, layers = binding.graph.method.inputs[name], binding.inputs[name]
    if layers.given and layers.given.complete:
        return tidy(layers.given.numbers, layers.given.states), layers.given.origins
    if not layers.given and not item.shares and not item.absent and layers.lookups:
        return _defaults(name, binding, known)
    cells, origins = constant(binding.space, 1.0, MISSING), np.full(binding.space.shape(), NOBODY, np.int32)
    if layers.given:
        cells, origins = tidy(layers.given.numbers, layers.given.states), layers.given.origins
        cells, origins = _complete_shares(item, binding, cells, origins)
    if layers.lookups and (gaps := origins == NOBODY).any():
        defaults, sources = _defaults(name, binding, known)
        cells, origins = overlay(cells, defaults, gaps), np.where(gaps, sources, origins)
        cells, origins = _complete_shares(item, binding, cells, origins)
    if item.absent and not any(entry.layer >= 0 and len(entry.numbers) for entry in layers.entries):
        gaps = origins == NOBODY
        cells = overlay(cells, constant(binding.space, 0.0, KEYS[item.absent]), gaps)
        origins = np.where(gaps, ABSENT, origins)
    return cells, origins


def defaults_of(name: str, binding: Binding, known: Known) -> tuple[Cells, RecordNumbers]:
    """The same, as if no dataset gave it."""
    return resolve(name, binding._replace(inputs={name: binding.inputs[name]._replace(given=None, scalings=())}), known)


def records_at(name: str, cells: Array, binding: Binding, known: Known) -> list[Record]:
    """The records that give these cells of an input, the latest layer last."""
    origins, cells = np.broadcast_arrays(resolve(name, binding, known)[1], cells)
    return [binding.inputs[name].record(origin) for origin in sorted(set(origins[cells].tolist())) if origin >= 0]


def _defaults(name: str, binding: Binding, known: Known) -> tuple[Cells, RecordNumbers]:
    layers = binding.inputs[name]
    origins = _look_up(layers.lookups[0], known)
    if layers.only_node:
        return known[layers.only_node], origins
    for lookup in layers.lookups[1:]:
        later = _look_up(lookup, known)
        origins = np.where(later == NOBODY, origins, later)
    states = layers.states.take(origins)
    for choice in layers.choices:
        if (marks := known[choice].state) is not None:
            states = states | (marks & np.uint16(RESTS_ON))
    cells = tidy(layers.numbers.take(origins), states)
    for origin, node in layers.computed:
        marked = (
            known[node]
            if not all_bits(states) & RESTS_ON
            else known[node].with_state(settled(states | bits_of(known[node].state)))
        )
        cells = overlay(cells, marked, origins == origin)
    return cells, origins


def _look_up(lookup: Lookup, known: Known) -> RecordNumbers:
    if not lookup.choices:
        return lookup.origins
    words = [
        np.where(known[choice].having(MISSING), -1, known[choice].values).astype(np.intp) for choice in lookup.choices
    ]
    return looked_up(lookup.origins, words)


def _complete_shares(
    item: Input, binding: Binding, cells: Cells, origins: RecordNumbers
) -> tuple[Cells, RecordNumbers]:
    if not item.shares or not (gaps := origins == NOBODY).any():
        return cells, origins
    whole = is_whole(share_sums(item, binding.graph, binding.space, cells.values, cells.having(MISSING)))
    given = binding.inputs[item.name].given
    left_out = gaps & (whole | given.closed if given and given.closed is not None else whole)
    return overlay(cells, constant(binding.space, 0.0, NO), left_out), np.where(left_out, LEFT_OUT, origins)
