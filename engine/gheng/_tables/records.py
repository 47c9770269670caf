"""The records in the rows and columns that a block reads."""

from collections.abc import Iterator, Sequence

import numpy as np

from gheng._core.errors import Log, Place, fault
from gheng._core.read.records import REMARKS, Labels, Records
from gheng._core.read.spelling import fold
from gheng._core.read.yaml import NUMBER
from gheng._tables.columns import Column, Rows
from gheng._tables.figures import DASHES, MISSING
from gheng._tables.labels import choice_words
from gheng._tables.layout import Layout
from gheng._tables.selection import Selection
from gheng._tables.units.words import SCALE_HEADINGS, remark_has_clue
from gheng._tables.values import Reading, Values, read_values

_SIGNS = {"point": ".", "comma": ",", ".": ".", ",": ",", "": ""}
_FEW_ROWS = 2000
_INTERVAL = ("low", "high", "percent")


def records_of(layout: Layout, selection: Selection, unit: str | None, log: Log, closed: Sequence[str] = ()) -> Records:
    """Along the `closed` axes, a member that other rows name and these do not is NO."""
    table, width, height = layout.table, len(selection.columns), len(selection.rows)
    rows = selection.rows.repeat(width)
    values = _words(layout, selection) if unit is None else _numbers(layout, selection, unit, log)
    texts, numbers, given = values
    notes = None
    if layout.office and all(column in layout.office.flags for column in selection.columns):
        from gheng._tables.flags import apply_flags

        flags = _cells(layout, selection.rows, [layout.office.flags[column] for column in selection.columns])
        given, notes = apply_flags(layout, layout.office, flags, values, rows, log)
    labels = {axis: Labels(names, codes.repeat(width)) for axis, (names, codes) in selection.down.items()}
    labels |= {axis: Labels(names, np.tile(codes, height)) for axis, (names, codes) in selection.across.items()}
    for axis in closed if notes is None else ():
        beside, labels = _with_lacking(labels, axis)
        rows, texts = np.append(rows, rows[beside]), Column([*texts, *["NO"] * len(beside)])
        numbers, given = np.append(numbers, np.full(len(beside), np.nan)), np.append(given, np.ones(len(beside), bool))
    cells, blanks = given.nonzero()[0], None
    if len(cells) < len(given):
        empty = np.flatnonzero(~given)
        named = {axis: column.take(empty) for axis, column in labels.items()}
        blanks = Records(table.source, named, (), table.lines[rows[empty]], {})
    if not len(cells) == len(given) > 0:
        rows, labels = rows[cells], {axis: column.take(cells) for axis, column in labels.items()}
        texts, numbers = texts.take(cells), numbers[cells]
    remarks = {role: _remarks(layout, role, rows, unit or "") for role in REMARKS if role in layout.roles}
    for role in remarks.keys() & {"source", "note"}:
        if any(text.endswith("}") for text in table.columns[layout.roles[role]].labels.names):
            remarks[role] = _cited(layout, remarks[role], np.tile(selection.columns, height)[cells].tolist())
    if notes is not None:
        both = zip(notes.take(cells), remarks.get("note", [""] * len(rows)), strict=True)
        remarks["note"] = ["; ".join(filter(None, parts)) for parts in both]
    if len(rows) and not _is_bare(layout, selection):
        from gheng._tables.title_year import check_title_year
        from gheng._tables.units.check import check_units

        check_title_year(layout, rows, selection.columns, log)
        if unit is not None:
            check_units(layout, rows, selection.columns, unit, log)
    read = None if unit is None else numbers
    return Records(table.source, labels, texts, table.lines[rows], remarks, read, blanks, from_table=True)


def _cited(layout: Layout, sources: Sequence[str], columns: Sequence[int]) -> list[str]:
    """A row's source or note may end in `{B4|C4}`, with one part for each column of values."""
    order = [column for column in range(len(layout.table.header)) if column not in layout.roles.values()]
    cited = []
    for source, column in zip(sources, columns, strict=True):
        start, _, rest = source.rpartition("{")
        parts = rest.removesuffix("}").split("|")
        fits = start and rest.endswith("}") and len(parts) == len(order) and column in order
        cited.append(start + parts[order.index(column)] if fits else source)
    return cited


def _with_lacking(labels: dict[str, Labels], axis: str) -> tuple[Rows, dict[str, Labels]]:
    """Adds a cell for each label of the axis that a series lacks. Also returns, for each, a cell of that series."""
    names, codes = labels[axis]
    series = np.zeros(len(codes), np.int64)
    for other in (column for name, column in labels.items() if name != axis):
        series = series * len(other.names) + other.codes
    _, firsts, series = np.unique(series, return_index=True, return_inverse=True)
    lacking = np.ones((len(firsts), len(names)), bool)
    lacking[series, codes] = False
    short, new = np.nonzero(lacking)
    added = {name: new if name == axis else column.codes[firsts[short]] for name, column in labels.items()}
    return firsts[short], {name: Labels(c.names, np.append(c.codes, added[name])) for name, c in labels.items()}


