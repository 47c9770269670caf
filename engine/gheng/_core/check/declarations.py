"""Checks of what a method declares, apart from its formulas."""

from collections import Counter
from collections.abc import Collection, Iterable

from gheng._core.errors import Log, Place, suggest
from gheng._core.language.parser import RESERVED
from gheng._core.language.units import ONE, parse_unit
from gheng._core.read.categories import holds, paths_of
from gheng._core.read.definitions import Input, Method, source_key


def check_declarations(method: Method, log: Log) -> None:
    names = {*method.inputs, *method.nodes, *method.broken}
    axes = {"year", *method.dimensions}
    for axis, dimension in method.dimensions.items():
        if axis in ("year", "node", "value", "unit", "note"):
            log.error(
                "bad-definition", f"{axis} cannot be declared as an axis", dimension.place, "datasets give the years"
            )
        refuse_repeats(dimension.members, dimension.place, log)
    for item in method.definitions:
        if item.name in axes or item.name in RESERVED:
            log.error("bad-definition", f"{item.name} is an axis or an operator, so it cannot name a value", item.place)
        _refer("axis", item.dims or (), axes, item.lines.at("dims"), log)
        if "source" in item.lines:
            _refer("source", [source_key(item.source)], method.sources, item.lines.at("source"), log)
        if item.weight:
            _refer("node or input", [item.weight], names, item.lines.at("weight"), log)
    for item in method.inputs.values():
        _check_input(item, method, names, log)
    for node in method.nodes.values():
        if node.category and method.categories:
            _refer("category", [node.category], method.categories, node.lines.at("category"), log)
    _report_overlapping_categories(method, log)
    for name, place in method.outputs.items():
        _refer("node", [name], names, place, log)
    summary = method.summary
    named = filter(None, [summary.total, summary.headline, summary.weighting, *summary.weights.values()])
    _refer("node or input", named, names, summary.place, log)
    if (page := method.page).place:
        _refer("node or input", (*page.results, *page.totals), names, page.place, log)
        _refer("input", page.stated, method.inputs, page.place, log)
        _refer("choice", page.by, [name for name, item in method.inputs.items() if item.choices], page.place, log)
        _refer("axis", page.across, method.dimensions, page.place, log)


def _report_overlapping_categories(method: Method, log: Log) -> None:
    tagged = [node for node in method.nodes.values() if node.category]
    held: dict[tuple[str, ...], set[int]] = {}
    for position, node in enumerate(tagged):
        for path in paths_of(node.category):
            for length in range(1, len(path) + 1):
                held.setdefault(path[:length], set()).add(position)
    for outer in tagged:
        within = sorted({position for path in paths_of(outer.category) for position in held.get(path, ())})
        below = (tagged[position] for position in within if not holds(tagged[position].category, outer.category))
        if inner := next((node for node in below if node.gas == outer.gas or not (node.gas and outer.gas)), None):
            message = f"{outer.name} has the category {outer.category}, which holds {inner.category} of {inner.name}"
            help = "summaries add up both, so a subtotal would count twice; tag only the parts, each with its own code"
            log.warn("category-overlap", message, outer.lines.at("category"), help, outer.name)


def refuse_repeats(words: Collection[str], place: Place, log: Log) -> None:
    for word, count in Counter(words).items() if len(set(words)) < len(words) else ():
        if count > 1:
            log.error("given-twice", f"{word} is listed twice", place)


def _refer(kind: str, words: Iterable[str], known: Collection[str], place: Place | None, log: Log) -> None:
    for word in words:
        if word not in known:
            log.error(
                "unknown-name",
                f"there is no {kind} '{word}'",
                place,
                suggest(word, sorted(known)) or f"declare the {kind}",
            )


def _check_input(item: Input, method: Method, names: set[str], log: Log) -> None:
    at = item.lines.at
    if bool(item.unit) == bool(item.choices):
        old = names - method.added if item.name in method.added else ()
        help = suggest(item.name, sorted(old), "a pure number has unit: 1")
        log.error("bad-definition", f"{item.name} needs either a unit or choices", item.place, help)
    for key in ("min", "max", "amount", "shares", "absent", "weight"):
        if item.choices and key in item.lines:
            log.error("bad-definition", f"{item.name} is a choice, so it cannot have {key}", at(key))
    refuse_repeats(item.choices, at("choices"), log)
    if item.min is not None and item.max is not None and item.min > item.max:
        log.error("bad-definition", f"the min of {item.name} is above its max", at("min"))
    _refer(f"axis of {item.name} called", item.adds_over, item.dims, at("amount"), log)
    if item.shares:
        _refer(f"axis of {item.name} called", [item.shares], item.dims, at("shares"), log)
        with log.catching(at("unit")):
            if parse_unit(item.unit or "1").quantity != ONE.quantity:
                log.error("unit-mismatch", f"{item.name} holds shares, so its unit must be 1 or %", at("unit"))
    for block in item.defaults:
        if block.default_node:
            _refer("node", [block.default_node], names, block.lines.at("node"), log)
        if block.alternative:
            _refer(f"word of {item.name} called", [block.alternative], item.choices, block.lines.at("alternative"), log)
        if "source" in block.lines:
            _refer("source", [source_key(block.remarks["source"])], method.sources, block.lines.at("source"), log)
