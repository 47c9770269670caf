"""A table's cells by column. Large files have their own kinds of column, which make no Python object for a cell."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain
from math import nan
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gheng._core.read.numbers import NOT_NUMERIC
from gheng._core.read.records import Labels
from gheng._core.read.yaml import NUMBER

Rows = NDArray[np.intp]


class Stored(str):
    """A number that its file stores as a number, so that there is no doubt about its decimal sign."""


class Column(Sequence[str]):
    def __init__(self, cells: Any) -> None:
        self.cells = cells
        self._labels: Labels | None = None
        self.known_to: object = None  # the members among which all of its labels were found

    @staticmethod
    def spread(names: Sequence[str], codes: Rows) -> "Column":
        return Column(np.array(names, object)[codes].tolist())

    def __len__(self) -> int:
        return len(self.cells)

    def __getitem__(self, row: Any) -> Any:
        return self.cells[row]

    def __iter__(self) -> Iterator[str]:
        cells: Iterator[str] = iter(self.cells)
        return cells

    @property
    def labels(self) -> Labels:
        if self._labels is None:
            self._labels = self.encoded()
        return self._labels

    def encoded(self) -> Labels:
        return Labels.of(self.cells)

    def take(self, rows: Rows) -> "Column":
        return Column(list(map(self.cells.__getitem__, rows.tolist())))

    def floats(self) -> NDArray[np.float64]:
        """The cells that are plain numbers, and NaN for the others."""
        # float() alone would take nan, inf and 1_000.
        if not NOT_NUMERIC.search("".join(self.cells)):
            with suppress(ValueError):
                return np.array([float(cell) if cell else nan for cell in self.cells], np.float64)
        plain = NUMBER.fullmatch
        return np.array([float(cell) if plain(cell) else nan for cell in self.cells], np.float64)

    def typed(self) -> Rows:
        """The rows whose cells are text with a point, which may or may not be a decimal sign."""
        return np.flatnonzero(["." in cell and type(cell) is not Stored for cell in self.cells])

    def replaced(self, rows: Rows, texts: Labels) -> "Column":
        cells = list(self)
        for row, code in zip(rows.tolist(), texts.codes.tolist(), strict=True):
            cells[row] = texts.names[code]
        return Column(cells)

    def interleaved(self, others: Sequence["Column"]) -> "Column":
        """The cells of this column and the others, row by row."""
        return Column(list(chain.from_iterable(zip(self, *others, strict=True))))
