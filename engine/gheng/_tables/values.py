"""From cells to numbers: missing marks, decimal signs and thousands."""

import re
from collections.abc import Callable, Iterable, Iterator
from math import nan
from typing import NamedTuple, NoReturn

import numpy as np
from numpy.typing import NDArray

from gheng._core.errors import Place, fault
from gheng._core.read.records import Labels
from gheng._core.read.spelling import notation_key
from gheng._core.read.yaml import NUMBER
from gheng._core.states import KEYS
from gheng._tables.columns import Column, Stored
from gheng._tables.figures import MISSING

_PLAIN_SIGNS = {0x2212: "-", 0x2013: "-", 0x2019: "'", 0xA0: " ", 0x2009: " ", 0x202F: " ", 0x200B: ""}
_PLAIN_SIGNS |= {wide: chr(wide - 0xFEE0) for wide in range(0xFF0B, 0xFF1A)}
_EITHER = r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}"
_STYLES = {
    sign: rf"[-+]?(?:(?:[0-9]+(?:[{sign}][0-9]*)?|[{sign}][0-9]+)(?:[eE][-+]?[0-9]{{1,3}})?"
    rf"|[1-9][0-9]{{0,2}}([{other} '])[0-9]{{3}}(?:\1[0-9]{{3}})*(?:[{sign}][0-9]*)?)"
    for sign, other in (".,", ",.")
}
DECIMAL_HELP = "add decimal: comma or decimal: point to the block"


class Reading(NamedTuple):
    """What it takes to read some cells, and to say where a fault is."""

    name: str
    unit: str
    sign: str  # the decimal sign, if the block states it
    point_is_usual: bool  # as in a file that is separated by commas
    others: Callable[[], Iterable[str]]  # the table's other cells, which may settle a doubt
    locate: Callable[[int], tuple[str, Place]]

    def refuse(self, cell: int, message: str, help: str) -> NoReturn:
        where, place = self.locate(cell)
        raise fault("bad-value", message.replace("{cell}", where, 1), place, help)


class Values(NamedTuple):
    texts: Column
    numbers: NDArray[np.float64]  # NaN where there is no number
    given: NDArray[np.bool_]


def read_values(cells: Column, reading: Reading) -> Values:
    numbers = cells.floats()
    odd = ~np.isfinite(numbers)
    given = ~odd
    rows = odd.nonzero()[0]
    texts = cells.take(rows).labels
    # What reads as a plain number may yet have a point for thousands.
    doubt = reading.sign == "," or any("," in text or text.strip(".").count(".") > 1 for text in texts.names)
    if reading.sign != "." and (doubt or not reading.point_is_usual):
        typed = cells.typed()
        if len(typed) and (doubt or not _shows_points(cells, typed)):
            odd[typed] = True
            rows = np.flatnonzero(odd)
            texts = cells.take(rows).labels
    if MISSING.issuperset(texts.names):
        return Values(cells, numbers, given)

    def first(code: int) -> int:
        return int(rows[np.argmax(texts.codes == code)])

    clean = _cleaned(texts.names, reading, first)
    numbers[rows] = np.array([nan if not text or text in KEYS else float(text) for text in clean])[texts.codes]
    given[rows] = np.array([bool(text) for text in clean])[texts.codes]
    return Values(cells.replaced(rows, Labels(clean, texts.codes)), numbers, given)


def _shows_points(cells: Column, typed: Iterable[int]) -> bool:
    return any(NUMBER.fullmatch(cells[row]) and not re.fullmatch(_EITHER, cells[row]) for row in typed)


def _bare(text: str) -> str:
    return (text if text.isascii() else text.translate(_PLAIN_SIGNS)).rstrip("*% ").lstrip()


