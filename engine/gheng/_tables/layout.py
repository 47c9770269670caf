"""What each column of a table is: an axis, a value, a remark or a unit."""

from collections.abc import Iterable
from typing import NoReturn, Self

from gheng._core.errors import Place, fault, listed, suggest
from gheng._core.read.spelling import fold
from gheng._tables.columns import Column
from gheng._tables.figures import DASHES, is_figure
from gheng._tables.grid import Office
from gheng._tables.headings import split_unit, split_year, year_of
from gheng._tables.labels import Naming, with_guess
from gheng._tables.table import Table
from gheng._tables.vocabulary import FEW, Vocabulary


def columns_named(table: Table, name: str) -> list[int]:
    """Any row of the header names a column. One that has no single heading of its own goes by its letter too."""
    columns = range(len(table.header))
    headings = [
        table.headings(column) if table.header[column] else [table.letter(column), *table.headings(column)]
        for column in columns
    ]
    found = [i for i in columns if name in headings[i]]
    found = found or [i for i in columns if fold(name) in map(fold, headings[i])]
    found = found or [i for i in columns if any(fold(split_unit(text)[0]) == fold(name) for text in headings[i])]
    if not found:
        unclear = (i for i in columns if headings[i][1:] or sum(headings[i][0] in other for other in headings) > 1)
        found = [i for i in unclear if table.letter(i) == name]
    # A heading above several columns stands for each of them.
    found += [i for i in columns if found and i not in found and fold(name) in map(fold, table.stack(i).spanning)]
    return [column for column in found if column == found[0] or column not in table.twins(found[0])]


def column_named(table: Table, name: str) -> int | None:
    found = columns_named(table, name)
    if found[1:]:
        columns = listed([f"{table.letter(i)} ({' / '.join(table.headings(i))})" for i in found])
        help = f"name the one that you mean by its letter: {columns}"
        raise fault("bad-table", f"{name} is ambiguous: two columns have the same name", table.place, help)
    return found[0] if found else None


def require_column(table: Table, name: str, place: Place) -> int:
    column = column_named(table, name)
    if column is None:
        names = [name for i in range(len(table.header)) for name in table.headings(i) or [table.letter(i)]]
        raise fault("bad-table", f"{table.source.path} has no column {name}", place, suggest(name, names))
    return column


def holds_years(cells: Column) -> bool:
    if not (len(cells) and year_of(cells[0])):
        return False
    years = (year_of(label) for label in cells.labels.names if label)
    return all("1900" < year.lstrip("-") < "2200" for year in years)


