"""Ways of completing a series, as in the 2006 IPCC Guidelines, Volume 1, chapter 5."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gheng._core.arrays.axes import Space
from gheng._core.arrays.years import moved
from gheng._core.bind.entry import Entry
from gheng._core.bind.origins import NOBODY, RecordNumbers
from gheng._core.language.references import year_span
from gheng._core.states import KEY, NO, PARTIAL, SKIPPED, Array


class Series(NamedTuple):
    """Cells along the years. One without an origin is a gap."""

    origins: RecordNumbers
    numbers: Array
    states: Array

    @property
    def numeric(self) -> Array:
        return np.asarray((self.origins != NOBODY) & (self.states & KEY == 0))

    def without(self, cells: Array) -> "Series":
        return self._replace(origins=np.where(cells, NOBODY, self.origins))

    def where(self, cells: Array, others: "Series") -> "Series":
        """These cells of its own, and the rest from the others."""
        return Series(*(np.where(cells, own, other) for own, other in zip(self, others, strict=True)))


class Filled(NamedTuple):
    cells: Array  # those that were made
    series: Series  # each has the origin of a given year next to it
    first: Array  # a cell is made from the usable years between these two positions
    last: Array
    usable: Array
    factor: Array | None = None  # by which the anchor, or the older series, is multiplied


def with_outlying_years(entries: Sequence[Entry], space: Space) -> Space:
    """A census before the first year, or after the last, still anchors the years next to it."""
    guides = [guide for entry in entries for guide in entry.guides if guide]
    spans = [year_span(label) for entry in (*entries, *guides) for label in entry.labels("year")]
    ends = [year for span in (space.years, *spans) for year in (span[0], span[-1]) if 0 < year < 9999]
    return space.with_years(range(min(ends), max(ends) + 1))


class Gaps:
    """A series, and where its given years lie. Each way of filling continues a notation key as that key."""

    def __init__(self, series: Series, space: Space, whole: Array | None) -> None:
        """For shares, `whole` marks the complete rows. What they leave out, or give as NO, is a zero to start from."""
        self.space, self._axis, self._is_shares = space, space.position("year"), whole is not None
        self.years = space.along("year", range(len(space.years)))
        origins, numbers, states, _ = np.broadcast_arrays(*series, self.years)
        left_out = (origins == NOBODY) & (False if whole is None else whole)
        self.given: Array = (origins != NOBODY) | left_out
        self.known = Series(origins, np.where(left_out, 0.0, numbers), np.where(left_out, np.uint16(NO), states))

    @cached_property
    def before(self) -> Array:
        """The position of the last given year, or -1."""
        return np.asarray(np.maximum.accumulate(np.where(self.given, self.years, -1), self._axis))

    @cached_property
    def after(self) -> Array:
        """The position of the next given year, or the number of years."""
        ahead = np.flip(np.where(self.given, self.years, self.years.size), self._axis)
        return np.flip(np.minimum.accumulate(ahead, self._axis), self._axis)

    @cached_property
    def nearest(self) -> Array:
        """Of two that are as near, the earlier."""
        has_next = self.after < self.years.size
        earlier = (self.before >= 0) & (~has_next | (self.years - self.before <= self.after - self.years))
        return np.where(earlier, self.before, np.minimum(self.after, self.years.size - 1))

    def at(self, array: Array, positions: Array) -> Array:
        array, positions = np.broadcast_arrays(array, positions)
        return np.take_along_axis(array, np.minimum(np.maximum(positions, 0), self.years.size - 1), self._axis)

    def known_at(self, positions: Array) -> Series:
        return Series(*(self.at(array, positions) for array in self.known))

    def total(self, array: Array) -> Array:
        return np.asarray(array.sum(self._axis, keepdims=True))

    def hold(self) -> Filled:
        return self._scaled(self.before, self.before >= 0, None)

    def grow(self, percent: float) -> Filled:
        at_the_end = (self.before >= 0) & (self.after == self.years.size)
        return self._scaled(self.before, at_the_end, (1 + percent / 100) ** (self.years - self.before))

    def follow(self, surrogate: Series) -> Filled:
        """Equation 5.2."""
        base = self.at(np.where(surrogate.numeric, surrogate.numbers, 0.0), self.nearest)
        is_key = self.known_at(self.nearest).states & KEY != 0
        can = (surrogate.numeric & (base != 0)) | is_key
        return self._scaled(self.nearest, can, np.where(base != 0, surrogate.numbers / np.where(base, base, 1.0), 1.0))

    def _scaled(self, anchors: Array, can: Array, factor: Array | None) -> Filled:
        anchor = self.known_at(anchors)
        series = anchor if factor is None else anchor._replace(numbers=anchor.numbers * factor)
        return Filled(~self.given & can & (anchor.origins != NOBODY), series, anchors, anchors, self.given, factor)

    def interpolate(self) -> Filled:
        low, high = self.known_at(self.before), self.known_at(self.after)
        unlike_keys: Array = (low.states ^ high.states) & KEY
        states: Array = low.states | high.states
        if self._is_shares:
            unlike_keys, states = unlike_keys & ~np.uint16(NO), states ^ (unlike_keys & NO)
        rise = (high.numbers - low.numbers) * (self.years - self.before) / np.maximum(self.after - self.before, 1)
        line = Series(np.where(low.origins == NOBODY, high.origins, low.origins), low.numbers + rise, states)
        between = (self.before >= 0) & (self.after < self.years.size)
        cells = ~self.given & between & (unlike_keys == 0) & (line.origins != NOBODY)
        return Filled(cells, line, self.before, self.after, self.given)

    def trend(self, count: int) -> Filled:
        """The least-squares line through the nearest given numbers, at either end. It needs two."""
        usable = self.given & (self._is_shares | self.known.numeric)
        from_start = np.cumsum(usable, self._axis)
        early, late = usable & (from_start <= count), usable & (self.total(usable) - from_start < count)
        at_start, anchor = self.before < 0, self.known_at(self.nearest)
        line, first, last = (
            np.where(at_start, *both) for both in zip(self._line(early), self._line(late), strict=True)
        )
        is_key = anchor.states & KEY != 0
        can = (at_start | (self.after == self.years.size)) & (is_key | (last > first)) & (anchor.origins != NOBODY)
        first, last = (np.where(is_key, self.nearest, end) for end in (first, last))
        series = anchor._replace(numbers=np.where(is_key, 0.0, line))
        return Filled(~self.given & can, series, first, last, usable)

    def _line(self, points: Array) -> tuple[Array, Array, Array]:
        """Its numbers in all years, and the positions of its first and last point."""
        count, numbers = np.maximum(self.total(points), 1), np.where(points, self.known.numbers, 0.0)
        offsets = self.years - self.total(points * self.years) / count
        squares = self.total(points * offsets**2)
        line = self.total(numbers) / count + offsets * self.total(numbers * offsets) / np.where(squares, squares, 1.0)
        first = np.where(points, self.years, self.years.size).min(self._axis, keepdims=True)
        return line, first, np.where(points, self.years, -1).max(self._axis, keepdims=True)

    def ratios_to(self, older: Series) -> tuple[Array, Array]:
        """The years in which both have a number to take a ratio of, and those ratios."""
        common = self.known.numeric & older.numeric & (older.numbers != 0)
        return common, np.where(common, self.known.numbers / np.where(common, older.numbers, 1.0), 0.0)

    def splice(self, older: Series) -> Filled:
        """Equation 5.1."""
        common, ratios = self.ratios_to(older)
        ratio, anchor = self.total(ratios) / np.maximum(self.total(common), 1), self.known_at(self.nearest)
        can = (older.origins != NOBODY) & ((self.total(common) > 0) | ~older.numeric) & (anchor.origins != NOBODY)
        series = Series(anchor.origins, older.numbers * ratio, older.states | (anchor.states & ~np.uint16(KEY)))
        return Filled(~self.given & can, series, self.years * 0, self.years * 0 + self.years.size - 1, common, ratio)

    def average(self, count: int) -> Filled:
        """The centred mean of the given numbers. A key stays, and as a neighbour it is a year that is not there."""
        usable, half = self.given & (self._is_shares | self.known.numeric), min(count // 2, self.years.size)
        numbers, marks = np.where(usable, self.known.numbers, 0.0), np.where(usable, self.known.states, np.uint16(0))
        window = range(-half, half + 1)
        found = sum(moved(usable.astype(int), years, self.space, 0) for years in window)
        mean = sum(moved(numbers, years, self.space, 0.0) for years in window) / np.maximum(found, 1)
        states = np.bitwise_or.reduce([moved(marks, years, self.space, 0) for years in window]) & ~np.uint16(
            KEY | SKIPPED
        )
        origins = self.known.origins
        for years in window if self._is_shares else ():
            origins = np.where(origins == NOBODY, moved(self.known.origins, years, self.space, NOBODY), origins)
        series = Series(origins, np.asarray(mean), np.where(found < count, states | np.uint16(PARTIAL), states))
        cells = usable & (origins != NOBODY) & (self.known.numeric | (mean != 0))
        return Filled(cells, series, self.years - half, self.years + half, usable)