def _is_bare(layout: Layout, selection: Selection) -> bool:
    """Whether the table holds only numbers, remarks and the method's own words, so that it states no unit or year."""
    table, words = layout.table, layout.words
    around = table.titles or table.footnotes or table.above_range or table.stacks or table.office
    if around or layout.selectors or "unit" in layout.roles or "labels" in layout.spec or "ignore" in layout.spec:
        return False
    if not all(words.is_name(table.header[column]) for column in selection.columns):
        return False
    roles = {column: role for role, column in layout.roles.items()}
    for column, (heading, cells) in enumerate(zip(table.header, table.columns, strict=True)):
        role = roles.get(column)
        if role in ("note", "unchecked", "assumption"):
            bare = not any(map(remark_has_clue, cells.labels.names))
        elif role in words.axes:
            bare = heading == role and (role == "year" or cells.known_to is not None)
        elif role or column in layout.values:
            bare = True
        else:
            bare = len(cells) < _FEW_ROWS and fold(heading) not in SCALE_HEADINGS
            bare = bare and "000" not in cells and all(map(NUMBER.fullmatch, filter(None, cells)))
        if not bare:
            return False
    return True


def _words(layout: Layout, selection: Selection) -> Values:
    texts, name = _cells(layout, selection.rows, selection.columns), layout.words.name
    if name in layout.spec.section("labels"):
        texts = Column.spread(choice_words(name, texts.labels.names, layout.spec), texts.labels.codes)
    return Values(texts, np.full(len(texts), np.nan), np.array([text not in MISSING for text in texts], bool))


def _numbers(layout: Layout, selection: Selection, unit: str, log: Log) -> Values:
    spec, name = layout.spec, layout.words.name
    if name in spec.section("labels") and name not in layout.words.axes:
        raise fault("bad-table", f"{name} is no choice, so it has no words to name", spec["labels"].at(name))
    values = numbers_in(layout, selection.rows, selection.columns, name, unit)
    # Elsewhere a missing value is reported as such; a filled one would pass for data.
    if "fill" in spec and "zero" not in spec and not values.given.all() and DASHES.isdisjoint(spec.texts("ignore")):
        cells = _cells(layout, selection.rows, selection.columns)
        if dashes := [cell for cell in np.flatnonzero(~values.given).tolist() if cells[cell] in DASHES]:
            place = layout.table.place_of(int(selection.rows[dashes[0] // len(selection.columns)]))
            help = 'if this table means zero by it, add zero: "-"; if not, add ignore: ["-"]'
            log.warn(
                "dash-filled",
                f"a dash is read as missing, so fill gives {name} a number in its place",
                place,
                help,
                layout.words.name,
            )
    return values


def _cells(layout: Layout, rows: Rows, columns: Sequence[int]) -> Column:
    """Row by row."""
    whole = len(rows) == len(layout.table.lines)
    first, *others = (layout.table.columns[i] if whole else layout.table.columns[i].take(rows) for i in columns)
    return first.interleaved(others) if others else first


def numbers_in(layout: Layout, rows: Rows, columns: Sequence[int], name: str, unit: str) -> Values:
    table = layout.table

    def locate(cell: int) -> tuple[str, Place]:
        row, column = int(rows[cell // len(columns)]), columns[cell % len(columns)]
        return table.cell(row, column), table.place_of(row)

    def others() -> Iterator[str]:
        worded = {column for role, column in layout.roles.items() if role not in _INTERVAL}.union(layout.selectors)
        for column, cells in enumerate(table.columns):
            yield from () if column in worded else cells.labels.names

    usual = table.separator == "," or (table.separator == "\t" and layout.office is not None)
    reading = Reading(name, unit, _SIGNS[layout.spec.text("decimal")], usual, others, locate)
    return read_values(_cells(layout, rows, columns), reading)


def _remarks(layout: Layout, role: str, rows: Rows, unit: str) -> Sequence[str]:
    column = layout.roles[role]
    if role not in _INTERVAL:
        return layout.table.columns[column].take(rows)
    rows, repeats = np.unique(rows, return_inverse=True)
    texts, _, given = numbers_in(layout, rows, [column], role, "%" if role == "percent" else unit)
    ends = [text if is_given else "" for text, is_given in zip(texts, given.tolist(), strict=True)]
    return [ends[row] for row in repeats.tolist()]
