"""Finds the changes that are not values: formulas, units, axes, checks and citations."""

from collections.abc import Hashable, Iterator, Mapping
from itertools import zip_longest

from gheng._core.arrays.axes import CASE, Axis
from gheng._core.arrays.naming import year_ranges
from gheng._core.errors import Place
from gheng._core.language.operators import OPERATORS
from gheng._core.language.tree import Apply, Expr, Number
from gheng._core.language.units import parse_unit
from gheng._core.read.definitions import Input, Method, Node, Publication
from gheng._features.diff.bridge import identities
from gheng._features.diff.change import MADE, Change, Found, cells_text, interval_fields, layout, plain, whole
from gheng._features.diff.state import TOTAL, State
from gheng._output.equation import Equation, equation_of

_SHAPING = ("choices", "dims", "amount", "shares")
_CHAINS = {"+": "+-", "-": "+-", "*": "*/", "/": "*/"}


def meaning(expr: Expr) -> str:
    """A text that is the same for formulas that differ only in layout, or in the order of terms or factors."""
    match expr:
        case Number(value, unit):
            parsed = parse_unit(unit or "1")
            return f"{value!r} {parsed.scale!r} {sorted(parsed.quantity.items())}"
        case Apply(op) if op in _CHAINS:
            return f"({' '.join(sorted(_links(expr, _CHAINS[op])))})"
        case Apply(op, args, axis, member):
            parts = [meaning(arg) for arg in args]
            return f"{op}({', '.join(sorted(parts) if OPERATORS[op].commutes else parts)})[{axis}={member}]"
    return repr(expr)


def _links(expr: Expr, signs: str) -> list[str]:
    if not (isinstance(expr, Apply) and expr.op in signs):
        return [signs[0] + meaning(expr)]
    left, right = expr.args
    return _links(left, signs) + (_links(right, signs) if expr.op == signs[0] else [expr.op + meaning(right)])


def definition_changes(old: State, new: State) -> Iterator[Found]:
    """What `--by` has made of a node changes with that node."""
    made_from = {**old.run.made_from, **new.run.made_from}
    for found in _as_defined(old, new):
        if (origin := made_from.get(found.change.name)) is None:
            yield found
        elif found.ties:
            yield Found(found.change._replace(kind=MADE), (*found.ties, whole(origin)), follows=True)


def _as_defined(old: State, new: State) -> Iterator[Found]:
    for axis in sorted({*old.space.axes, *new.space.axes} - {CASE}):
        yield from _year_changes(old, new) if axis == "year" else _axis_changes(axis, old, new)
    before, after = ({item.name: item for item in state.method.definitions} for state in (old, new))
    for name in sorted({*before, *after}):
        if name in before and name in after and type(before[name]) is type(after[name]):
            yield from _changed(before[name], after[name], old, new)
            continue
        for state, items in ((old, before), (new, after)):
            if name in items:
                yield _one_sided(items[name], state, added=state is new)
    yield from _check_changes(old, new)
    yield from _listing_changes(old, new)
    yield from _acceptance_changes(old, new)


def _year_changes(old: State, new: State) -> Iterator[Found]:
    """Those that results show, and the one from which `cumulative` adds."""
    for state, other in ((old, new), (new, old)):
        if text := ", ".join(year_ranges(year for year in state.run.years if year not in other.run.years)):
            was, now = (None, text) if state is new else (text, None)
            yield Found(Change("years", "year", was, now, _listed_at(new.space.axes["year"], new)), (layout("year"),))
    was, now = (str(state.space.first_year or "") for state in (old, new))
    if was and now and was != now and old.run.years[0] == new.run.years[0]:
        place = next(d.lines.at("years") for d in new.run.datasets if d.years and str(d.years.start) == now)
        yield Found(Change("years", "year", was, now, str(place), note="the first of any dataset"), (layout("year"),))


