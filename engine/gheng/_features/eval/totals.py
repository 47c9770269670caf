"""The rows that regions, farms or groups have in a table: each of them or a summary, and then their total."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from gheng._core.errors import GhengError, Log, listed
from gheng._core.language.references import parse_reference
from gheng._core.read.definitions import ALL
from gheng._core.states import BAD, EMPTY, VOID, Array, is_empty
from gheng._door import Quantity, Request, Run, added_along, contents_of, grouped, with_contents
from gheng._model import Result

TOTAL = "total"
_MOST_MEMBERS, _MOST_ROWS, _ALWAYS_SHOWN = 100, 1000, 50


class Asked(NamedTuple):
    nodes: Sequence[str]
    years: str | None
    chunk: int | None
    scheduler: str | None

    def of(self, run: Run, references: Sequence[str]) -> Mapping[str, Quantity]:
        """More results, for the same years. Only what varies by member is worth another pass over the chunks."""
        request = run.request(references, self.years)
        if any(run.shapes[name].axes.intersection(run.space.dataset_axes) for name in run.upstream(request)):
            return Result(run, references, self.years, Log(), self.chunk, self.scheduler)
        return {name: run.quantity(name, picks) for name, picks in request.items()}


class Totals(NamedTuple):
    quantities: Mapping[str, Quantity]  # over all members
    averaging: Run | None  # the run of the one group of all, if any rate is averaged
    notes: list[str]


def further_axes(quantity: Quantity, run: Run) -> list[str]:
    return [axis for axis in quantity.dims if axis in run.space.dataset_axes]


def member_count(quantity: Quantity, run: Run) -> int:
    return math.prod(len(quantity.coords[axis]) for axis in further_axes(quantity, run))


def totals_of(run: Run, results: Mapping[str, Quantity], request: Request, asked: Asked) -> Totals:
    found, rates = {}, []
    for name, quantity in results.items():
        axes = further_axes(quantity, run)
        if member_count(quantity, run) > 1 and not contents_of(quantity).words:
            if contents_of(quantity).adds.keys() >= set(axes):
                for axis in axes:
                    quantity = added_along(quantity, axis)
                found[name] = quantity
            elif request[name].keys().isdisjoint(axes):
                rates.append(name)
    weights = {it.name: it.weight for it in run.ungrouped.method.definitions if it.weight and it.name in rates}
    notes, averaging = [], None
    if unweighted := [name for name in rates if name not in weights]:
        notes.append(f"Not averaged, since they have no weight and do not add up: {', '.join(unweighted)}.")
    if weights:
        references = [each for each in asked.nodes or weights if parse_reference(each)[0] in weights]
        try:
            found |= asked.of(whole := grouped(run, [ALL], weights), references)
            averaging = whole
            notes.append(f"In the {TOTAL}, rates are averaged by {listed(list(dict.fromkeys(weights.values())))}.")
        except GhengError as error:
            notes.append(f"Rates have no {TOTAL}: {error.problems[0].message}.")
    return Totals(found, averaging, notes)


def is_too_long(quantity: Quantity, run: Run) -> bool:
    if (count := member_count(quantity, run)) > _ALWAYS_SHOWN and len(further_axes(quantity, run)) > 1:
        count = int(np.count_nonzero(_occupied(_in_one_axis(quantity, run)[1])))
    return count > _MOST_MEMBERS or (
        count > _ALWAYS_SHOWN and count * len(quantity.coords.get("year", "1")) > _MOST_ROWS
    )


def ways_to_see(run: Run, long: Quantity) -> Iterator[str]:
    axes = further_axes(long, run)
    many = " and ".join(f"{len(long.coords[axis]):,} members of {axis}" for axis in axes)
    yield f"The {many} are too many for a table. For each, add --all or -o result.csv; for one, --only {axes[0]}=NAME."
    if not run.by:
        choices = (name for name in run.method.inputs if run.words(name) and run.is_given(name))
        if names := [*run.groups, *(name for name in choices if not run.shapes[name].axes.isdisjoint(axes))]:
            yield f"--by gives results by {listed(names, 6)}."


def with_total(quantity: Quantity, total: Quantity | None, run: Run) -> Quantity:
    """Each member or group that there is, and then their total."""
    if member_count(quantity, run) == 1:
        return quantity
    axes, arrays = further_axes(quantity, run), _in_one_axis(quantity, run)
    kept = _occupied(arrays[1])
    members = [row for row, keep in zip(product(*(quantity.coords[a] for a in axes)), kept, strict=True) if keep]
    rows = [[array[..., kept]] for array in arrays]
    return _listed(quantity, axes, members, rows, total)


def summarised(quantity: Quantity, total: Quantity | None, run: Run) -> Quantity:
    """The lowest and the highest of a rate, and then its average."""
    numbers, states = _in_one_axis(quantity, run)
    void = states & VOID != 0
    # Where no member has a number, a key that one has is shown.
    other = np.where(states & (BAD | EMPTY), np.inf, np.finfo(float).max)
    ends = np.stack([np.where(void, other, sign * numbers).argmin(-1) for sign in (1, -1)], -1)
    rows = [[np.take_along_axis(array, ends, -1)] for array in (numbers, states)]
    return _listed(quantity, further_axes(quantity, run), [("lowest",), ("highest",)], rows, total)


def _in_one_axis(quantity: Quantity, run: Run) -> tuple[Array, Array]:
    """Its numbers and states, with the further axes, which are its last, as one."""
    others = len(quantity.dims) - len(further_axes(quantity, run))
    numbers, states = (array.reshape(*array.shape[:others], -1) for array in contents_of(quantity)[:2])
    return numbers, states


def _occupied(states: Array) -> Array:
    return np.asarray((~is_empty(states)).reshape(-1, states.shape[-1]).any(0))


def _listed(
    quantity: Quantity,
    axes: Sequence[str],
    members: list[tuple[str, ...]],
    rows: list[list[Array]],
    total: Quantity | None,
) -> Quantity:
    """With one last axis, whose name and labels are laid out as columns."""
    others = {axis: labels for axis, labels in quantity.coords.items() if axis not in axes}
    if total is not None and dict(total.coords) == others:
        members = [*members, (TOTAL,)]
        for parts, array in zip(rows, contents_of(total)[:2], strict=True):
            parts.append(array[..., None])
    widths = [max(len(row[i]) for row in (axes, *members) if len(row) == len(axes)) for i in range(len(axes))]
    head, *labels = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in (axes, *members))
    numbers, states = (np.concatenate(parts, -1) for parts in rows)
    return with_contents(quantity, numbers, states, {**others, head: tuple(labels)})