class Layout:
    """It first finds the columns that describe the rows. `complete` then finds the values among the `free` others."""

    def __init__(self, table: Table, words: Vocabulary) -> None:
        self.table, self.office, self.words, self.spec = table, table.office, words, words.spec
        self.roles: dict[str, int] = {}  # the column of each axis, of each remark and of the unit
        self.values: list[int] = []
        self.across: dict[str, list[str]] = {}  # the label that heads each column of values, by axis
        self.units: dict[int, str] = {}  # stated for a column
        self.heading = ""  # words that all columns of values share, beside their year
        self.filters: dict[str, int] = {}
        self.selectors: list[int] = []  # no axis, so that each may hold only one label in the rows read
        self.ignored = {fold(text) for text in self.spec.texts("ignore")}
        self.free = list(range(len(table.header)))
        self._filters_across: list[str] = []
        self._assign_labels()

    @property
    def down(self) -> dict[str, int]:
        return {axis: column for axis, column in self.roles.items() if axis in self.words.axes}

    def _assign_labels(self) -> None:
        spec = self.spec
        if self.ignored:
            self.free = [i for i in self.free if fold(self.table.name(i)) not in self.ignored]
        renamed = spec.section("columns")
        for meaning in renamed:
            self._claim(meaning, require_column(self.table, renamed.text(meaning), renamed.at(meaning)))
        if "column" in spec and (picked := column_named(self.table, spec.text("column"))) in self.free:
            self._claim("value", picked)
        for column in list(self.free):
            role = self._role_of(column)
            if role == "" or (role in self.roles and (role in renamed or (role == "value" and "column" in spec))):
                self.free.remove(column)
            elif role in ("note", "unit") and role in self.roles and "column" in spec:
                continue  # about another of the table's quantities
            elif role and not (role == "value" and "column" in spec):
                self._claim(role, column)
        self._infer_axes()
        self._filters_across = self._assign_filters()
        self.free = [column for column in self.free if column not in self.table.name_parts]
        if self.office:
            self._assign_selectors(self.office)

    def complete(self) -> Self:
        header, spec = self.table.header, self.spec
        if "value" in self.roles:
            self.values = [self.roles.pop("value")]
            self._refuse_others()
        else:
            self._assign_across()
        for key in self._filters_across:
            if self.words.role(key) not in self.across:
                require_column(self.table, key, spec["filter"].at(key))
        for axis in spec.section("labels"):
            if axis not in (*self.roles, *self.across, "unit", self.words.name):
                help = f"name its column, as in columns: {{{axis}: HEADING}}"
                raise fault("bad-table", f"the table has no column for {axis}", spec["labels"].at(axis), help)
        for column in self.values:
            unit = split_unit(header[column])[1]
            stated = self.table.units.get(self.table.positions[column])
            if stated or (unit and not self.heading and self._unit_is_apart(column)):
                self.units[column] = stated or unit
        if "zero" in spec:
            self._write_zeros(set(spec.texts("zero")))
        if "blank" in spec:
            self._write({""}, spec.text("blank"))
        return self

    def with_numbers(self) -> tuple[str, ...]:
        """The headings of the columns that describe no row, and begin with a number."""
        groups = {column_named(self.table, str(name)) for name in self.spec.section("groups").values()}
        firsts = {i: next(filter(None, self.table.columns[i]), "") for i in self.free if i not in groups}
        return tuple(self.table.name(i) for i, cell in firsts.items() if is_figure(cell) or year_of(cell))

    def _write_zeros(self, marks: set[str]) -> None:
        if any(character.isdigit() for mark in marks for character in mark):
            raise fault("bad-table", "zero names a mark, not a number", self.spec.at("zero"), 'write zero: "-"')
        self._write(marks | DASHES if marks & DASHES else marks, "0")

    def _write(self, marks: set[str], meaning: str) -> None:
        columns = list(self.table.columns)
        for column in self.values:
            columns[column] = Column([meaning if cell in marks else cell for cell in columns[column]])
        self.table = self.table._replace(columns=columns)

    def _unit_is_apart(self, column: int) -> bool:
        """Brackets hold a unit if the heading was known without them, and not with them."""
        heading = self.table.header[column]
        if self.table.stack(column).below:
            return False
        listed = (self.words.naming(axis).listed.find(heading) for axis in self.across)
        return not any(listed) and not year_of(heading) and fold(self.spec.text("column")) != fold(heading)

    def _claim(self, role: str, column: int) -> None:
        if role in self.roles:
            both = f"{self.table.name(self.roles[role])} and {self.table.name(column)}"
            raise fault("bad-table", f"two columns have the same name or meaning: {both}", self.table.place, "keep one")
        if column not in self.free:
            raise fault("bad-table", f"the column {self.table.name(column)} is given two meanings", self.spec.place)
        self.roles[role] = column
        self.free.remove(column)

    def _role_of(self, column: int) -> str | None:
        heading = self.table.header[column]
        if self.office:
            role = self.office.roles.get(column)
            named = None if column in self.office.twins else self.words.roles.find(heading)
            return role if role is not None else named if named in self.words.axes else None
        if heading in self.words.roles.known:
            return heading
        if self.words.is_member(heading):
            return None
        role = self.words.role(heading)
        if role and role != self.words.roles.find(heading) and columns_named(self.table, role):
            return None  # a date beside a year is not the year
        return role or ("value" if fold(split_unit(heading)[0]) == "value" else None)

    def _infer_axes(self) -> None:
        """A column under another name, or none, is an axis if it holds that axis's labels."""
        table, renamed = self.table, self.spec.section("labels")
        lacking = [axis for axis in dict.fromkeys((*renamed, *self.words.expected)) if axis in self.words.axes]
        lacking = [axis for axis in lacking if axis not in self.roles and axis not in self.spec.section("at")]
        for axis in lacking if len(table.lines) else ():
            holding = [column for column in self.free if self._holds(column, self.words.naming(axis))]
            if self.office:
                holding = list({self.office.twins.get(column, column): column for column in holding}.values())
            if len(holding) == 1:
                self._claim(axis, holding[0])

    def _holds(self, column: int, naming: Naming) -> bool:
        heading, cells = self.table.header[column], self.table.columns[column]
        first = cells[min(self.table.box_rows, len(cells) - 1)]
        if naming.terms:
            numeric = is_figure(first) or year_of(first)
            eligible = not numeric or not heading or (self.office is not None and not year_of(heading))
            return eligible and any(naming.listed.find(label) for label in cells.labels.names)
        if naming.axis == "year":
            return not heading and holds_years(cells)
        if not any(map(str.isalpha, first)) or is_figure(first) or heading in naming.known:
            return False
        labels = [label for label in cells.labels.names[:100] if label]
        return sum(naming.read(label) is not None for label in labels) * 2 >= len(labels)

    def _assign_filters(self) -> list[str]:
        """Returns the keys that name no column, and may name the axis across."""
        others = []
        for key in self.spec.section("filter"):
            column = column_named(self.table, key)
            column = self.roles.get(self.words.role(key) or "") if column is None else column
            if column is None and self.words.role(key) in self.words.axes:
                others.append(key)
                continue
            column = require_column(self.table, key, self.spec["filter"].at(key)) if column is None else column
            self.filters[key] = column
            if column in self.free and not self.office:
                self.free.remove(column)
                self.selectors.append(column)
        return others

    def _assign_selectors(self, office: Office) -> None:
        for axis, column in self.down.items():
            self.roles[axis] = self._best_twin(column, self.words.naming(axis))
        used = {office.twins.get(column, column) for column in (*self.roles.values(), *office.roles)}
        for column in list(self.free):
            if column in office.twins or not (column in office.flags or year_of(self.table.header[column])):
                self.free.remove(column)
                if column not in office.twins and column not in used:
                    self.selectors.append(column)

    def _best_twin(self, column: int, naming: Naming) -> int:
        """Codes and names both work, so take the column in which most labels are known."""
        columns, twins = self.table.columns, self.table.twins(column)
        if not twins[1:]:
            return column
        return max(twins, key=lambda i: sum(naming.read(label) is not None for label in columns[i].labels.names))

    def _refuse_others(self) -> None:
        """Beside a column that `column` picks, the others hold other quantities."""
        if self.free and "column" not in self.spec:
            self._refuse_unknown(self.free[0])
        if "year" not in self.words.axes or "year" in self.roles or "year" in self.spec.section("at"):
            return
        for column in self.free:
            if holds_years(self.table.columns[column]):
                name = self.table.name(column)
                help = f'add columns: {{year: "{name}"}}; or ignore: ["{name}"], if the values hold for every year'
                raise fault("bad-table", f"the column {name} seems to hold the years", self.table.place, help)

    def _assign_across(self) -> None:
        header, picked = self.table.header, self.spec.text("column")
        self.values = self.free
        if (
            not picked
            and len(self.values) == 1
            and fold(split_unit(header[self.values[0]])[0]) == fold(self.words.name)
        ):
            return
        if not self.values and not picked:
            raise fault(
                "bad-table", "this table has no column of values", self.table.place, "head it with the word value"
            )
        headings = [header[column] for column in self.values]
        if not picked and self._take_axis(headings):
            return
        years, rests = zip(*map(split_year, headings), strict=True) if headings else ((), ())
        if "year" in self.roles or "year" not in self.words.axes or not any(years) or (not all(years) and not picked):
            if picked:
                require_column(self.table, picked, self.spec.at("column"))
                raise fault("bad-table", f"the column {picked} cannot hold the values", self.spec.at("column"))
            self._refuse_unknown(self._strangest(headings))
        kept = [i for i, rest in enumerate(rests) if years[i] and (not picked or fold(rest) == fold(picked))]
        if not kept:
            help = suggest(picked, dict.fromkeys(filter(None, rests)))
            raise fault("bad-table", f"{self.table.source.path} has no column {picked}", self.spec.at("column"), help)
        self.values = [self.values[i] for i in kept]
        self.across["year"] = [years[i] for i in kept]
        if picked or not self._take_axis([rests[i] for i in kept]):
            self._take_heading(list(dict.fromkeys(rests[i] for i in kept)), bool(picked))

    def _take_heading(self, headings: list[str], picked: bool) -> None:
        # One unknown heading could be a member, whose values would then be taken for all the others too.
        lacking = set(self.words.expected).difference(self.roles, self.across, self.spec.section("at"))
        if not picked and (headings[1:] or lacking):
            help = "pick one with column: HEADING, or make members of them with labels"
            raise fault(
                "bad-table", f"the years stand under unknown headings: {listed(headings)}", self.table.place, help
            )
        self.heading = headings[0]

    def _candidates(self) -> Iterable[Naming]:
        axes = dict.fromkeys((*self.spec.section("labels"), *self.words.expected, *self.words.axes))
        free = (axis for axis in axes if axis in self.words.axes and axis not in self.roles and axis not in self.across)
        return map(self.words.naming, free)

    def _take_axis(self, headings: list[str]) -> bool:
        """Find the axis whose members are these headings."""
        for naming in self._candidates():
            if naming.axis != "year" and all(heading in naming.known for heading in headings) and not naming.terms:
                self.across[naming.axis] = headings
                return True
        for naming in (naming for naming in self._candidates() if len(naming.known) < FEW):
            labels = [heading if naming.read(heading) else split_unit(heading)[0] for heading in headings]
            known = [bool(naming.read(label) or fold(label) in self.ignored) for label in labels]
            if all(known) or (naming.skips and any(known)):
                self.across[naming.axis] = labels
                return True
        return False

    def _strangest(self, headings: list[str]) -> int:
        def strangers(naming: Naming) -> list[int]:
            names = (split_unit(heading)[0] for heading in headings)
            dated = [naming.axis == "year" and split_year(heading)[0] for heading in headings]
            return [
                i for i, name in enumerate(names) if not (naming.read(name) or naming.read(headings[i]) or dated[i])
            ]

        few = (naming for naming in self._candidates() if len(naming.known) < FEW)
        return self.values[(min(map(strangers, few), key=len, default=None) or [0])[0]]

    def _refuse_unknown(self, column: int) -> NoReturn:
        name, cells = self.table.name(column), self.table.columns[column]
        few = (naming.known for naming in self._candidates() if len(naming.known) < FEW and naming.axis != "year")
        known = [*self.words.roles.known, *(member for members in few for member in members)]
        if len(cells) and any(map(str.isalpha, cells[0])) and not is_figure(cells[0]):
            ways = f'say what it is with columns: {{AXIS: "{name}"}} or {{note: "{name}"}}, '
            ways += f'or pick its rows with filter: {{"{name}": LABEL}}'
        else:
            ways = "name it as a member with labels, or pick the one column of values with column"
        help = with_guess(name, known, f'{ways}; or leave it out with ignore: ["{name}"]')
        message = f"unknown column '{name}'" if self.table.header[column] else f"the column {name} has no heading"
        raise fault("bad-table", message, self.table.place, help)
