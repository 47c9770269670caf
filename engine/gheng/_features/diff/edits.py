"""Gathers changes into edits: those that only work together are one."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Generic, NamedTuple, TypeVar

from gheng._core.errors import listed
from gheng._core.language.tree import Apply, walk
from gheng._features.diff.bridge import Bridge, identities
from gheng._features.diff.change import MADE, Change, Found, Switch, label_of, layout, whole
from gheng._features.diff.definitions import definition_changes, meaning, same_unit
from gheng._features.diff.fills import with_fill_changes
from gheng._features.diff.state import TOTAL, State
from gheng._features.diff.values import value_changes

_T = TypeVar("_T", bound=Hashable)
_MOVING = ("value", "default", "override")


class Groups(Generic[_T]):
    """Things that fall into groups as they are joined."""

    def __init__(self) -> None:
        self._groups: dict[_T, set[_T]] = {}

    def join(self, things: Iterable[_T]) -> None:
        joint: set[_T] = set()
        for group in map(self.of, things):
            if group is not joint:
                smaller, joint = (joint, group) if len(joint) < len(group) else (group, joint)
                joint |= smaller
                for thing in smaller:
                    self._groups[thing] = joint

    def of(self, thing: _T) -> set[_T]:
        return self._groups.setdefault(thing, {thing})

    def split(self, things: Iterable[_T]) -> list[list[_T]]:
        parts: dict[int, list[_T]] = {}
        for thing in things:
            parts.setdefault(id(self.of(thing)), []).append(thing)
        return list(parts.values())


class Edit(NamedTuple):
    found: tuple[Found, ...]
    switches: tuple[Switch, ...]

    @property
    def changes(self) -> list[Change]:
        """Those that the others come with stand first."""
        ranked = sorted(self.found, key=lambda f: (f.follows or not f.ties, f.change.kind in ("node", "input")))
        return [found.change for found in ranked if found.change.kind != MADE] or [ranked[0].change]

    @property
    def title(self) -> str:
        leading = self.changes[: sum(bool(found.ties) and not found.follows for found in self.found) or None]
        common: dict[str, Mapping[str, str]] = {}
        for change in leading:
            cells = common.setdefault(change.name, change.cells)
            if not cells.items() <= change.cells.items():
                common[change.name] = {axis: text for axis, text in cells.items() if change.cells.get(axis) == text}
        title = listed([label_of(name, cells) for name, cells in common.items()], 3)
        return f"{title} (times)" if {change.kind for change in leading} == {"times"} else title


def joined(edits: Sequence[Edit]) -> Edit:
    if len(edits) == 1:
        return edits[0]
    found = sorted((each for edit in edits for each in edit.found), key=_order)
    return Edit(tuple(found), tuple(switch for edit in edits for switch in edit.switches))


def kept_apart(forth: Bridge, back: Bridge) -> set[str]:
    """The names whose old cells a new formula cannot take, or the other way round."""
    old, new = forth.source, forth.target
    apart = set(old.needs.keys() ^ new.needs.keys())
    for name in old.needs.keys() & new.needs.keys() - {TOTAL}:
        declared = old.run.declared_shapes[name][:2] == new.run.declared_shapes[name][:2]
        alike = declared and same_unit(name, old, new) and set(old.words(name)) == set(new.words(name))
        if not (alike and forth.fits(name) and back.fits(name)):
            apart.add(name)
    return apart


def find_edits(forth: Bridge, back: Bridge) -> list[Edit]:
    """In an order that does not depend on that of the files."""
    old, new = forth.source, forth.target
    found, switches = list(definition_changes(old, new)), []
    for name in sorted({*old.needs, *new.needs} - {TOTAL}):
        for item in value_changes(name, forth, back):
            if isinstance(item, Switch):
                switches.append(item)
            else:
                found.append(item)
    found = with_fill_changes(found, old, new)
    groups: Groups[Hashable] = Groups()
    for ties in dict.fromkeys(each.ties for each in found):
        groups.join(ties)
    wholes = {each.change.name for each in found if whole(each.change.name) in each.ties}
    wholes |= _tie_users(old, new, kept_apart(forth, back), groups)
    for switch in switches:
        if switch.name in wholes:
            groups.join([switch.tie, whole(switch.name)])
    switches += [Switch(whole(name), name, new.space.mask()) for name in sorted(wholes)]
    return _gathered(found, switches, groups)


def _tie_users(old: State, new: State, apart: set[str], groups: Groups[Hashable]) -> set[str]:
    """Tie each name to the changes without which its old or its new definition cannot be computed."""
    tied = apart | ({TOTAL} if meaning(old.total) != meaning(new.total) else set())
    for state, other in ((old, new), (new, old)):
        for name, needs in state.needs.items():
            ties = [whole(need) for need in needs if need in apart]
            ties += map(layout, _relaid(name, state, other))
            if ties:
                tied.add(name)
                groups.join([whole(name), *ties])
    return tied


def _relaid(name: str, state: State, other: State) -> set[str]:
    """The axes whose changed members a name adds up or picks from, and those that the other state lacks."""

    def members(side: State, axis: str, label: str = "") -> object:
        if axis == "year" and not label:
            return side.space.years, side.run.years, side.space.first_year
        found = side.space.axes.get(axis)
        return {member for member in identities(found) if not label or label in member} if found else None

    used = {(axis, "") for axis in state.shapes[name].axes if axis not in other.space.axes}
    if name in state.method.inputs and state.method.inputs[name].shares:
        used.add((state.method.inputs[name].shares, ""))
    for part in walk(state.formulas[name]) if name in state.formulas else ():
        if isinstance(part, Apply) and part.axis:
            used.add((part.axis, part.member))
    return {axis for axis, label in used if members(state, axis, label) != members(other, axis, label)}


def _gathered(found: list[Found], switches: list[Switch], groups: Groups[Hashable]) -> list[Edit]:
    members: dict[Hashable, list[Found]] = {}
    about: dict[str, set[Hashable]] = {}
    for each in (each for each in found if each.ties):
        members.setdefault(key := id(groups.of(each.ties[0])), []).append(each)
        if not each.follows:
            about.setdefault(each.change.name, set()).add(key)
    # A new source goes with the new value, if it is plain which edit that is.
    for each in (each for each in found if not each.ties):
        homes = about.get(each.change.name, set())
        members.setdefault(next(iter(homes)) if len(homes) == 1 else each.change.name, []).append(each)
    turned: dict[Hashable, list[Switch]] = {}
    for switch in switches:
        turned.setdefault(id(groups.of(switch.tie)), []).append(switch)
    edits = [Edit(tuple(sorted(some, key=_order)), tuple(turned.get(key, ()))) for key, some in members.items()]
    return sorted(edits, key=lambda edit: _order(edit.found[0]))


def _order(found: Found) -> tuple[object, ...]:
    change = found.change
    return change.kind in _MOVING, change.name, change.kind, sorted(change.cells.items()), change.new is not None
