"""The axes of a model.

Every array has one dimension for each axis, in the same order, and length 1 along those on which it does not vary. So
NumPy's broadcasting aligns axes by name, and a factor that is the same in every region is stored and computed once.
"""

from collections.abc import Collection, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from gheng._core.states import Array

CASE = "(case)"  # the last axis, for draws, grids and other trials; it has length 1 unless an analysis fills it

At = Mapping[str, int]  # a cell, as its position on each axis
Picks = Mapping[str, list[int]]  # for each axis that is narrowed, the positions wanted


class Axis(NamedTuple):
    name: str
    members: tuple[str, ...]  # those covered
    known: Collection[str]  # every label that may be used: covered or not, and kinds
    kinds: Mapping[str, str]  # the kind of each member that has one
    listed_in: int = -1  # the layer that lists its members
    words: tuple[str, ...] = ()  # of the choice whose groups it has

    @property
    def uncovered(self) -> list[str]:
        if len(self.known) == len(self.members):
            return []
        covered = {*self.members, *self.kinds.values()}
        return [member for member in self.known if member not in covered]

    def positions(self, label: str) -> list[int]:
        """Where the member, and the members of its kind, lie."""
        return [i for i, member in enumerate(self.members) if label in (member, self.kinds.get(member))]

    def narrowed(self, members: Iterable[str]) -> "Axis":
        members = tuple(members)
        kinds = {member: self.kinds[member] for member in members if member in self.kinds} if self.kinds else {}
        return self._replace(members=members, kinds=kinds)


def plain_axis(name: str, members: Iterable[object]) -> Axis:
    known = dict.fromkeys(map(str, members))
    return Axis(name, tuple(known), known, {})


class Space(NamedTuple):
    axes: Mapping[str, Axis]  # in the order of the arrays: the long ones last, where NumPy is fastest
    years: range
    dataset_axes: tuple[str, ...]  # those that datasets add to the method's, such as regions
    history: int = 0  # how many of the years are there only for formulas to look back on
    first_year: int = 0  # of any dataset; known only where formulas read other years
    summed: tuple[str, ...] = ()  # the further axes that results by group do not have

    @property
    def shown_years(self) -> range:
        return self.years[self.history :]

    @property
    def shown(self) -> Picks:
        """The cells that results show."""
        return {"year": list(range(self.history, len(self.years)))} if self.history else {}

    def position(self, axis: str) -> int:
        return list(self.axes).index(axis)

    def length(self, axis: str) -> int:
        return len(self.axes[axis].members)

    def labels(self, axis: str) -> tuple[int | str, ...]:
        """The members as results show them: years are numbers."""
        return tuple(self.years) if axis == "year" else self.axes[axis].members

    def shape(self, axes: Collection[str] = ()) -> tuple[int, ...]:
        if not axes:
            return (1,) * len(self.axes)
        return tuple([len(axis.members) if name in axes else 1 for name, axis in self.axes.items()])

    def in_order(self, axes: Collection[str]) -> tuple[str, ...]:
        """The order in which results show axes."""
        others = [name for name in self.axes if name in axes and name != "year"]
        return ("year", *others) if "year" in axes else tuple(others)

    def with_axis(self, axis: Axis) -> "Space":
        return self._replace(axes={**self.axes, axis.name: axis})

    def without_kinds(self) -> "Space":
        return self._replace(axes={name: axis._replace(kinds={}) for name, axis in self.axes.items()})

    def with_years(self, years: range) -> "Space":
        return self.with_axis(plain_axis("year", years))._replace(years=years)

    def along(self, axis: str, values: Iterable[object]) -> Array:
        """An array with one value for each member of an axis."""
        return np.array(list(values)).reshape(self.shape([axis]))

    def mask(self, picks: Picks | None = None) -> Array:
        """The picked cells, or all."""
        mask = np.array(True, ndmin=len(self.axes))
        for axis, positions in (picks or {}).items():
            picked = np.zeros(self.length(axis), bool)
            picked[positions] = True
            mask = mask & picked.reshape(self.shape([axis]))
        return mask

    def onto(self, mask: Array, axes: Collection[str]) -> Array:
        """A mask with exactly these axes."""
        return np.broadcast_to(self.at_most(mask, axes), self.shape(axes))

    def at_most(self, mask: Array, axes: Collection[str]) -> Array:
        """A mask that varies along no other axes than these."""
        others = [position for position, axis in enumerate(self.axes) if axis not in axes]
        return np.asarray(mask.any(tuple(others), keepdims=True))

    def arranged(self, array: Array, dims: tuple[str, ...]) -> Array:
        """An array with just these axes, at full length and in this order, as a view."""
        stored = [axis for axis in self.axes if axis in dims]
        full = np.broadcast_to(array, self.shape(dims))[tuple([slice(None) if a in dims else 0 for a in self.axes])]
        return np.asarray(full).transpose([stored.index(axis) for axis in dims])

    def item(self, array: Array, at: At) -> Any:
        """One cell of an array, as a plain Python value."""
        index = 0
        for axis, length in zip(self.axes, array.shape, strict=False):
            if length > 1:
                index = index * length + at.get(axis, 0)
        return array.item(index)
