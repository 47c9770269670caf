"""The words that a block expects in its table."""

from collections.abc import Collection, Mapping, Sequence
from itertools import repeat
from operator import contains

from gheng._core.errors import fault, suggest
from gheng._core.read.records import REMARKS
from gheng._core.read.spelling import Names, fold
from gheng._core.read.yaml import Map
from gheng._tables.header import MEMBER, NAME
from gheng._tables.headings import UNIT_HEADINGS, YEAR_NAMES, split_unit, split_year
from gheng._tables.labels import Naming

_ROLES = (*REMARKS, "unit", "value")
_NOTE_NAMES = ("notes", "remark", "remarks", "comment", "comments", "footnote", "footnotes", "piezīmes", "bemerkung")
_SYNONYMS = dict.fromkeys(YEAR_NAMES, "year") | dict.fromkeys(UNIT_HEADINGS, "unit")
_SYNONYMS |= dict.fromkeys(_NOTE_NAMES, "note") | {"obs_value": "value"}
FEW = 10_000  # members of an axis that may head columns


class Vocabulary:
    def __init__(
        self,
        name: str,
        spec: Map,
        axes: Mapping[str, Collection[str]],
        expected: Sequence[str],
        picked: Collection[str] = (),
    ) -> None:
        self.name, self.spec, self.axes, self.expected = name, spec, axes, expected
        self.picked = set(map(fold, picked))
        self.roles = Names(dict.fromkeys((*axes, *_ROLES)))
        self._namings: dict[str, Naming] = {}
        self.headings = [*spec.texts("column"), *map(str, spec.section("groups").values())]
        if not spec.keys().isdisjoint(("columns", "labels", "filter")):
            self.headings += [*spec.section("filter"), *map(str, spec.section("columns").values())]
            for key in ("columns", "labels"):
                allowed = [*axes, *(_ROLES if key == "columns" else ["unit", name])]
                if axis := next((axis for axis in spec.section(key) if axis not in allowed), ""):
                    help = suggest(axis, allowed, "write the axis first, then what the table calls it")
                    raise fault("bad-table", f"the axes do not fit: there is no axis {axis}", spec[key].at(axis), help)
        self._named = Names(dict.fromkeys([name, *self.headings]))

    def naming(self, axis: str) -> Naming:
        if axis not in self._namings:
            self._namings[axis] = Naming(axis, self.axes[axis], self.spec)
        return self._namings[axis]

    def words(self) -> list[str]:
        """Those outside ASCII tell a file's encoding."""
        if "labels" not in self.spec and "filter" not in self.spec and "ignore" not in self.spec:
            words = self.headings
        else:
            filters, renamed = self.spec.section("filter"), self.spec.section("labels")
            words = [*self.headings, *self.spec.texts("ignore"), *(t for key in filters for t in filters.texts(key))]
            words += [word for axis in renamed if axis in self.axes for word in self.naming(axis).listed.known]
            for named in map(renamed.section, ("unit", self.name)):
                words += [word for ours in named for word in named.texts(ours)]
        few = [members for members in self.axes.values() if len(members) < FEW and not "".join(members).isascii()]
        return [*words, *(member for members in few for member in members)]

    def is_name(self, heading: str) -> bool:
        """Whether a heading is one of the method's own words, and so says nothing more."""
        return heading in ("value", self.name) or self.is_member(heading)

    def is_member(self, label: str) -> bool:
        """Of any axis."""
        return any(map(contains, self.axes.values(), repeat(label)))

    def role(self, heading: str) -> str | None:
        role = self.roles.find(heading) or _SYNONYMS.get(fold(heading))
        return role if role in self.roles.known else None

    def known_as(self, cell: str) -> int:
        if cell in self.roles.known or cell in self._named.known:
            return NAME
        if self.is_member(cell):
            return MEMBER
        if not cell or len(cell) > 200:
            return 0
        name = split_unit(cell)[0]
        if self.role(name) or self._named.find(name) or "\\time" in cell.lower():
            return NAME
        few = (axis for axis, members in self.axes.items() if len(members) < FEW)
        return MEMBER if split_year(cell)[0] or any(self.naming(axis).read(name) for axis in few) else 0
