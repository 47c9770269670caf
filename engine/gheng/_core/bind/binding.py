"""Binds datasets and settings to a checked method."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from gheng._core import limits
from gheng._core.arrays.axes import Space
from gheng._core.bind.chosen import choices_of, with_chosen
from gheng._core.bind.entry import Entry, TableReader, read_entry
from gheng._core.bind.given import Context
from gheng._core.bind.history import with_history
from gheng._core.bind.layers import Layers, layers_of
from gheng._core.bind.losses import report_losses, report_replaced_sources
from gheng._core.bind.members import Groups, groups_of, lay_out
from gheng._core.bind.names import takes
from gheng._core.bind.origins import refuse_huge
from gheng._core.bind.rows import past_faulty_rows, report_unread_columns
from gheng._core.bind.stack import Stack
from gheng._core.check.graph import Graph
from gheng._core.check.order import in_order
from gheng._core.check.shapes import input_shape, shape_of
from gheng._core.errors import Log, fault, listed
from gheng._core.language.axis_rules import Shape
from gheng._core.read.block import Block
from gheng._core.read.dataset import Dataset


class Binding(NamedTuple):
    """All that the evaluator needs."""

    graph: Graph
    datasets: tuple[Dataset, ...]
    space: Space
    inputs: Mapping[str, Layers]
    overrides: Mapping[str, Layers]
    remarks: tuple[Entry, ...]  # blocks that give a computed node an uncertainty and no value
    needs: Mapping[str, tuple[str, ...]]  # the graph's, and the choices that defaults are keyed by
    shapes: Mapping[str, Shape]  # with the axes that datasets added
    order: Sequence[str]  # all names, each after its needs
    broken: frozenset[str]  # inputs whose values have faults that were already reported
    groups: Mapping[str, Groups] = {}
    only: Mapping[str, Collection[str]] = {}  # the labels that its members were picked by, if it is a part
    by: tuple[str, ...] = ()  # what its results are grouped by
    made_from: Mapping[str, str] = {}  # for each node that the grouping made, the members' name that it stems from


def bind(graph: Graph, datasets: Sequence[Dataset], tables: TableReader, log: Log) -> Binding:
    method = graph.method
    report_replaced_sources(method, datasets, log)
    space = lay_out(method, datasets, tables, log)
    blocks = [(block, -1) for item in method.inputs.values() for block in item.defaults]
    for layer, dataset in enumerate(datasets):
        blocks += [(block, layer) for block in (*dataset.values, *dataset.overrides) if takes(method, block, log)]
    entries, broken = _entries(blocks, graph, space, tables, log)
    broken.update(*(dataset.broken for dataset in datasets))
    if not broken:
        report_unread_columns(entries, log)
    remarks = tuple(entry for entry in entries if entry.block.role == "value" and entry.block.name in method.nodes)
    space = with_history(_covering_given(space, entries, graph), graph, datasets)
    empty = layers_of([], (), Context(graph, space, log))
    inputs = dict.fromkeys(method.inputs, empty)
    start = Binding(
        graph, tuple(datasets), space, inputs, {}, remarks, graph.needs, graph.shapes, (), frozenset(broken)
    )
    start = start._replace(groups=groups_of(method, datasets, space, tables))
    values = [entry for entry in entries if entry.block.role != "override" and entry.block.name in method.inputs]
    binding = _with_values(start, values, log)
    return _with_overrides(binding, [entry for entry in entries if entry.block.role == "override"], log)


def with_settings(binding: Binding, blocks: Iterable[Block], tables: TableReader, log: Log) -> Binding:
    """Lay these blocks over the datasets."""
    taken = [(block, len(binding.datasets)) for block in blocks if takes(binding.graph.method, block, log)]
    entries, _ = _entries(taken, binding.graph, binding.space, tables, log)
    if not entries:
        return binding
    binding = _with_values(binding, entries, log)
    if not binding.overrides:
        return binding
    changed, overrides = following(binding, (entry.block.name for entry in entries)), dict(binding.overrides)
    for name in changed.intersection(overrides):
        with log.catching():
            overrides[name] = layers_of(overrides[name].blocks, binding.shapes[name].adds, context_of(binding, log))
    return binding._replace(overrides=overrides)


def without_layers_after(binding: Binding, layer: int) -> Binding:
    """The same axes, with only the values of the datasets up to this one, and no override."""
    inputs, context = dict(binding.inputs), context_of(binding, Log())
    for name, layers in binding.inputs.items():
        if any(entry.layer > layer for entry in layers.entries):
            blocks = [entry for entry in layers.blocks if entry.layer <= layer]
            inputs[name] = layers_of(blocks, binding.shapes[name].adds, context)
        else:
            inputs[name] = layers._replace(scalings=tuple(s for s in layers.scalings if s.entry.layer <= layer))
    return binding._replace(inputs=inputs, overrides={})


def laid_again(binding: Binding) -> set[str]:
    """The inputs whose records it takes to work out what a base that others extend gives alone."""
    bases = [layer for layer, dataset in enumerate(binding.datasets) if dataset.is_base]
    changed = {
        name for name, layers in binding.inputs.items() if bases and any(e.layer > bases[0] for e in layers.entries)
    }
    return changed.union(*(layers.surrogates for layers in binding.inputs.values())) if changed else changed


def context_of(binding: Binding, log: Log, new: Mapping[str, Sequence[Entry]] | None = None) -> Context:
    hold = next((dataset.hold for dataset in reversed(binding.datasets) if dataset.hold), None)
    values = {name: layers.blocks for name, layers in binding.inputs.items()}
    return Context(binding.graph, binding.space, log, hold, {**values, **(new or {})})


def stack_of(binding: Binding, entries: Sequence[Entry]) -> Stack:
    """Of a name's values, of its overrides, or of one block with `times`."""
    block = entries[0].block
    return Stack(entries, () if block.multiplies else binding.shapes[block.name].adds, context_of(binding, Log()))