def _axis_changes(name: str, old: State, new: State) -> Iterator[Found]:
    for state, other in ((old, new), (new, old)):
        if not (axis := state.space.axes.get(name)):
            continue
        theirs = other.space.axes.get(name)
        had = set(identities(theirs)) if theirs else set()
        covered = [member for member in identities(axis) if member not in had]
        known = had.union(_declared(name, other))
        uncovered = [member for member in _declared(name, state) if member[0] in axis.uncovered and member not in known]
        for members, note in ((covered, ""), (uncovered if theirs else [], "not covered")):
            if not members:
                continue
            kind = "members" if theirs else "axis"
            text = ", ".join(sorted(f"{member} ({its_kind})" if its_kind else member for member, its_kind in members))
            # The line to look at is the new list, also for what has left it.
            side = new if name in new.space.axes else old
            place = str(state.method.dimensions[name].place) if note else _listed_at(axis, side)
            was, now = (None, text) if state is new else (text, None)
            yield Found(Change(kind, name, was, now, place, note=note), (layout(name),))


def _declared(axis: str, state: State) -> list[tuple[str, str]]:
    """The method's own members with their kinds, whether or not the datasets cover them."""
    dimension = state.method.dimensions.get(axis)
    return [(member, dimension.kinds.get(member, "")) for member in dimension.members] if dimension else []


def _listed_at(axis: Axis, state: State) -> str:
    for dataset in reversed(state.run.datasets):
        if axis.name == "year" and dataset.years:
            return str(dataset.lines.at("years"))
        if listed := dataset.members.get(axis.name) or dataset.dimensions.get(axis.name):
            return str(listed.place)
    return str(state.method.dimensions[axis.name].place) if axis.name in state.method.dimensions else ""


def _one_sided(item: Input | Node, state: State, *, added: bool) -> Found:
    if isinstance(item, Node):
        kind, text, equation = "node", _written(item), equation_of(item.name, state.run)
    else:
        kind, text, equation = "input", item.title or item.name, None
    change = Change(kind, item.name, text, None, str(item.place), unit=item.unit, formulas=(equation, None))
    if added:
        change = change._replace(old=None, new=text, formulas=(None, equation))
    return Found(change, (whole(item.name),))


def _written(node: Node) -> str:
    guard = f"; applies if {node.applies_if}, otherwise {node.otherwise}" if node.applies_if else ""
    return f"{node.formula}{guard}"


def _changed(before: Input | Node, after: Input | Node, old: State, new: State) -> Iterator[Found]:
    name, was, now = after.name, _stated(before), _stated(after)

    def found(key: str, *ties: Hashable) -> Found:
        texts = was[key] or None, now[key] or None
        return Found(Change(key, name, *texts, str(after.lines.at(key))), ties)

    if isinstance(after, Node) and meaning(old.formulas[name]) != meaning(new.formulas[name]):
        equations = equation_of(name, old.run), equation_of(name, new.run)
        place = str(after.lines.at(_changed_key(*equations)))
        yield Found(Change("formula", name, was["formula"], now["formula"], place, formulas=equations), (whole(name),))
    if not same_unit(name, old, new):
        yield found("unit", whole(name))
    for key in was:
        if key not in ("formula", "unit") and was[key] != now[key]:
            yield found(key, whole(name)) if key in _SHAPING else found(key)


def _changed_key(before: Equation, after: Equation) -> str:
    """The key of the new node whose line is the one to look at."""
    if not after.guard or meaning(before.formula) != meaning(after.formula):
        return "formula"
    same_test = before.guard and meaning(before.guard.applies_if) == meaning(after.guard.applies_if)
    return "otherwise" if same_test else "applies_if"


