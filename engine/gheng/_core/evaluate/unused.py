"""Finds the given values and overrides that no result rests on, cell by cell."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gheng._core.arrays.axes import Space
from gheng._core.arrays.naming import first_of
from gheng._core.arrays.state_rules import compact
from gheng._core.bind.binding import Binding, without_layers_after
from gheng._core.bind.entry import Entry
from gheng._core.bind.layers import Layers
from gheng._core.bind.origins import NOBODY, lay_over, record_of
from gheng._core.bind.scaling import Scaling
from gheng._core.check.order import in_order
from gheng._core.errors import GhengError, listed
from gheng._core.evaluate.evaluator import Evaluator
from gheng._core.evaluate.findings import Finding, Topic, finding
from gheng._core.evaluate.request import whole_outputs
from gheng._core.evaluate.trace import Masks, reach
from gheng._core.language.operators import OPERATORS
from gheng._core.language.tree import Apply, names_in, walk
from gheng._core.read.files import is_bundled
from gheng._core.states import BAD, KEY, Array


class Use(NamedTuple):
    """Of one entry, on its own axes."""

    given: Array  # the cells that it gives as numbers or words
    acting: Array  # those whose records act on a result, here or in another cell


class Which(NamedTuple):
    """An entry, as any chunk knows it."""

    name: str
    is_override: bool
    position: int
    labelled: tuple[str, ...]  # the axes along which it has a record for each member


Usage = Mapping[Which, Use]


def usage_of(evaluator: Evaluator, wanted: Masks) -> Usage:
    """Only what could reach the wanted cells is judged. A setting must act on them; a value may serve any node."""
    binding, judge = evaluator.binding, _Judge(evaluator, wanted)
    whole = all(name in wanted for name in binding.graph.outputs)
    upstream = binding.needs if whole else set(in_order(wanted, binding.needs))
    usage = {}
    for name, layers in (*binding.inputs.items(), *binding.overrides.items()):
        for position, entry in enumerate(layers.entries):
            if entry.block.role == "set" or (
                entry.layer >= 0 and name in upstream and not _is_bundled_base(entry, binding)
            ):
                with suppress(GhengError):  # a fault in what was not asked for
                    which = Which(name, entry.block.role == "override", position, tuple(entry.records.labels))
                    usage[which] = judge.use_of(layers, position)
        for position, scaling in enumerate(layers.scalings, len(layers.entries)):
            if scaling.entry.block.role == "set" or name in upstream:
                with suppress(GhengError):
                    which = Which(name, False, position, tuple(scaling.entry.records.labels))
                    usage[which] = judge.use_of_scaling(scaling)
    return usage


def unused_values(binding: Binding, usage: Usage) -> Iterator[Finding]:
    space = binding.space
    for (name, is_override, position, _), use in usage.items():
        layers = (binding.overrides if is_override else binding.inputs)[name]
        if not binding.only:  # a part need not have every word
            yield from _without_its_words(layers.entries[position : position + 1], space)
        if not (idle := use.given & ~use.acting).any():
            continue
        if position < len(layers.entries):
            assert layers.given
            entry, cells = layers.entries[position], idle & layers.cells_of(position)
            origins, entries, verb = layers.given.origins, layers.entries, "overridden" if is_override else "given"
        else:
            scaling = layers.scalings[position - len(layers.entries)]
            entry, cells = scaling.entry, idle & scaling.cells
            origins, entries, verb = scaling.factors.origins, (entry,), "multiplied"
        place, axes = entry.block.place, frozenset[str]()
        if use.acting.any():
            axes = frozenset(axis for axis in entry.axes if idle.shape[space.position(axis)] > 1)
            origins, some = np.broadcast_arrays(origins, cells)
            place = record_of(entries, int(origins[first_of(some)][0])).place
        after = f" is {verb} here, but {'that ' if entry.block.multiplies else ''}reaches no result"
        topic = Topic(
            "unused-value", name, axes or frozenset(entry.axes), "", after, entry.block.place, in_brief=not axes
        )
        yield finding(topic, idle, space, place, _why_idle(binding, entry, cells), "warning")


def _without_its_words(entries: Sequence[Entry], space: Space) -> Iterator[Finding]:
    """Values for the words of a choice that no cell holds."""
    for entry in entries:
        if entry.chosen and (lay_over([entry], space.axes, ()) == NOBODY).all():
            words = " and ".join(f"{name}={'|'.join(entry.labels(name))}" for name in entry.chosen)
            topic = Topic(
                "unused-value", entry.block.name, frozenset(), "", f" is given for {words}, which is not there"
            )
            yield finding(topic, space.mask(), space, entry.block.place, "correct the word, or remove it", "warning")


def _why_idle(binding: Binding, entry: Entry, cells: Array) -> str:
    """Names the inputs that are given where this one would go into their defaults, or the overrides in its way."""
    name = entry.block.name

    def gives_there(layers: Layers) -> bool:
        return bool(layers.given and ((layers.given.origins != NOBODY) & cells).any())

    hiding = [
        other
        for other, layers in binding.inputs.items()
        if other != name and layers.computed and gives_there(layers)
        if name in in_order([node for _, node in layers.computed], binding.needs)
    ]
    if hiding:
        return f"it would go into {' and '.join(hiding)}, which a dataset gives outright; keep one or the other"
    pinned = [
        other
        for other, layers in binding.overrides.items()
        if _acts_now(entry, binding) and gives_there(layers) and name in in_order([other], binding.needs)
    ]
    if pinned:
        return f"the override of {listed(pinned)} stands in its way; change that, or use --ignore-overrides"
    if entry.block.multiplies:
        return "no formula that is in use takes it, or it is a notation key, which stays as it is"
    return "no formula that is in use takes it: look at the choices and at what else is given"


def _acts_now(entry: Entry, binding: Binding) -> bool:
    """What an override displaces is kept for --ignore-overrides. A measure or a later layer is meant to act."""
    layers = [other.layer for overrides in binding.overrides.values() for other in overrides.entries]
    return entry.block.role != "override" and (entry.block.multiplies or entry.layer > max(layers, default=entry.layer))


def _is_bundled_base(entry: Entry, binding: Binding) -> bool:
    dataset = binding.datasets[entry.layer]
    return dataset.is_base and is_bundled(dataset.path)


class _Judge:
    """Each walk is made only when some entry calls for it."""

    def __init__(self, evaluator: Evaluator, wanted: Masks) -> None:
        self._evaluator, self._binding, self._wanted = evaluator, evaluator.binding, wanted
        self._results = {**whole_outputs(self._binding), **wanted}
        pinned = self._binding.overrides
        self._unpinned = evaluator.varied(pinned, self._binding._replace(overrides={})) if pinned else evaluator
        self._alone: dict[int, Masks] = {}

    def use_of(self, layers: Layers, position: int) -> Use:
        entry, space = layers.entries[position], self._binding.space
        assert layers.given
        given = layers.cells_of(position) & (layers.given.states & KEY == 0)
        if layers.given.filled is not None:
            given = given & ~layers.given.filled
        acting = ~space.mask()
        for cells in self._walks(entry) if given.any() else ():
            if entry.block.name in self._looked_back_on:
                cells = np.asarray(cells.any(space.position("year"), keepdims=True))
            acting = acting | layers.sharing_a_record(cells, space)
            if not (given & ~acting).any():
                break
        if (given & ~acting).any() and entry.block.role == "value" and self._binding.datasets[entry.layer].is_base:
            # A base may hold more than a run needs. What counts is what the layers over it have made idle.
            given = given & (acting | self._without_later_layers(entry.layer).get(entry.block.name, False))
        return Use(*(compact(space.at_most(cells, entry.records.labels)) for cells in (given, acting & given)))

    def use_of_scaling(self, scaling: Scaling) -> Use:
        """A series of factors counts as a whole, so that it may start at 1 or run on for longer than is needed."""
        entry, space, name = scaling.entry, self._binding.space, scaling.entry.block.name
        reached = self._to_wanted if entry.block.role == "set" else self._to_results
        cells = self._not_overridden(name, reached) & scaling.cells & ~self._evaluator[name].having(KEY)
        cells = np.asarray(cells.any(space.position("year"), keepdims=True))
        acting = scaling.factors.sharing_a_record(cells, [entry], space) & scaling.changed
        return Use(*(compact(space.at_most(some, entry.records.labels)) for some in (scaling.changed, acting)))

    def _walks(self, entry: Entry) -> Iterator[Array]:
        """The cells of its name that count as used, by one walk after another."""
        name, nowhere = entry.block.name, ~self._binding.space.mask()
        if entry.block.role == "set":
            yield self._not_overridden(name, self._to_wanted)
            keyed = (other for other, layers in self._binding.inputs.items() if name in layers.keyed_by)
            yield from (self._to_wanted.get(other, nowhere) for other in keyed)
        elif _acts_now(entry, self._binding):
            yield self._not_overridden(name, self._to_results)
            yield self._not_overridden(name, self._to_other_nodes)
        else:
            yield self._to_results_unpinned.get(name, nowhere)
            yield self._to_results.get(name, nowhere)
            yield self._to_other_nodes_unpinned.get(name, nowhere)

    def _not_overridden(self, name: str, reached: Masks) -> Array:
        """A walk ends at an overridden cell, so it does not get to the value beneath."""
        cells, overrides = reached.get(name, ~self._binding.space.mask()), self._binding.overrides.get(name)
        return cells & (overrides.given.origins == NOBODY) if overrides and overrides.given else cells

    @cached_property
    def _looked_back_on(self) -> Collection[str]:
        """The last years of these will be read by later runs, so a series counts as a whole."""
        binding = self._binding
        parts = (
            (part for expr in binding.graph.formulas.values() for part in walk(expr)) if binding.space.history else ()
        )
        read = (
            name for part in parts if isinstance(part, Apply) and OPERATORS[part.op].window for name in names_in(part)
        )
        return set(in_order((name for name in read if name in binding.needs), binding.needs))

    @cached_property
    def _to_wanted(self) -> Masks:
        return reach(self._evaluator, self._wanted)

    @cached_property
    def _to_results(self) -> Masks:
        return reach(self._evaluator, self._results)

    @cached_property
    def _to_results_unpinned(self) -> Masks:
        return reach(self._unpinned, self._results) if self._binding.overrides else self._to_results

    @cached_property
    def _to_other_nodes(self) -> Masks:
        return reach(self._evaluator, self._other_nodes(self._evaluator))

    @cached_property
    def _to_other_nodes_unpinned(self) -> Masks:
        return reach(self._unpinned, self._other_nodes(self._unpinned))

    def _other_nodes(self, evaluator: Evaluator) -> Masks:
        """A value may serve only a check, a published figure, or a node that is there to be asked for."""
        binding, graph = self._binding, self._binding.graph
        figures = (figure for dataset in binding.datasets if dataset.published for figure in dataset.published.figures)
        printed = {word for figure in figures for word in re.findall(r"\w+", figure.node or str(figure.formula))}
        names = {name for name in printed & binding.needs.keys() if not self._to_results.get(name, np.False_).any()}
        checked = {name for needs in graph.check_needs.values() for name in needs}
        names |= checked.difference(in_order(graph.outputs, binding.needs))
        names.update(*(layers.surrogates for layers in (*binding.inputs.values(), *binding.overrides.values())))
        names.update(*(layers.keyed_by for layers in binding.inputs.values()))
        names |= binding.only.keys() & binding.inputs.keys()
        names |= graph.formulas.keys() - {name for needs in binding.needs.values() for name in needs}
        wanted = {}
        for name in sorted(names):
            with suppress(GhengError):
                wanted[name] = ~evaluator[name].having(BAD)
        return wanted

    def _without_later_layers(self, layer: int) -> Masks:
        if layer not in self._alone:
            self._alone[layer] = reach(Evaluator(without_layers_after(self._binding, layer)), self._results)
        return self._alone[layer]
