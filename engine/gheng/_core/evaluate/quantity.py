"""The cells of one node, as users see them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from gheng._core.arrays.axes import Picks
from gheng._core.arrays.cells import Cells, total
from gheng._core.bind.binding import Binding
from gheng._core.bind.origins import NOBODY
from gheng._core.errors import fault, listed, suggest
from gheng._core.evaluate.evaluator import Evaluator
from gheng._core.language.tree import Name
from gheng._core.states import (
    ASSUMED,
    EMPTY,
    KEY,
    KEY_NAMES,
    OVERRIDDEN,
    UNCHECKED,
    VOID,
    Array,
    Value,
    have_rows,
    note_of,
    values_of,
)

_MOST_SHOWN = 200


class Contents(NamedTuple):
    """What a quantity holds, in the order of its axes. Features get it from `contents_of`; users do not."""

    numbers: Array
    states: Array
    words: tuple[str, ...] = ()  # of a choice
    adds: Mapping[str, Mapping[str, str]] = {}  # the axes along which it adds up, with their members' kinds

    @property
    def values(self) -> list[Value]:
        values: list[Value] = values_of(self.numbers, self.states, self.words).ravel().tolist()
        if (self.states & EMPTY).any():
            values = [
                value if there else None for value, there in zip(values, have_rows(self.states).flat, strict=True)
            ]
        return values


@dataclass(frozen=True, eq=False, repr=False)
class Quantity:
    """The cells of one node or input, with named axes."""

    name: str
    title: str
    unit: str
    dims: tuple[str, ...]
    coords: Mapping[str, tuple[Any, ...]] = field(repr=False)
    _contents: Contents = field(repr=False)

    @property
    def values(self) -> Array:
        """The numbers, or a choice's words. Cells that hold a notation key, or that have no value, are masked."""
        numbers, states, words, _ = self._contents
        void = states & VOID != 0
        values = np.array(words)[np.where(void, 0, numbers).astype(np.intp)] if words else numbers + 0.0
        if not void.any():
            return np.asarray(values)
        return np.ma.masked_array(values if words else np.where(void, 0.0, values), void)

    @property
    def keys(self) -> Array:
        """Each cell's notation key, or an empty string."""
        return np.asarray(np.array([KEY_NAMES.get(bits, "") for bits in range(KEY + 1)])[self._contents.states & KEY])

    @property
    def notes(self) -> Array:
        """What there is to say of each cell: overridden, filled, skips NE and so on."""
        states, positions = np.unique(self._contents.states, return_inverse=True)
        return np.array([note_of(state) for state in states.tolist()])[positions].reshape(self._contents.states.shape)

    def sel(self, **members: object) -> "Quantity":
        """Pick one member on each of these axes. A kind adds up its members."""
        picked = self
        for axis, member in members.items():
            if axis not in picked.dims:
                raise fault("axis-mismatch", f"{self.name} has no axis {axis}", help=suggest(axis, picked.dims))
            labels, kinds = [str(label) for label in picked.coords[axis]], self._contents.adds.get(axis, {})
            positions = [i for i, label in enumerate(labels) if str(member) in (label, kinds.get(label))]
            if not positions:
                raise fault(
                    "not-covered", f"{self.name} has no cell at {axis}={member}", help=f"it has {listed(labels, 12)}"
                )
            picked = added_along(picked, axis, positions)
        return picked

    def __float__(self) -> float:
        if (size := self._contents.numbers.size) != 1:
            raise fault("not-a-number", f"{self.name} has {size} cells", help=f"pick one with .sel({self.dims[0]}=...)")
        if not isinstance(value := self._contents.values[0], float):
            raise fault(
                "not-a-number",
                f"{self.name} is {'a word' if self._contents.words else value or 'missing'}, not a number",
            )
        return value

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        if np.ma.is_masked(values := self.values):
            raise fault(
                "not-a-number",
                f"{self.name} has cells that hold no number",
                help="use .values, in which they are masked",
            )
        return np.asarray(values, dtype)

    def __format__(self, spec: str) -> str:
        return format(float(self), spec) if spec else str(self)

    def __repr__(self) -> str:
        axes = ", ".join(f"{axis}: {len(members)}" for axis, members in self.coords.items())
        head = self.name + (f" ({axes})" if axes else "") + (f" in {self.unit}" if self.unit else "")
        if self._contents.numbers.size > _MOST_SHOWN:
            return f"<Quantity {head}>"
        texts = [f"{value:g}" if isinstance(value, float) else value or "missing" for value in self._contents.values]
        text = np.array2string(np.reshape(texts, self._contents.numbers.shape), formatter={"all": str})
        return f"<Quantity {head}:\n{text}>" if axes else f"<Quantity {head}: {text}>"