def _stated(item: Input | Node) -> dict[str, str]:
    """What a definition says under each key that bears on its meaning."""
    fields: dict[str, object]
    if isinstance(item, Input):
        amount = "True" if item.amount else item.adds_over
        fields = {"choices": item.choices, "dims": item.dims, "amount": amount, "shares": item.shares}
        fields |= {"min": item.min, "max": item.max, "absent": item.absent}
    else:
        fields = {"formula": _written(item), "source": item.source, "category": item.category, "gas": item.gas}
        fields["fitted_in"] = {name: unit for name, (unit, _) in item.fitted_in.items()}
        fields |= {"uncertainty": interval_fields(item.uncertainty), "unchecked": item.unchecked}
    return {key: plain(value) for key, value in {"unit": item.unit, **fields, "weight": item.weight}.items()}


def _summary(method: Method) -> str:
    fields = {"total": method.summary.total, "weights": method.summary.weights, "weighting": method.summary.weighting}
    return plain({key: value for key, value in fields.items() if value})


def same_unit(name: str, old: State, new: State) -> bool:
    before, after = old.unit(name), new.unit(name)
    return before is after if before is None or after is None else before.same(after)


def _check_changes(old: State, new: State) -> Iterator[Found]:
    """Checks are matched by what they test, since those in a list have no names."""
    before, after = (
        {(meaning(state.run.checks[name]), check.level): check for name, check in state.method.checks.items()}
        for state in (old, new)
    )
    sides: dict[str, dict[bool, str]] = {}
    places = {}
    for checks, others in ((before, after), (after, before)):
        for (test, level), check in checks.items():
            if (test, level) not in others:
                name = "checks" if check.name == check.formula.text else check.name
                key = check.name if name == "checks" else name
                sides.setdefault(key, {})[checks is after] = f"{check.formula} ({level})"
                places[key] = name, str(check.place)
    for key in sorted(sides):
        yield Found(Change("check", places[key][0], sides[key].get(False), sides[key].get(True), places[key][1]))


def _listing_changes(old: State, new: State) -> Iterator[Found]:
    before, after = old.method, new.method
    for name in sorted(before.outputs.keys() ^ after.outputs.keys()):
        was, now = (None, name) if name in after.outputs else (name, None)
        yield Found(Change("output", name, was, now, str({**before.outputs, **after.outputs}[name])), follows=True)
    if _summary(before) != _summary(after):
        texts = _summary(before) or None, _summary(after) or None
        ties = (whole(TOTAL),) if before.summary.total != after.summary.total and old.total != new.total else ()
        yield Found(Change("summary", "summary", *texts, str(after.summary.place)), ties)
    cited, cites = _publications(old), _publications(new)
    for key in sorted(cited.keys() & cites.keys()):
        titles = [plain(f"{entry.title} {entry.url}") for entry in (cited[key], cites[key])]
        if titles[0] != titles[1]:
            yield Found(Change("publication", key, titles[0], titles[1], str(cites[key].place)))


def _acceptance_changes(old: State, new: State) -> Iterator[Found]:
    """An entry is known by its code and name, in whichever layer it stands."""
    before, after = _acceptances(old), _acceptances(new)
    for name in sorted(before.keys() | after.keys()):
        entries = before.get(name, {}), after.get(name, {})
        gone, come = ([text for text in own if text not in other] for own, other in (entries, entries[::-1]))
        for was, now in zip_longest(sorted(gone), sorted(come)):
            place = entries[1][now] if now else entries[0][was]
            yield Found(Change("accept", name, was, now, str(place)))


def _acceptances(state: State) -> dict[str, dict[str, Place]]:
    found: dict[str, dict[str, Place]] = {}
    for entry in (entry for dataset in state.run.datasets for entry in dataset.accepts):
        at = cells_text({axis: plain(labels) for axis, labels in sorted(entry.selection.items())})
        scope = (f" at {at}" if at else "") + (f" under {plain(entry.methods)}" if entry.methods else "")
        found.setdefault(entry.name or "warnings", {})[f"{entry.code}{scope} ({plain(entry.reason)})"] = entry.place
    return found


def _publications(state: State) -> Mapping[str, Publication]:
    entries = dict(state.method.sources)
    for dataset in state.run.datasets:
        entries |= dataset.sources
    return entries