def _cleaned(texts: list[str], reading: Reading, first: Callable[[int], int]) -> list[str]:
    """Each text as a number with a decimal point, a notation key, or nothing."""
    if all(text in KEYS or text in MISSING for text in texts):
        return [text if text in KEYS else "" for text in texts]
    bare = ["" if type(text) is Stored else _bare(text) for text in texts]
    sign = reading.sign or _decimal_sign(bare, reading, first)
    clean = []
    for code, text in enumerate(texts):
        if (key := notation_key(text.upper())) or text.strip() in MISSING:
            clean.append(key)
            continue
        number, style = _bare(text), "." if type(text) is Stored else sign
        if not re.fullmatch(_STYLES[style], number):
            _refuse_text(text, sign, reading, first(code))
        number = number.translate(str.maketrans(style, ".", " '" + ("," if style == "." else ".")))
        if abs(float(number)) == np.inf:
            reading.refuse(first(code), f"{{cell}} holds {text}, which is too large a number", "")
        if "%" in text and reading.unit != "%":
            if reading.unit not in ("1", "fraction"):
                message = f"{{cell}} holds {text}, but the unit is declared as {reading.unit}"
                reading.refuse(first(code), message, "correct the unit, or the cell's format")
            from decimal import Decimal

            number = str(Decimal(number).scaleb(-2)) if float(number) else "0"
        clean.append(number)
    return clean


def _evidence(texts: Iterable[str]) -> Iterator[tuple[str, str]]:
    """The numbers that can be read in only one way, each after its decimal sign."""
    for text in texts:
        if ("," in text or "." in text) and not re.fullmatch(_EITHER, text):
            signs = [sign for sign, style in _STYLES.items() if re.fullmatch(style, text)]
            if signs:
                yield signs[0], text


def _decimal_sign(texts: list[str], reading: Reading, first: Callable[[int], int]) -> str:
    seen: dict[str, str] = {}
    settled: set[str] = set()
    for sign, text in _evidence(texts):
        seen.setdefault(sign, text)
        settled.update(text)
        if len(seen) > 1:
            other = next(iter(seen.values()))
            message = f"the table mixes decimal signs: {{cell}} holds {text}, and another holds {other}"
            reading.refuse(first(texts.index(text)), message, "write all of its numbers with the same decimal sign")
    for code, text in enumerate(texts):
        if len(text) < 4 or text[-4] in settled or not re.fullmatch(_EITHER, text):
            continue
        # What a sign means is told only by numbers that hold it: 1,234 beside 5.6 may be a slip of the hand.
        others = (_bare(other) for other in reading.others() if text[-4] in other and type(other) is not Stored)
        found = dict(_evidence(others))
        if len(found) == 1 and len(seen | found) == 1:
            seen |= found
        elif text[-4] == "." and reading.point_is_usual and "," not in seen | found:
            seen["."] = text
        else:
            readings = f"{text.replace(',', '.')} or {text[:-4]}{text[-3:]}"
            reading.refuse(
                first(code), f"{{cell}} holds {text}, which is ambiguous: it may be {readings}", DECIMAL_HELP
            )
        settled.add(text[-4])
    return next(iter(seen), ".")


def _refuse_text(text: str, sign: str, reading: Reading, cell: int) -> NoReturn:
    where, place = reading.locate(cell)
    refuse_broken(text, where, place)
    help = f"give a number without its unit, one of the keys {', '.join(KEYS)}, or nothing where it is missing"
    if any(re.fullmatch(style, _bare(text)) for style in _STYLES.values()):
        help = f"the decimal sign of this table is '{sign}'; correct the cell, or the key decimal"
    raise fault("bad-value", f"{reading.name} cannot be '{text[:80]}', in {where}", place, help)


def refuse_broken(text: str, where: str, place: Place) -> None:
    """A spreadsheet's error, or a formula in place of its value."""
    if text.startswith("=") and text[1:]:
        help = "open the workbook in a spreadsheet program, recalculate it and save it"
        raise fault("bad-value", f"{where} holds a formula with no stored value: {text[:80]}", place, help)
    if text.startswith("#") and re.fullmatch(r"#N/A|#[A-Z/0_]+[!?]", text):
        raise fault(
            "bad-value",
            f"{where} holds the spreadsheet error {text}",
            place,
            "correct it, or empty it if it is missing",
        )
