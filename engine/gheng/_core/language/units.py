"""Units in which both the substance and the scale count."""

import math
import re
from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple, TypeVar

from gheng._core import limits
from gheng._core.errors import GhengError, fault

_T = TypeVar("_T")

_SCALES: dict[tuple[str, int], dict[str, float]] = {
    ("mass", 1): {"mg": 1e-6, "g": 1e-3, "kg": 1, "t": 1e3, "Mg": 1e3, "kt": 1e6, "Gg": 1e6, "Mt": 1e9, "Tg": 1e9},
    ("energy", 1): {"J": 1e-6, "kJ": 1e-3, "MJ": 1, "GJ": 1e3, "TJ": 1e6, "PJ": 1e9}
    | {"kWh": 3.6, "MWh": 3.6e3, "GWh": 3.6e6},
    ("length", 1): {"mm": 1e-3, "cm": 1e-2, "m": 1, "km": 1e3},
    ("length", 2): {"m2": 1, "ha": 1e4, "kha": 1e7, "Mha": 1e10, "km2": 1e6},
    ("length", 3): {"ml": 1e-6, "l": 1e-3, "m3": 1},
    ("time", 1): {"h": 1, "day": 24, "yr": 24 * 365},
    ("number", 0): {"%": 0.01},
}
_MEASURES = {symbol: (*quantity, scale) for quantity, scales in _SCALES.items() for symbol, scale in scales.items()}
_SPELLINGS = {"year": "yr", "years": "yr", "days": "day", "d": "day", "hour": "h", "hours": "h", "L": "l"}
_SPELLINGS |= {"tonne": "t", "tonnes": "t", "litre": "l", "litres": "l", "percent": "%"}
_MULTIPLES = {"thousand": 1e3, "million": 1e6, "fraction": 1.0}
_TOKEN = re.compile(r"\^\s*-?[0-9]+|[*/()]|[^\s*/()^]+|\^")
_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]{1,2})?")
_WORD = re.compile(r"%|[^\W\d][\w+.-]*")
_INVERSE = r"\s+(\([^()]*\)|[a-z]+[23]?|[A-Z][a-zJ])-([1-3])(?=\s|$)"  # as in kg ha-1 (kg N)-1
_LARGEST_POWER = 12
_HOW = "write it as in 1000 head, kg/ha/yr, m3/kg, % or 1"


def _merged(terms: Iterable[tuple[_T, int]]) -> dict[_T, int]:
    powers: dict[_T, int] = {}
    for term, power in terms:
        powers[term] = powers.get(term, 0) + power
    return {term: power for term, power in powers.items() if power}


class Unit(NamedTuple):
    """A product of powers of (measure, substance), as the user wrote them, times a number."""

    terms: tuple[tuple[tuple[str, str], int], ...] = ()
    multiple: float = 1.0

    @cache  # noqa: B019 - units are few, and a formula combines the same ones again and again
    def times(self, other: "Unit") -> "Unit":
        return Unit(tuple(_merged(self.terms + other.terms).items()), self.multiple * other.multiple)._in_range()

    def per(self, other: "Unit") -> "Unit":
        return self.times(other.power(-1))

    @cache  # noqa: B019
    def power(self, exponent: float) -> "Unit":
        powers = [(term, power * exponent) for term, power in self.terms]
        if any(power != round(power) for _, power in powers) or abs(exponent) > _LARGEST_POWER:
            help = "if this is a regression, state the units that it was fitted in, under fitted_in"
            raise fault("bad-unit", f"{self} to the power {exponent:g} is no unit", help=help)
        return Unit(tuple((term, round(power)) for term, power in powers if power), self.multiple**exponent)._in_range()

    def _in_range(self) -> "Unit":
        if not 1e-24 < self.multiple < 1e24 or sum(abs(power) for _, power in self.terms) > 2 * _LARGEST_POWER:
            raise fault("bad-unit", "this unit is out of all range", help=_HOW)
        return self

    @property
    @cache  # noqa: B019
    def quantity(self) -> Mapping[tuple[str, str], int]:
        """What is measured, whatever the scale."""
        bases = ((_MEASURES.get(symbol, (f"#{symbol}", 1, 1)), of, power) for (symbol, of), power in self.terms)
        return _merged(((base, of), degree * power) for (base, degree, _), of, power in bases)

    @property
    def scale(self) -> float:
        scales = (_MEASURES[symbol][2] ** power for (symbol, _), power in self.terms if symbol in _MEASURES)
        return float(f"{self.multiple * math.prod(scales):.14g}")

    @cache  # noqa: B019
    def same(self, other: "Unit") -> bool:
        return self == other or (self.quantity == other.quantity and math.isclose(self.scale, other.scale))

    def __str__(self) -> str:
        multiple = "" if math.isclose(self.multiple, 1) else f"{self.multiple:g}"
        terms = _tidied(dict(self.terms)).items()
        above = "*".join(_raised(" ".join(term).strip(), power) for term, power in terms if power > 0)
        below = [_raised(" ".join(term).strip(), -power) for term, power in terms if power < 0]
        return "/".join([f"{multiple} {above}".strip() or "1", *below])


