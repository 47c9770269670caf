"""Years and headings as people write them."""

import re

_MARKS = r"(?:\s*(?:[*\u2020\u2021\u00b9\u00b2\u00b3\u2070-\u207e]+|\(\w\)|\[\w\]))*"
_YEAR = r"(?:1[89]|2[0-9])[0-9]{2}"
_TIME = r"(?:[T ][0-9:.]+(?:Z|[-+][0-9:]+)?)?"
_YEAR_FORMS = (
    rf"Y?({_YEAR})(?:[.,]0*)?(?: ?[pe]| [0-9]\))?{_MARKS}",
    rf"({_YEAR})[-./][0-9]{{1,2}}[-./][0-9]{{1,2}}\.?{_TIME}",
    rf"(?:[0-9]{{1,2}}[-./] ?[0-9]{{1,2}}[-./] ?|[0-9]{{1,2}}[- ][A-Za-z]{{3,9}}[- ])({_YEAR})\.?{_TIME}",
)
_FOOTNOTES = r"(?: *[(\[](?:[1-9][0-9]?(?:, ?[0-9]{1,2})*|[a-f])[)\]])+$"
_LONGEST = 200
YEAR_NAMES = frozenset(
    {"year", "years", "yr", "time", "time_period", "period", "date", "gads", "gadi", "laika_periods", "metai", "aasta"}
    | {"år", "ár", "tid", "vuosi", "jahr", "jaar", "année", "año", "anno", "ano", "rok"}
)
UNIT_HEADINGS = frozenset(
    {"units", "uom", "unit_of_measure", "unit_of_measurement", "unit_measure", "measurement_unit", "mērvienība"}
    | {"enhet", "enhed", "yksikkö", "einheit", "maßeinheit", "unité", "unidad", "eenheid", "ühik", "jednostka"}
)


def year_of(label: str) -> str:
    """The year or range of years that a label stands for, or nothing."""
    if len(label) == 4 and label.isascii() and label.isdigit():
        return label
    if not 4 < len(label) < 40 or (label.isidentifier() and label[0] != "Y"):
        return ""
    if re.fullmatch(r"[0-9]{4} ?[-\u2013] ?(?:[0-9]{4})?|-[0-9]{4}", label):
        return label.replace(" ", "").replace("\u2013", "-")
    if not re.search(_YEAR, label):
        return ""
    return next((found[1] for form in _YEAR_FORMS if (found := re.fullmatch(form, label))), "")


def split_year(heading: str) -> tuple[str, str]:
    """The year of a heading such as `2012`, `Sheep 2012` or `2012 Sheep`, and the rest of it."""
    if year := year_of(heading):
        return year, ""
    first, _, after = heading.partition(" ")
    before, _, last = heading.rpartition(" ")
    ends = [(year, rest.strip()) for end, rest in ((first, after), (last, before)) if (year := year_of(end))]
    ends = [(year, rest) for year, rest in ends if re.search(_YEAR, year)]
    return ends[0] if len(ends) == 1 else ("", heading)


def split_unit(heading: str) -> tuple[str, str]:
    """The name and the unit of a heading such as `Sheep (1000 head)`. A footnote's mark is neither."""
    if heading.endswith((")", "]")) and len(heading) < _LONGEST:
        heading = re.sub(_FOOTNOTES, "", heading) or heading
    if heading.endswith((")", "]")) and len(heading) < _LONGEST:
        name, _, unit = heading[:-1].partition("(" if heading[-1] == ")" else "[")
        if unit:
            return name.strip(), unit.strip()
    return heading, ""