def following(binding: Binding, names: Iterable[str]) -> set[str]:
    """These inputs, and the names that are filled in proportion to them or given by their words."""
    found = set(names)
    uses = {
        name: layers.surrogates.union(in_order(layers.keyed_by, binding.needs))
        for name, layers in binding.inputs.items()
        if layers.surrogates or layers.keyed_by
    }
    while more := {name for name, used in uses.items() if name not in found and used & found}:
        found |= more
    return found | {name for name, layers in binding.overrides.items() if layers.surrogates & found}


def require_years(binding: Binding) -> None:
    if not binding.space.years and any("year" in s.axes for name, s in binding.shapes.items() if name != "year"):
        place = binding.datasets[0].place if binding.datasets else binding.graph.method.place
        raise fault(
            "bad-years", "no dataset gives the years", place, "name a dataset that has a line such as years: 1990-2012"
        )


def _entries(
    blocks: Iterable[tuple[Block, int]], graph: Graph, space: Space, tables: TableReader, log: Log
) -> tuple[list[Entry], set[str]]:
    entries: list[Entry] = []
    broken = set()
    for block, layer in blocks:
        count = len(entries)
        if block.name in graph.shapes and (block.name in graph.scope.units or block.name in graph.scope.words):
            with log.catching(block.place):
                read = partial(read_entry, layer=layer, graph=graph, space=space, tables=tables)
                entries.append(past_faulty_rows(block, read, space, log) if block.listing else read(block))
        if len(entries) == count:
            broken.add(block.name)
    return entries, broken


def _covering_given(space: Space, entries: Sequence[Entry], graph: Graph) -> Space:
    """Narrow each `covered: given` axis whose members nobody listed to those that have an amount."""
    inputs = graph.method.inputs
    for name, dimension in graph.method.dimensions.items():
        axis = space.axes[name]
        if dimension.covers_given and axis.listed_in < 0:
            amounts = (
                e for e in entries if e.block.role == "value" and e.block.name in inputs and not e.block.multiplies
            )
            given = {label for e in amounts if name in inputs[e.block.name].adds_over for label in e.labels(name)}
            if given:
                space = space.with_axis(axis.narrowed(m for m in axis.members if m in given))
    return space


def _by_name(entries: Iterable[Entry]) -> dict[str, list[Entry]]:
    groups: dict[str, list[Entry]] = {}
    for entry in entries:
        groups.setdefault(entry.block.name, []).append(entry)
    return groups


def _with_values(binding: Binding, entries: Sequence[Entry], log: Log) -> Binding:
    graph, space = binding.graph, binding.space
    inputs, needs, broken, reshaped = dict(binding.inputs), dict(binding.needs), set(binding.broken), False
    stacks = {name: [*inputs[name].blocks, *new] for name, new in _by_name(entries).items()}
    followers = following(binding, stacks).intersection(inputs).difference(stacks)
    stacks |= {name: list(inputs[name].blocks) for name in sorted(followers)}
    context = context_of(binding, log, stacks)
    keyed_by: dict[str, Sequence[str]] = dict.fromkeys(inputs, ())
    # Choices may be keyed by each other, which matters only for the order among several inputs.
    for name in (*stacks, *inputs.keys() & graph.scope.words) if len(stacks) > 1 else stacks:
        keyed_by[name] = choices_of(stacks.get(name, inputs[name].blocks), inputs)
    for name in (name for name in in_order(stacks, keyed_by) if name in stacks):
        item, errors, stack = graph.method.inputs[name], len(log.errors), []
        for entry in stacks[name]:
            with log.catching():
                stack.append(with_chosen(entry, inputs, context))
        axes = frozenset(axis for entry in stack for axis in entry.axes if axis in space.axes)
        adds = input_shape(item, axes.union(space.dataset_axes if item.amount else ()), graph.shapes).adds
        with log.catching():
            if item.amount:
                _refuse_splitting(stack, {"year", *item.dims, *space.dataset_axes})
            inputs[name] = layers_of(stack, adds, context)
            report_losses(inputs[name], adds, space, binding.datasets, log)
        if len(log.errors) > errors:
            broken.add(name)
        needs[name] = (*graph.needs[name], *keyed_by[name])
        reshaped = reshaped or not axes <= binding.shapes[name].axes or needs[name] != binding.needs[name]
    binding = binding._replace(inputs=inputs, needs=needs, broken=frozenset(broken))
    fresh = binding.shapes is graph.shapes
    return _reshaped(binding, log) if reshaped or fresh else binding