ONE = Unit()


def _raised(text: str, power: int) -> str:
    return text if power == 1 else f"{text}^{power}"


def _tidied(terms: dict[tuple[str, str], int]) -> dict[tuple[str, str], int]:
    """Show `kg X * Gg/kg` as `Gg X`."""
    for (symbol, of), power in terms.items():
        if of and terms.get((symbol, "")) == -power:
            for (other, other_of), other_power in terms.items():
                alike = other in _MEASURES and _MEASURES[other][:2] == _MEASURES[symbol][:2]
                if alike and not other_of and other_power == power:
                    spent = {(symbol, ""), (other, "")}
                    kept = (((other, of) if t == (symbol, of) else t, p) for t, p in terms.items() if t not in spent)
                    return _tidied(_merged(kept))
    return terms


@cache
def parse_unit(text: str) -> Unit:
    if len(text) > limits.UNIT_LENGTH:
        raise fault("over-limit", f"the unit is over {limits.UNIT_LENGTH} characters")
    if ".000" in text and re.search(r"[1-9]0*\.000\b", text):
        raise fault(
            "bad-unit",
            f"the point in the unit '{text}' may mark thousands",
            help="write them with nothing between: 1000",
        )
    plain = (text if text.isascii() else _plain(text)).replace(" per ", "/")
    if "-1" in plain or "-2" in plain or "-3" in plain:
        plain = re.sub(_INVERSE, _as_divisor, plain)
    tokens = _TOKEN.findall(plain)[::-1]
    unit = _product(tokens, text)
    if tokens:
        raise _unreadable(text)
    return unit


def _as_divisor(found: re.Match[str]) -> str:
    return "/" + _raised(found[1], int(found[2]))


def _plain(text: str) -> str:
    from unicodedata import normalize

    # Without this, 10 with a superscript 3 would become 103.
    text = re.sub("(?<=[0-9])(?=[\u00b2\u00b3\u00b9\u2070-\u207b])", "^", text)
    return normalize("NFKC", text).replace("\u00b7", "*").replace("\u2212", "-").replace("\u2013", "-")


def _unreadable(text: str) -> GhengError:
    return fault("bad-unit", f"cannot read the unit '{text}'", help=_HOW)


def _product(tokens: list[str], text: str) -> Unit:
    unit = _factor(tokens, text)
    while tokens and tokens[-1] in ("*", "/"):
        unit = unit.times(_factor(tokens, text)) if tokens.pop() == "*" else unit.per(_factor(tokens, text))
    return unit


def _factor(tokens: list[str], text: str) -> Unit:
    if tokens and tokens[-1] == "(":
        tokens.pop()
        unit = _product(tokens, text)
        if not tokens or tokens.pop() != ")":
            raise _unreadable(text)
        return unit.power(_exponent(tokens))
    multiple = None
    if tokens and (tokens[-1] in _MULTIPLES or _NUMBER.fullmatch(tokens[-1])):
        token = tokens.pop()
        multiple = Unit((), _MULTIPLES.get(token) or float(token))._in_range().power(_exponent(tokens))
    words = []
    while tokens and _WORD.fullmatch(tokens[-1]):
        words.append(_SPELLINGS.get(tokens[-1], tokens[-1]))
        tokens.pop()
    if not words and multiple is not None:
        return multiple
    if not words or {"%", "yr", "day", "ha"} & set(words[1:]) or (words[0] == "%" and words[1:]):
        raise _unreadable(text)
    term = (words[0], " ".join(words[1:])) if words[0] in _MEASURES else (" ".join(words), "")
    return (ONE if multiple is None else multiple).times(Unit(((term, 1),)).power(_exponent(tokens)))


def _exponent(tokens: list[str]) -> int:
    return int(tokens.pop()[1:]) if tokens and tokens[-1][0] == "^" and tokens[-1][1:] else 1


@cache
def conversion(given: Unit, wanted: Unit) -> tuple[float, float] | None:
    """What to multiply and divide by, or None for two quantities. Dividing keeps 28.3 % at 0.283 to the last bit."""
    if given.quantity != wanted.quantity:
        return None
    ratio = given.per(wanted)
    return (ratio.scale, 1.0) if ratio.scale >= 1 else (1.0, ratio.power(-1).scale)
