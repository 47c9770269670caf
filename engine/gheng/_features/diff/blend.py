"""Computes the total with some edits made and others not.

Both states are computed side by side, each on its own axes and with its own formulas. After each name that an edit
touches, each state takes the other's cells where the edit says so. The case axis carries many choices of edits at once.
A `times` block is turned on or off in both states, so that it multiplies the old values and the new alike.
"""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from gheng._core.arrays.axes import CASE
from gheng._core.arrays.cells import Cells, overlay
from gheng._core.progress import tracked
from gheng._core.states import BAD, Array
from gheng._door import Scaling, in_order
from gheng._features.diff.bridge import Bridge
from gheng._features.diff.edits import Edit, kept_apart
from gheng._features.diff.state import TOTAL

_CELLS_AT_ONCE = 60_000_000


class Blend:
    def __init__(self, forth: Bridge, back: Bridge, edits: Sequence[Edit], wanted: Array) -> None:
        """`wanted` marks the cells of the new total that are attributed."""
        self._forth, self._back, self._wanted = forth, back, wanted
        old, new = self._states = forth.source, forth.target
        self._apart = kept_apart(forth, back)
        self.needs = {name: (*old.needs.get(name, ()), *new.needs.get(name, ())) for name in {*old.needs, *new.needs}}
        self.order = in_order([TOTAL], self.needs)
        self.switches: dict[str, list[tuple[int, Array]]] = {}
        self.factors: dict[str, list[tuple[int, Scaling, bool]]] = {}  # the `times` blocks that edits add or remove
        for number, edit in enumerate(edits):
            for switch in edit.switches:
                self.switches.setdefault(switch.name, []).append((number, switch.cells))
                if switch.scaling and switch.name not in self._apart:
                    self.factors.setdefault(switch.name, []).append((number, switch.scaling, switch.added))
        self._moving: dict[str, list[int]] = {}  # each name that edits reach, with their numbers
        for name in self.order:
            numbers = {number for number, _ in self.switches.get(name, ())}
            if numbers := numbers.union(*(self._moving.get(need, ()) for need in self.needs[name])):
                self._moving[name] = sorted(numbers)
        sizes = (
            state.cells[name].values.size for state in self._states for name in self._moving if name in state.needs
        )
        self.cells_a_case = sum(sizes) + 1
        self._totals: dict[bytes, Array] = {}
        # Each batch replaces the cells that move, in order, so it takes over the memory of the batch before.
        self._sides = dict(old.cells), dict(new.cells)
        self._steady: dict[str, bytes] = {}

    @property
    def has_cycle(self) -> bool:
        """Whether a name that needs another in the old state is needed by it in the new."""
        position = {name: i for i, name in enumerate(self.order)}
        return any(position[need] >= position[name] for name in self.order for need in self.needs[name])

    def totals(self, cases: Array) -> Array:
        """For each row of `cases`, which says of each edit whether it is made, the wanted cells; NaN for a gap."""
        fresh = list({case.tobytes(): case for case in cases if case.tobytes() not in self._totals}.values())
        step = max(_CELLS_AT_ONCE // self.cells_a_case, 1)
        for start in tracked(range(0, len(fresh), step), "sharing out the change"):
            batch = np.array(fresh[start : start + step])
            self._totals.update(zip(map(np.ndarray.tobytes, batch), self._batch(batch), strict=True))
        return np.array([self._totals[case.tobytes()] for case in cases]).reshape(-1, int(self._wanted.sum()))

    def _batch(self, cases: Array) -> Array:
        before, after = self._sides
        for name, numbers in self._moving.items():
            # Where all these cases make the same edits of a name, the next batch is likely to as well.
            made = cases[:, numbers]
            steady = made[0].tobytes() if (made == made[0]).all() else b""
            if not steady or self._steady.get(name) != steady:
                self._compute(name, cases[:1] if steady else cases, before, after)
                self._steady[name] = steady
        return self._picked(after[TOTAL], len(cases))

    def _compute(self, name: str, cases: Array, before: dict[str, Cells], after: dict[str, Cells]) -> None:
        old, new = self._states
        untouched = name not in self.switches and name not in self._apart
        if untouched and self._forth.same_layout and old.words(name) == new.words(name):
            before[name] = after[name] = new.computed(name, after, put_off=True)
            return
        if name in new.needs:
            after[name] = new.computed(name, after, self._scalings(name, cases, self._forth))
        if untouched and self._forth.same_members:
            before[name] = self._back.cells(name, after[name])
        elif name in old.needs:
            before[name] = old.computed(name, before, self._scalings(name, cases, self._back))
        if name in self.switches and name not in self._apart:
            made = self._made(name, cases)
            was, now = before[name], after[name]
            before[name] = _taken(name, was, now, self._back.array(made), self._back)
            after[name] = _taken(name, now, was, ~made, self._forth)

    def _scalings(self, name: str, cases: Array, inward: Bridge) -> list[Scaling] | None:
        """One state's `times` blocks and those of the other, each in the cases that have it. Both get the same."""
        if name not in self.factors:
            return None
        own = {id(scaling): scaling for scaling in inward.target.run.scalings(name)}
        for number, scaling, added in self.factors[name]:
            here = scaling if added == (inward is self._forth) else inward.scaling(scaling)
            own[id(scaling)] = here._replace(cells=here.cells & (cases[:, number] == added))
        return list(own.values())

    def _made(self, name: str, cases: Array) -> Array:
        """Most edits are made in all the cases of a batch or in none, so only the others are laid case by case."""
        switches = [(cells, cases[:, number]) for number, cells in self.switches[name]]
        always = reduce(np.logical_or, (cells for cells, made in switches if made.all()), ~self._states[1].space.mask())
        return reduce(np.logical_or, (cells & made for cells, made in switches if made.any() != made.all()), always)

    def _picked(self, total: Cells, count: int) -> Array:
        numbers = np.where(total.having(BAD), np.nan, total.values)
        if not self._back.axes_of(numbers) <= self._forth.target.shapes[TOTAL].axes - {CASE}:
            return np.full((count, int(self._wanted.sum())), np.nan)
        picked: Array = np.broadcast_to(numbers, (*self._wanted.shape[:-1], count))[self._wanted[..., 0]]
        return picked.T


def _taken(name: str, own: Cells, theirs: Cells, cells: Array, inward: Bridge) -> Cells:
    shared = inward.shared(inward.source.shapes[name].axes | inward.axes_of(theirs.values))
    return overlay(own, inward.cells(name, theirs), cells & shared)
