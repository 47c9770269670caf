"""Names cells in messages."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence

import numpy as np

from gheng._core.arrays.axes import Axis, Space
from gheng._core.errors import listed
from gheng._core.states import Array

_FEW = 6


def year_ranges(years: Iterable[int]) -> list[str]:
    runs: list[list[int]] = []
    for year in years:
        if runs and runs[-1][1] == year - 1:
            runs[-1][1] = year
        else:
            runs.append([year, year])
    return [str(first) if first == last else f"{first}-{last}" for first, last in runs]


def name_cells(name: str, cells: Array, axes: Collection[str], space: Space, most: int = 3) -> str:
    """As in `x[year=1990-1992, kind=a or b]`; cells that form no box are named a series at a time."""
    mask = space.onto(cells, axes)
    if mask.all() and mask.size > 1:
        return name
    found = {axis: np.flatnonzero(space.onto(mask, [axis])) for axis in space.in_order(axes)}
    if np.prod([len(members) for members in found.values()]) == np.count_nonzero(mask):
        parts = ", ".join(f"{axis}={_members(axis, members, space)}" for axis, members in found.items())
        return f"{name}[{parts}]" if parts else name
    axis, members = next((a, m) for a, m in reversed(found.items()) if len(m) > 1)
    named = [name_cells(name, mask & space.mask({axis: [member]}), axes, space, 1) for member in members[:most]]
    return ", ".join(named) + (" and more" if len(members) > most else "")


def name_varying(name: str, cells: Array, space: Space, but: str = "") -> str:
    """By all the axes along which the mask varies, `but` for one."""
    axes = [axis for axis, length in zip(space.axes, cells.shape, strict=True) if length > 1 and axis != but]
    return name_cells(name, cells, axes, space)


def _members(axis: str, positions: Array, space: Space) -> str:
    if axis == "year":
        return listed(year_ranges(space.years[position] for position in positions)).replace(", ", "|")
    return listed(by_kinds(space.axes[axis], positions.tolist())).replace(", ", "|")


def by_kinds(axis: Axis, positions: Sequence[int]) -> list[str]:
    """These members. If they are many, a kind stands for its own where they are all among them."""
    members = [axis.members[position] for position in positions]
    if len(members) <= _FEW or not axis.kinds:
        return members
    counts = Counter(axis.kinds.get(member) for member in members)
    # A kind that is a member too would be taken for that member alone.
    kinds = (kind for kind in counts if kind and kind not in axis.members)
    whole = {kind for kind in kinds if 2 < counts[kind] == len(axis.positions(kind))}
    return list(dict.fromkeys(axis.kinds[m] if axis.kinds.get(m) in whole else m for m in members))


def first_of(cells: Array) -> Array:
    """The mask of the first cell alone."""
    first = np.zeros(cells.shape, bool)
    first.flat[np.argmax(cells)] = True
    return first