def contents_of(quantity: Quantity) -> Contents:
    return quantity._contents


def with_contents(
    quantity: Quantity, numbers: Array, states: Array, coords: Mapping[str, Any] | None = None
) -> Quantity:
    """The same node with other cells, and on other axes if `coords` says so."""
    coords = quantity.coords if coords is None else coords
    contents = quantity._contents._replace(numbers=numbers, states=states)
    return Quantity(quantity.name, quantity.title, quantity.unit, tuple(coords), coords, contents)


def added_along(quantity: Quantity, axis: str, positions: Sequence[int] | None = None) -> Quantity:
    """The sum of these members of an axis, or of all."""
    position, positions = quantity.dims.index(axis), positions or range(len(quantity.coords[axis]))
    numbers, states = (array.take(positions, position) for array in quantity._contents[:2])
    if len(positions) > 1:
        cells = total(Cells(numbers, states & ~np.uint16(OVERRIDDEN | EMPTY)), position, len(positions))
        empty = np.bitwise_and.reduce(states, position, keepdims=True) & np.uint16(EMPTY)
        numbers, states = np.broadcast_arrays(cells.values, cells.states | empty)
    coords = {name: members for name, members in quantity.coords.items() if name != axis}
    return with_contents(quantity, numbers.squeeze(position), states.squeeze(position), coords)


def picked_cells(evaluator: Evaluator, name: str, picks: Picks) -> tuple[Array, Array]:
    """The numbers of the picked cells and their states as results show them, still on all the model's axes."""
    numbers, states = evaluator.built(Name(name)).values, _shown_states(evaluator, name)
    for axis, positions in picks.items():
        at = evaluator.space.position(axis)
        numbers, states = (array.take(positions, at) if array.shape[at] > 1 else array for array in (numbers, states))
    return numbers, states


def coords_of(binding: Binding, name: str, picks: Picks) -> dict[str, tuple[Any, ...]]:
    coords = {axis: binding.space.labels(axis) for axis in binding.space.in_order(binding.shapes[name].axes)}
    return coords | {axis: tuple(coords[axis][at] for at in positions) for axis, positions in picks.items()}


def quantity_of(binding: Binding, name: str, picks: Picks, numbers: Array, states: Array) -> Quantity:
    item, space, coords = binding.graph.method.definition(name), binding.space, coords_of(binding, name, picks)
    adds, dims = {axis: space.axes[axis].kinds for axis in binding.shapes[name].adds}, tuple(coords)
    for axis in picks:
        space = space.with_axis(space.axes[axis]._replace(members=coords[axis]))
    contents = Contents(space.arranged(numbers, dims), space.arranged(states, dims), item.choices, adds)
    return Quantity(name, item.title, item.unit, dims, coords, contents)


def _shown_states(evaluator: Evaluator, name: str) -> Array:
    """Only a cell that a dataset gives is shown as assumed or unchecked."""
    binding, states = evaluator.binding, evaluator[name].states
    shown = states & ~np.uint16(ASSUMED | UNCHECKED)
    if name in binding.inputs and (given := binding.inputs[name].given):
        shown = np.where(given.origins != NOBODY, states, shown)
    if name in binding.overrides and (given := binding.overrides[name].given):
        shown = np.where(given.origins != NOBODY, shown | np.uint16(OVERRIDDEN), shown)
    return shown
