"""A method as typed records. Nothing outside the reader looks into its YAML."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from gheng._core.errors import Lines, Place, fault, suggest
from gheng._core.language.formula import Formula
from gheng._core.read.block import Block, Uncertainty

ALL = "all"  # the group of all regions or farms


class Publication(NamedTuple):
    title: str
    url: str
    note: str
    place: Place
    stated: Mapping[str, str]  # all that is said of it, by key


class Dimension(NamedTuple):
    members: tuple[str, ...]
    place: Place
    covers_given: bool = False
    kinds: Mapping[str, str] = {}  # of the members that a variant added


class Input(NamedTuple):
    name: str
    place: Place
    lines: Lines
    title: str
    note: str = ""
    unit: str = ""
    source: str = ""
    choices: tuple[str, ...] = ()
    dropped_choices: tuple[str, ...] = ()  # those of an extended method, which its formulas and tables may still name
    dims: tuple[str, ...] = ()
    min: float | None = None
    max: float | None = None
    amount: bool = False  # it adds up along every axis but the year
    adds_over: tuple[str, ...] = ()  # the method's axes along which it adds up
    shares: str = ""
    absent: str = ""
    defaults: tuple[Block, ...] = ()
    uncertainty: Uncertainty | None = None
    weight: str = ""  # as a node's

    @property
    def default_nodes(self) -> tuple[str, ...]:
        return tuple([block.default_node for block in self.defaults if block.default_node])

    @property
    def bounds(self) -> tuple[float, float]:
        """The lowest and the highest value that it may be given."""
        lowest = 0.0 if self.shares else float("-inf")
        return lowest if self.min is None else self.min, float("inf") if self.max is None else self.max


class Node(NamedTuple):
    name: str
    place: Place
    lines: Lines
    title: str
    note: str
    unit: str
    source: str
    inputs: tuple[str, ...]
    formula: Formula
    applies_if: Formula | None = None
    otherwise: str = ""
    fitted_in: Mapping[str, tuple[str, Place]] = {}
    dims: tuple[str, ...] | None = None
    category: str = ""
    gas: str = ""
    uncertainty: Uncertainty | None = None
    unchecked: str | None = None
    weight: str = ""  # the amount by which a rate is averaged over regions or farms

    @property
    def choices(self) -> tuple[str, ...]:
        """None, since a formula gives numbers."""
        return ()


class Check(NamedTuple):
    name: str
    place: Place
    lines: Lines
    inputs: tuple[str, ...] | None
    formula: Formula
    title: str
    message: str
    level: str
    source: str


class Summary(NamedTuple):
    """How the nodes that have a category add up."""

    total: str = ""
    weights: Mapping[str, str] = {}  # for each gas, the name that turns it into the total's unit
    weighting: str = ""  # the choice behind the weights
    place: Place | None = None
    headline: str = ""  # the node that a report leads with, if not the total


class Page(NamedTuple):
    """What is on the page of one farm or region."""

    title: str = ""
    by: tuple[str, ...] = ()  # the choices that split its results
    results: tuple[str, ...] = ()
    totals: tuple[str, ...] = ()  # on the index
    stated: tuple[str, ...] = ()  # inputs that stand at its head
    across: tuple[str, ...] = ()  # the axes that head the columns of inputs, beside the further ones
    signatures: tuple[str, ...] = ("Signed",)
    place: Place | None = None  # None in a variant that takes it over, and may lack some of its names


class Method(NamedTuple):
    name: str
    title: str
    place: Place
    lineage: tuple[str, ...] = ()  # its own name, then those of the methods that it extends
    sources: Mapping[str, Publication] = {}
    dimensions: Mapping[str, Dimension] = {}
    inputs: Mapping[str, Input] = {}
    nodes: Mapping[str, Node] = {}
    checks: Mapping[str, Check] = {}
    categories: Mapping[str, str] = {}  # the title of each code; see categories.py
    outputs: Mapping[str, Place] = {}
    summary: Summary = Summary()
    retired: frozenset[str] = frozenset()  # inputs of an extended method that this one removed or computes
    broken: frozenset[str] = frozenset()  # names whose definitions have faults that were already reported
    layout: tuple[str, Path, Place] | None = None  # its name, the folder that the name starts from, and where it stands
    rules: tuple[str, Path, Place] | None = None  # of quality control, named in the same way
    path: Path = Path()
    added: frozenset[str] = frozenset()  # the names that a variant has, and the method that it extends has not
    version: str = ""
    page: Page = Page()

    @property
    def definitions(self) -> list[Input | Node]:
        return [*self.inputs.values(), *self.nodes.values()]

    def definition(self, name: str) -> Input | Node:
        if found := self.inputs.get(name) or self.nodes.get(name):
            return found
        help = suggest(name, [*self.nodes, *self.inputs], f"gheng list {self.name} shows its names")
        raise fault("unknown-name", f"{self.name} has no node or input {name}", help=help)


def source_key(citation: str) -> str:
    """The key of `sources` that a citation starts with."""
    return citation.replace(",", " ").replace(";", " ").replace(":", " ").partition(" ")[0]
