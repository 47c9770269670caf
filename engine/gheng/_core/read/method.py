"""Reads a method file, with what it includes and extends."""

import re
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar

from gheng._core.errors import Log, Place, fault, suggest
from gheng._core.language.formula import Formula
from gheng._core.read.block import block_of, specs_of, uncertainty_of
from gheng._core.read.definitions import Check, Dimension, Input, Method, Node, Page, Summary
from gheng._core.read.document import Document, members_of, publications_of, read_document, refuse_loop, with_sources
from gheng._core.read.files import Files, Reference
from gheng._core.read.yaml import Map, spec_of

_T = TypeVar("_T")
_ABOUT_THE_DEFAULT = ("source", "uncertainty", "unchecked")


def read_method(reference: Reference, files: Files, log: Log) -> Method:
    return _read(files.find(reference, "method"), files, log, None, (), {})


def _read(
    path: Path, files: Files, log: Log, named_at: Place | None, chain: tuple[Path, ...], written: dict[str, Map]
) -> Method:
    """`written` gathers the YAML of each input, since a variant may restate only some of its keys."""
    refuse_loop(path, chain, named_at)
    top = read_document(path, "method", files, log, named_at)
    spec = top.spec
    base = Method("", "", spec.place)
    if "extends" in spec:
        parent = files.find(spec.text("extends"), "method", path.parent, spec.at("extends"))
        base = _read(parent, files, log, spec.at("extends"), (*chain, path), written)
    documents = list(_with_includes(top, files, log, (*chain, path), set()))
    own = _Definitions(base, written, log)
    for document in documents:
        own.add(document)
    removed = spec.texts("remove")
    for name in removed:
        if name not in (known := [*base.inputs, *base.nodes, *base.checks, *base.broken]):
            log.error(
                "unknown-name",
                f"there is no {name} to remove",
                spec.at("remove"),
                suggest(name, known, "remove needs extends"),
            )
    removed += _orphans(base, own, spec, removed)
    broken = base.broken.union(*(document.broken for document in documents))
    inputs = _without(base.inputs, {*own.nodes, *removed, *broken}) | own.inputs
    nodes = _without(base.nodes, {*own.inputs, *removed, *broken}) | own.nodes
    gone = set(removed).difference(inputs, nodes)
    outputs = {name: spec["outputs"].at(i) for i, name in enumerate(spec.texts("outputs"))}
    added = {*own.inputs, *own.nodes}.difference(base.inputs, base.nodes)
    return Method(
        name=spec.text("method"),
        title=spec.text("title", spec.text("method")),
        place=spec.at("method"),
        lineage=(spec.text("method"), *base.lineage),
        sources=own.sources,
        dimensions={**base.dimensions, **own.dimensions},
        inputs={name: it._replace(weight="") if it.weight in gone else it for name, it in inputs.items()},
        nodes={name: it._replace(weight="") if it.weight in gone else it for name, it in nodes.items()},
        checks=_without(base.checks, removed) | own.checks,
        categories={**base.categories, **own.categories},
        outputs=outputs or _without(base.outputs, removed),
        summary=_summary(spec["summary"]) if "summary" in spec else base.summary,
        retired=base.retired.union(base.inputs).difference(inputs),
        broken=broken,
        layout=(spec.text("layout"), path.parent, spec.at("layout")) if "layout" in spec else base.layout,
        rules=(spec.text("rules"), path.parent, spec.at("rules")) if "rules" in spec else base.rules,
        path=path,
        added=frozenset(added if base.lineage else ()),
        version=spec.text("version"),
        page=_page(spec["page"]) if "page" in spec else _inherited(base.page, removed),
    )


def _orphans(base: Method, own: "_Definitions", spec: Map, removed: Collection[str]) -> tuple[str, ...]:
    """What the extended method computes or checks from a removed name, and the variant has no use for.

    It goes too, so that a variant keeps working when the method that it extends gains a node.
    """
    if not removed:
        return ()
    items: dict[str, Input | Node] = {**base.inputs, **base.nodes, **own.inputs, **own.nodes}
    needs = {name: item.inputs if isinstance(item, Node) else item.default_nodes for name, item in items.items()}
    outputs = spec.texts("outputs") or _without(base.outputs, removed) or own.nodes
    kept, waiting = (
        set[str](),
        [*outputs, *own.inputs, *own.nodes, *(n for c in own.checks.values() for n in _words_in(c))],
    )
    while waiting:
        if (name := waiting.pop()) not in kept and name not in removed:
            kept.add(name)
            waiting += needs.get(name, ())
    gone = set(removed).difference(own.inputs, own.nodes)
    while more := {
        name for name in needs if name not in kept and name not in gone and not gone.isdisjoint(needs[name])
    }:
        gone |= more
    return (*gone, *(name for name, check in base.checks.items() if not gone.isdisjoint(_words_in(check))))


