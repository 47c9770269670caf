"""Checks that what a layer gives is neither lost nor counted twice."""

from collections.abc import Collection, Sequence

import numpy as np

from gheng._core.arrays.axes import Axis, Space
from gheng._core.arrays.naming import name_cells
from gheng._core.bind.entry import Entry
from gheng._core.bind.given import Given
from gheng._core.bind.layers import Layers
from gheng._core.bind.origins import NOBODY, lay_over, scope_of, years_in
from gheng._core.bind.scaling import Scaling
from gheng._core.errors import Log, Place, Problem, listed
from gheng._core.language.references import year_span
from gheng._core.read.dataset import Dataset
from gheng._core.read.definitions import Method
from gheng._core.read.document import with_sources
from gheng._core.states import KEY

_FAR_AHEAD = range(9998, 9999)


def report_losses(layers: Layers, adds: Collection[str], space: Space, datasets: Sequence[Dataset], log: Log) -> None:
    for position, entry in enumerate(layers.entries):
        if (copies := _copying(entry, adds, space)) and (entry.layer < 0 or layers.cells_of(position).any()):
            log.add(copies)
        if entry.layer >= 0:
            _report_uncovered(entry, layers, adds, space, datasets, log)
    for scaling in layers.scalings:
        _report_uncovered(scaling.entry, layers, (), space, datasets, log)
        _report_replaced_scaling(scaling, layers, log)
        _report_idle_growth([scaling.entry], scaling.factors, (), space, log)
    if layers.given:
        _report_idle_growth(layers.entries, layers.given, adds, space, log)
        _report_own_values(layers.entries, adds, space, log)
        _report_shadowed_kinds(layers, adds, space, log)


def _report_replaced_scaling(scaling: Scaling, layers: Layers, log: Log) -> None:
    """A later layer may restate what was multiplied. Within one file, the blocks are in the wrong order."""
    block = scaling.entry.block
    replaced = (scaling.factors.origins != NOBODY).any() and not scaling.cells.any()
    if replaced and all(entry.layer <= scaling.entry.layer for entry in layers.entries):
        message = f"{block.name} is multiplied here, but a later block gives it outright"
        log.warn("unused-value", message, block.place, "put times after the value that it multiplies", block.name)


def _report_idle_growth(entries: Sequence[Entry], given: Given, adds: Collection[str], space: Space, log: Log) -> None:
    """Growth starts from the last given year. A constant, a default or a range such as `2020-` has none."""
    for position, entry in enumerate(entries):
        way = next((way for way in entry.block.fills if way.how == "growth" and way.number), None)
        if not way or entry.layer < 0 or not space.years:
            continue
        name, year = entry.block.name, space.position("year")
        scope = lay_over([entry], space.axes, adds) != NOBODY if entry.block.has_cells else scope_of(entry, space)
        endless = lay_over(entries[: position + 1], space.with_years(_FAR_AHEAD).axes, adds)
        last = given.origins.take([-1], year)
        idle = (last == endless) & (last != NOBODY) & (given.numbers.take([-1], year) != 0)
        idle = idle & scope.any(year, keepdims=True)
        if idle.any() or (given.origins == NOBODY).all():
            axes = {axis for other in entries if other.layer >= 0 for axis in other.axes} - {"year"}
            named = name_cells(name, idle, axes, space) if idle.any() else name
            message = f"{named} does not grow, since it has no last given year to grow from"
            help = "give it by: [year], with a last year such as 2023 and no open range such as 2023-"
            log.warn("unused-value", message, way.place, help, name)


def _copying(entry: Entry, adds: Collection[str], space: Space) -> Problem | None:
    """An amount or a share must name one member of each axis along which it adds up."""
    if not adds or entry.block.default_node or not entry.numbers.any():
        return None
    name, selection = entry.block.name, entry.block.selection
    for axis in (space.axes[axis] for axis in space.in_order(adds)):
        # A later layer that picks one of several regions does not make the whole country's amount that region's.
        whole_area = axis.name in space.dataset_axes and entry.layer < axis.listed_in
        members = axis.known if whole_area else axis.members
        if axis.name not in entry.records.labels and len(selection.get(axis.name, members)) > 1:
            message = f"{name} adds up over {axis.name}, so one value for several members would be counted twice"
            help = f"give it by {axis.name}: {listed(list(members))}"
            return Problem("counted-twice", message, entry.block.place, help)
    return None


def _report_uncovered(
    entry: Entry, layers: Layers, adds: Collection[str], space: Space, datasets: Sequence[Dataset], log: Log
) -> None:
    """A file may narrow the years and members of what came before it. What comes after must land."""
    for axis in (space.axes[name] for name in entry.axes if name in space.axes):
        if axis.name == "year":
            _report_lost_years(entry, space, datasets, log)
        elif len(axis.known) != len(axis.members):
            _report_lost_members(entry, layers, axis, axis.name in adds, space, log)