def _refuse_splitting(blocks: Sequence[Entry], own_axes: set[str]) -> None:
    """A factor for each member of an axis that an amount lacks would copy the amount to each."""
    axes = own_axes.union(*(entry.axes for entry in blocks if not entry.block.multiplies))
    for entry in blocks:
        if stray := [axis for axis in entry.axes if axis not in axes]:
            message = f"the axes do not fit: {entry.block.name} is multiplied by {stray[0]}, which it does not have"
            raise fault("axis-mismatch", message, entry.block.place, "drop the axis, or give the amount by it too")


def _reshaped(binding: Binding, log: Log) -> Binding:
    graph, space = binding.graph, binding.space
    shapes = dict(graph.shapes)
    if log.errors and not shapes.keys() >= {*graph.method.inputs, *graph.method.nodes}:
        return binding._replace(shapes=shapes)
    order, done = in_order(binding.needs, binding.needs), set[str]()
    may_be_huge = _may_be_huge(space)
    for name in order:
        if late := [need for need in binding.needs[name] if need not in done]:
            place = graph.method.definition(name).place
            raise fault("circular-reference", f"{name} and {late[0]} form a cycle through their defaults", place)
        done.add(name)
        if name in binding.inputs:
            item, given = graph.method.inputs[name], binding.inputs[name]
            axes = {axis for entry in given.blocks for axis in entry.axes if axis in space.axes}
            axes.update(*(shapes[choice].axes for choice in given.choices), space.dataset_axes if item.amount else ())
            shapes[name] = input_shape(item, frozenset(axes), shapes)
        elif any(shapes[need] != graph.shapes[need] for need in binding.needs[name]):
            shapes[name] = shape_of(graph.formulas[name], shapes)
        if name in binding.overrides:
            pinned = _free_axes(binding.overrides[name].entries, space)
            shapes[name] = shapes[name]._replace(axes=shapes[name].axes | pinned)
        _refuse_spreading(name, shapes, binding, log)
        if may_be_huge:
            # A run may take the further axes in chunks, so it checks the size along them itself.
            shape = space.shape(shapes[name].axes.difference(space.dataset_axes))
            refuse_huge(shape, name, graph.method.definition(name).place)
    return binding._replace(shapes=shapes, order=order)


def _may_be_huge(space: Space) -> bool:
    return math.prod(max(length, 1) for length in space.shape(space.axes)) > limits.CELLS


def refuse_huge_among(names: Iterable[str], binding: Binding) -> None:
    if _may_be_huge(binding.space):
        for name in names:
            shape = binding.space.shape(binding.shapes[name].axes)
            refuse_huge(shape, name, binding.graph.method.definition(name).place)


def _refuse_spreading(name: str, shapes: dict[str, Shape], binding: Binding, log: Log) -> None:
    """An axis added to a factor must not reach an amount that lacks it: that would copy the amount to each member."""
    declared, shape = binding.graph.shapes, shapes[name]
    if not shape.amount:
        return
    gained = shape.axes.difference(declared[name].axes, shape.adds, binding.space.dataset_axes, ["year"])
    for axis in sorted(gained):
        feeding = (other for other in in_order([name], binding.needs) if other in binding.inputs)
        unfit = (other for other in feeding if axis not in declared[other].axes)
        block = next((e.block for other in unfit for e in binding.inputs[other].blocks if axis in e.axes), None)
        if block and all(problem.place != block.place for problem in log.errors):
            message = f"the axes do not fit: {block.name} is given by {axis}, which {name} does not have"
            log.error(
                "axis-mismatch", message, block.place, f"that would count {name} once for each {axis}; drop the axis"
            )


def _with_overrides(binding: Binding, entries: Sequence[Entry], log: Log) -> Binding:
    overrides, reshaped = {}, False
    for name, stack in _by_name(entries).items():
        shape, free = binding.shapes[name], _free_axes(stack, binding.space)
        reshaped = reshaped or not free <= shape.axes
        for entry in stack:
            if stray := [axis for axis in entry.axes if axis not in shape.axes | free]:
                help = f"it has {listed(binding.space.in_order(shape.axes)) or 'no axis'}"
                log.error(
                    "axis-mismatch", f"the axes do not fit: {name} has no axis {stray[0]}", entry.block.place, help
                )
        with log.catching():
            overrides[name] = layers_of(stack, shape.adds, context_of(binding, log))
            report_losses(overrides[name], shape.adds, binding.space, binding.datasets, log)
    binding = binding._replace(overrides=overrides)
    return _reshaped(binding, log) if reshaped else binding


def _free_axes(entries: Iterable[Entry], space: Space) -> set[str]:
    """A node may be pinned in one year or region, even if what it is computed from is the same in all."""
    return {axis for entry in entries for axis in entry.axes if axis == "year" or axis in space.dataset_axes}