def _words_in(check: Check) -> list[str]:
    return re.findall(r"\w+", check.formula.text)


def _without(entries: Mapping[str, _T], names: Collection[str]) -> dict[str, _T]:
    return {name: entry for name, entry in entries.items() if name not in names}


def _with_includes(
    top: Document, files: Files, log: Log, chain: tuple[Path, ...], seen: set[Path]
) -> Iterator[Document]:
    for position, name in enumerate(top.spec.texts("include")):
        place = top.spec["include"].at(position)
        path = files.find(name, "method", top.path.parent, place)
        refuse_loop(path, chain, place)
        if path not in seen:
            seen.add(path)
            part = read_document(path, "method", files, log, place, part=True)
            if key := next((key for key in ("extends", "remove") if key in part.spec), None):
                raise fault(
                    "bad-definition",
                    f"an included file cannot have {key}",
                    part.spec.at(key),
                    f"it is included at {place}",
                )
            yield from _with_includes(part, files, log, (*chain, path), seen)
    yield top


class _Definitions:
    """What a file and its includes define."""

    def __init__(self, base: Method, written: dict[str, Map], log: Log) -> None:
        self.base, self.written, self.log = base, written, log
        self.sources = base.sources
        self.categories: dict[str, str] = {}
        self.dimensions: dict[str, Dimension] = {}
        self.inputs: dict[str, Input] = {}
        self.nodes: dict[str, Node] = {}
        self.checks: dict[str, Check] = {}

    def add(self, document: Document) -> None:
        spec = document.spec
        self.sources = with_sources(self.sources, publications_of(spec), self.log)
        self.categories.update({code: str(title) for code, title in spec.section("categories").items()})
        for name, entry, place in _entries(spec, "dimensions"):
            dimension = self._dimension(name, entry, place)
            if name not in self.dimensions or self.dimensions[name].members != dimension.members:
                self._claim(name, place, self.dimensions)
                self.dimensions[name] = dimension
        for name, entry, place in _entries(spec, "inputs"):
            self._claim(name, place, self.inputs, self.nodes)
            self.inputs[name] = self._input(name, entry, place, document.path.parent)
        for name, entry, place in _entries(spec, "nodes"):
            self._claim(name, place, self.inputs, self.nodes)
            self.nodes[name] = _node(name, entry, place)
        for name, entry, place in _entries(spec, "checks"):
            self._claim(name, place, self.checks)
            self.checks[name] = _check(name, entry, place)

    def _claim(self, name: str, place: Place, *taken: Mapping[str, Dimension | Input | Node | Check]) -> None:
        for entries in taken:
            if name in entries:
                help = f"it is also defined at {entries[name].place}; to replace a definition, extend the method"
                self.log.error("given-twice", f"{name} is defined twice", place, help)

    def _dimension(self, name: str, entry: Any, place: Place) -> Dimension:
        if not isinstance(entry, Map):
            return Dimension(tuple(map(str, entry)), place)
        if ("members" in entry) == ("add" in entry):
            raise fault(
                "bad-definition",
                f"{name} needs either members or add",
                place,
                "members lists them all; add is for a variant",
            )
        if "members" in entry:
            return Dimension(entry.texts("members"), place, "covered" in entry)
        if not (old := self.base.dimensions.get(name)):
            help = suggest(name, self.base.dimensions, "add needs extends; a new axis lists its members")
            raise fault("unknown-name", f"there is no axis {name} to add to", place, help)
        added, kinds = members_of(entry["add"]), [member for member in old.members if member not in old.kinds]
        for _, kind in added:
            if kind and kind not in kinds:
                raise fault("unknown-member", f"{name} has no kind {kind}", entry.at("add"), suggest(kind, kinds))
        members = (*old.members, *(member for member, _ in added))
        of_a_kind = {member: kind for member, kind in added if kind}
        return Dimension(members, place, old.covers_given or "covered" in entry, {**old.kinds, **of_a_kind})

    def _input(self, name: str, spec: Map, place: Place, folder: Path) -> Input:
        old = self.base.inputs.get(name)
        inherited = (*old.choices, *old.dropped_choices) if old else ()
        if old and ("unit" in spec or "choices" in spec):
            self._report_lost_guards(name, spec, place)
            old = None
        if old:
            dropped = ("default", *_ABOUT_THE_DEFAULT) if "default" in spec else ()
            spec = spec_of(place, _without(self.written[name], dropped), spec)
        self.written[name] = spec
        about = {key: spec[key] for key in _ABOUT_THE_DEFAULT if key in spec}
        if "default" in spec.lines:
            defaults = [
                block_of(name, "default", spec_of(start, about, own), start, folder)
                for own, start in specs_of(spec["default"], spec.at("default"))
            ]
        else:
            restated = {key: value for key, value in about.items() if key in spec.lines}
            defaults = [
                block_of(name, "default", spec_of(block.place, block.spec, restated), block.place, block.folder)
                for block in (old.defaults if old else ())
            ]
        amount, dims = spec.get("amount"), spec.texts("dims")
        listed = spec.texts("amount") if isinstance(amount, list) else ()
        return Input(
            name=name,
            place=place,
            lines=spec.places,
            title=spec.text("title"),
            note=spec.text("note"),
            unit=spec.text("unit"),
            source=spec.text("source"),
            choices=spec.texts("choices"),
            dropped_choices=tuple(word for word in inherited if word not in spec.texts("choices")),
            dims=dims,
            min=spec.get("min"),
            max=spec.get("max"),
            amount=amount is True,
            adds_over=tuple(axis for axis in dims if axis != "year") if amount is True else listed,
            shares=spec.text("shares"),
            absent=spec.text("absent"),
            defaults=tuple(defaults),
            uncertainty=uncertainty_of(spec),
            weight=spec.text("weight"),
        )

    def _report_lost_guards(self, name: str, spec: Map, place: Place) -> None:
        for key in ("amount", "shares"):
            if self.written[name].get(key) and key not in spec:
                help = (
                    f"an input that is restated with a unit loses its other keys; leave out the unit, or repeat {key}"
                )
                self.log.warn(
                    "guard-lost", f"{name} is restated without {key}, which keeps it from being miscounted", place, help
                )