def _report_lost_members(entry: Entry, layers: Layers, axis: Axis, adds_up: bool, space: Space, log: Log) -> None:
    name, is_setting = entry.block.name, entry.block.role == "set"
    uncovered, split_kinds = set(axis.uncovered), set(axis.kinds.values()).difference(axis.members)
    counts = adds_up and bool(entry.numbers.any())
    for label in entry.labels(axis.name):
        if label in uncovered and (is_setting or entry.layer > axis.listed_in >= 0):
            report = log.error if counts or is_setting else log.warn
            message = f"{name} is given for {label}, which is not covered"
            report("not-covered", message, _place(entry, axis, label), f"list {label} under members: {axis.name}", name)
        elif label in split_kinds and counts and entry.layer >= axis.listed_in:
            members = listed([axis.members[position] for position in axis.positions(label)])
            message = f"{name} is given for {label}, but its members cannot inherit what adds up"
            help = f"that would count it twice; give it for {members}"
            log.error("counted-twice", message, _place(entry, axis, label), help)
        elif label in split_kinds and counts:
            _report_split(entry, layers, axis, label, space, log)


def _report_split(entry: Entry, layers: Layers, axis: Axis, kind: str, space: Space, log: Log) -> None:
    """A later layer has split a kind, whose amount is lost unless each member is given one in its place."""
    assert layers.given
    given = space.onto(layers.given.origins != NOBODY, [axis.name]).ravel()
    if lacking := [axis.members[position] for position in axis.positions(kind) if not given[position]]:
        name, what = entry.block.name, "override" if entry.block.role == "override" else "value"
        message = f"this {what} of {name} no longer holds, since a later layer splits {kind}"
        log.warn("unused-value", message, _place(entry, axis, kind), f"give it for {listed(lacking)}", name)


def report_replaced_sources(method: Method, datasets: Sequence[Dataset], log: Log) -> None:
    known = dict(method.sources)
    for dataset in datasets:
        known = with_sources(known, dataset.sources, log)


def _report_own_values(entries: Sequence[Entry], adds: Collection[str], space: Space, log: Log) -> None:
    """A later layer's rate for a kind passes by the members that have their own, which its writer may not expect."""
    for axis in (axis for axis in space.axes.values() if axis.kinds and axis.name not in adds):
        own: dict[str, int] = {}  # the last layer that names each member
        for entry in entries:
            own |= {label: entry.layer for label in entry.labels(axis.name) if label in axis.kinds}
        for entry in (entry for entry in entries if entry.layer >= 0):
            for kind in entry.labels(axis.name):
                if kept := [member for member in own if axis.kinds[member] == kind and 0 <= own[member] < entry.layer]:
                    name, help = entry.block.name, "to replace that too, name the member"
                    message = f"{name} is given for {kind}, but {listed(kept)} will keep an earlier value"
                    log.warn("member-keeps-value", message, _place(entry, axis, kind), help, name)


def _report_shadowed_kinds(layers: Layers, adds: Collection[str], space: Space, log: Log) -> None:
    """A kind's value that no member takes, since each has its own, and that no later block restates."""
    assert layers.given
    for entry, first in layers.starts():
        for axis in (space.axes[name] for name in entry.axes if name in space.axes and name not in adds):
            if entry.layer < 0 or not axis.kinds:
                continue
            as_kinds = axis._replace(members=tuple(axis.kinds.get(member, "") for member in axis.members), kinds={})
            offered, taken = np.broadcast_arrays(
                lay_over([entry], {**space.axes, axis.name: as_kinds}, adds, first), layers.given.origins
            )
            restated = offered[taken >= first + len(entry.numbers)]
            is_idle = np.zeros(len(layers.states), bool)
            is_idle[offered] = True
            is_idle[taken] = is_idle[restated] = is_idle[NOBODY] = False
            idle, name = np.flatnonzero(is_idle & (layers.states & KEY == 0)), entry.block.name
            if idle.size and not any(told.code == "member-keeps-value" and told.name == name for told in log.problems):
                message = f"this value of {name} is for a kind whose members all have their own, so it has no effect"
                log.warn("unused-value", message, layers.record(int(idle[0])).place, "remove it, or theirs", name)


def _report_lost_years(entry: Entry, space: Space, datasets: Sequence[Dataset], log: Log) -> None:
    block, labels, axis = entry.block, entry.labels("year"), space.axes["year"]
    own = next((dataset.years for dataset in datasets[entry.layer :: -1] if dataset.years), range(0))
    spans = {label: year_span(label) for label in labels if label not in axis.known}
    lost = [
        label
        for label, span in spans.items()
        if not years_in([label], axis) and (span.stop <= own.start or own.stop <= span.start)
    ]
    if not lost or not axis.members:
        return
    # A year outside may anchor a fill, and a table often holds more years than are wanted.
    is_anchor = any(way.how != "hold" or all(spans[label].stop <= own.start for label in lost) for way in block.fills)
    is_surplus = len(lost) < len(labels) and bool(block.fills or block.has_table)
    if not is_anchor and not is_surplus:
        report, years = log.error if block.role == "set" else log.warn, space.shown_years
        message = f"{block.name} is given for {listed(lost)}, outside the years {years[0]}-{years[-1]}"
        report("outside-years", message, _place(entry, axis, lost[0]), "correct the year, or widen years", block.name)


def _place(entry: Entry, axis: Axis, label: str) -> Place:
    labels = entry.records.labels.get(axis.name)
    return entry.records.place_of_label(axis.name, labels.names.index(label)) if labels else entry.block.lines.at("at")
