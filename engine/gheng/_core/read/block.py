"""A value block: the one form in which defaults, data, overrides and published figures give cells."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal, NamedTuple, get_args

from gheng._core.errors import Lines, Place, fault
from gheng._core.read.fills import Fill, fills_of
from gheng._core.read.yaml import Map, spec_of

TABLE_KEYS: tuple[str, ...] = ("file", "sheet", "range", "encoding", "decimal", "zero", "blank")
TABLE_KEYS += ("column", "columns", "filter", "labels", "unlisted", "ignore")

Role = Literal["default", "value", "set", "override", "published", "guide"]
Remark = Literal["source", "note", "assumption", "unchecked", "fitted", "reason", "evidence"]
_REMARKS = get_args(Remark)


class Ends(NamedTuple):
    low: float
    high: float
    lines: Lines


class Uncertainty(NamedTuple):
    """A 95 % interval as it is stated. The analysis that uses it finds its faults."""

    lines: Lines
    distribution: str = ""
    percent: float | Ends | None = None
    low: float | None = None
    high: float | None = None
    shared: tuple[str, ...] = ()
    independent: tuple[str, ...] = ()
    remarks: Mapping[Remark, str] = {}

    @property
    def place(self) -> Place:
        return self.lines.place


class Block(NamedTuple):
    name: str
    role: Role
    place: Place
    lines: Lines
    spec: Map  # for the readers of its cells alone
    folder: Path  # where its table's path starts
    unit: str | None
    by: tuple[str, ...]
    selection: Mapping[str, tuple[str, ...]]  # its `at`
    has_cells: bool
    has_table: bool
    default_node: str  # the node that gives a computed default
    fills: tuple[Fill, ...]
    multiplies: bool  # its cells are `times`
    methods: tuple[str, ...]
    remarks: Mapping[Remark, str]
    uncertainty: Uncertainty | None
    filled_uncertainty: Uncertainty | None
    alternative: str  # the word that a doubtful default might as well be
    listing: str = ""  # the axis whose table it reads, where it names none itself
    inherited: frozenset[str] = frozenset()  # the axes for which that table's entry gives columns or labels
    faulty_lines: frozenset[int] = frozenset()  # of that table; they were reported, and are passed over

    @property
    def keys_named(self) -> set[str]:
        """The axes and choices that its keys name."""
        return {*self.by, *self.selection, *self.spec.section("columns"), *self.spec.section("labels")} - self.inherited


def block_of(name: str, role: Role, spec: Map, place: Place, folder: Path) -> Block:
    at = spec.get("at")
    return Block(
        name=name,
        role=role,
        place=place,
        lines=spec.places,
        spec=spec,
        folder=folder,
        unit=spec.text("unit") if "unit" in spec else None,
        by=spec.texts("by"),
        selection={axis: at.texts(axis) for axis in at} if at else {},
        has_cells="value" in spec or "table" in spec or "times" in spec,
        has_table="table" in spec,
        default_node=spec.text("node") if role == "default" else "",
        fills=fills_of(spec),
        multiplies="times" in spec,
        methods=spec.texts("methods"),
        remarks=_remarks_of(spec),
        uncertainty=uncertainty_of(spec),
        filled_uncertainty=uncertainty_of(spec, "filled_uncertainty"),
        alternative=spec.text("alternative"),
    )


def blocks_of(name: str, role: Role, entry: Any, place: Place, folder: Path) -> list[Block]:
    return [block_of(name, role, spec, start, folder) for spec, start in specs_of(entry, place)]


def specs_of(entry: Any, place: Place) -> list[tuple[Map, Place]]:
    """An entry is a bare value, a block or a list of blocks."""
    if isinstance(entry, list):
        return [(item, item.place) for item in entry]
    return [(entry if isinstance(entry, Map) else spec_of(place, {"value": entry}), place)]


def guide_of(block: Block, fill: Fill) -> Block | None:
    """The older series or the surrogate, where a fill gives it as a block."""
    return block_of(block.name, "guide", fill.guide, fill.place, block.folder) if fill.guide is not None else None


def uncertainty_of(owner: Map, key: str = "uncertainty") -> Uncertainty | None:
    if (spec := owner.get(key)) is None:
        return None
    percent = spec.get("percent")
    return Uncertainty(
        lines=spec.places,
        distribution=spec.text("distribution"),
        percent=Ends(percent["low"], percent["high"], percent.places) if isinstance(percent, Map) else percent,
        low=spec.get("low"),
        high=spec.get("high"),
        shared=spec.texts("shared"),
        independent=spec.texts("independent"),
        remarks=_remarks_of(spec),
    )


def _remarks_of(spec: Map) -> dict[Remark, str]:
    return {key: spec.text(key) for key in _REMARKS if key in spec}


def refuse_misused_keys(block: Block) -> None:
    spec = block.spec
    ways = [key for key in ("value", "table", "times") if key in spec] + (["node"] if block.default_node else [])
    if len(ways) > 1:
        raise fault("bad-block", f"{block.name} has both {ways[0]} and {ways[1]}", spec.at(ways[1]), "keep one")
    if not ways and not (block.role == "value" and (block.fills or block.uncertainty)):
        raise fault("bad-block", f"{block.name} has no value", block.place, "give it a value or a table")
    if block.multiplies and block.unit not in (None, "1"):
        raise fault(
            "bad-block", "times is a pure number, and has no unit", spec.at("unit"), "write 0.8 for a fifth less"
        )
    if block.filled_uncertainty and not block.fills:
        raise fault("bad-block", "filled_uncertainty goes with fill", spec.at("filled_uncertainty"))
    if not block.has_table and (key := next(filter(spec.__contains__, TABLE_KEYS), None)):
        raise fault("bad-block", f"{key} goes with a table", spec.at(key))