def _entries(spec: Map, key: str) -> list[tuple[str, Any, Place]]:
    section = spec.get(key) or Map(spec.place)
    if isinstance(section, list):
        return [(entry.text("formula"), entry, entry.place) for entry in section]
    return [(name, entry, section.at(name)) for name, entry in section.items()]


def formula_of(spec: Map, key: str = "formula") -> Formula:
    return Formula(spec.text(key), spec.at(key), key)


def _node(name: str, spec: Map, place: Place) -> Node:
    fitted = spec.section("fitted_in")
    return Node(
        name=name,
        place=place,
        lines=spec.places,
        title=spec.text("title"),
        note=spec.text("note"),
        unit=spec.text("unit"),
        source=spec.text("source"),
        inputs=spec.texts("inputs"),
        formula=formula_of(spec),
        applies_if=formula_of(spec, "applies_if") if "applies_if" in spec else None,
        otherwise=spec.text("otherwise"),
        fitted_in={used: (fitted.text(used), fitted.at(used)) for used in fitted},
        dims=spec.texts("dims") if "dims" in spec else None,
        category=spec.text("category"),
        gas=spec.text("gas"),
        uncertainty=uncertainty_of(spec),
        unchecked=spec.text("unchecked") if "unchecked" in spec else None,
        weight=spec.text("weight"),
    )


def _check(name: str, spec: Map, place: Place) -> Check:
    return Check(
        name=name,
        place=place,
        lines=spec.places,
        inputs=spec.texts("inputs") if "inputs" in spec else None,
        formula=formula_of(spec),
        title=spec.text("title"),
        message=spec.text("message"),
        level=spec.text("level", "error"),
        source=spec.text("source"),
    )


def _summary(spec: Map) -> Summary:
    weights = dict(spec.section("weights"))
    return Summary(spec.text("total"), weights, spec.text("weighting"), spec.place, spec.text("headline"))


def _page(spec: Map) -> Page:
    by, results, totals, stated, across = map(spec.texts, ("by", "results", "totals", "stated", "across"))
    signatures = spec.texts("signatures") if "signatures" in spec else Page().signatures
    return Page(spec.text("title"), by, results, totals, stated, across, signatures, spec.place)


def _inherited(page: Page, removed: Collection[str]) -> Page:
    by, results, totals, stated = (
        tuple(name for name in names if name not in removed)
        for names in (page.by, page.results, page.totals, page.stated)
    )
    return page._replace(by=by, results=results, totals=totals, stated=stated, place=None)
