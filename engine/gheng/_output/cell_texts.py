"""Cells as a table in a terminal shows them."""

from collections.abc import Sequence
from functools import cache

from gheng._core.states import BAD, MARKS, Cell
from gheng._door import Quantity, contents_of
from gheng._output.columns import decimals_for, rounded

SIGNS = {bit: mark for bit, mark in MARKS.items() if mark.sign}


def cell_texts(cells: Sequence[Cell], decimals: int) -> list[str]:
    """If one has a sign after it, the others have a space there, so that their digits line up."""
    texts = [rounded(value, decimals) if isinstance(value, float) else value or "" for value, _ in cells]
    signs = [_sign_of(state) for _, state in cells]
    return texts if set(signs) == {" "} else [text + sign for text, sign in zip(texts, signs, strict=True)]


@cache
def _sign_of(state: int) -> str:
    return next((mark.sign for bit, mark in SIGNS.items() if state & bit), " ")


def quantity_texts(quantity: Quantity, decimals: int | None = None) -> list[str]:
    contents = contents_of(quantity)
    cells = list(map(Cell, contents.values, contents.states.ravel().tolist()))
    return cell_texts(cells, decimals_of(quantity) if decimals is None else decimals)


def decimals_of(quantity: Quantity) -> int:
    contents = contents_of(quantity)
    return decimals_for(contents.numbers[contents.states & BAD == 0].tolist())
