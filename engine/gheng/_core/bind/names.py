"""Decides which of a dataset's blocks a method takes, so that a misspelt name is never ignored."""

import re
from functools import cache

from gheng._core.errors import Log, did_you_mean, suggest
from gheng._core.read.block import Block
from gheng._core.read.definitions import Method
from gheng._core.read.files import BUNDLED, bundled_names

_INPUTS = r"(?m)^inputs:.*\n((?:[ #].*\n?|\n)*)"
_NAME = r"(?m)^  (\w+):"


@cache
def bundled_inputs() -> frozenset[str]:
    """The inputs of all bundled methods. Scanning their text takes a hundredth of the time that reading them would."""
    texts = (path.read_text("utf-8") for path in (BUNDLED / "methods").rglob("*.yaml"))
    return frozenset(
        name for text in texts for section in re.findall(_INPUTS, text) for name in re.findall(_NAME, section)
    )


@cache
def _bundled_methods() -> list[str]:
    return bundled_names("method")


def takes(method: Method, block: Block, log: Log) -> bool:
    name, scope = block.name, block.methods
    if scope and not set(scope).intersection(method.lineage):
        for other in (other for other in scope if other not in _bundled_methods()):
            if help := did_you_mean(other, method.lineage):
                log.warn(
                    "other-method",
                    f"{name} is not used: it is for the method {other}",
                    block.lines.at("methods"),
                    help,
                    name,
                )
        return False
    if name in method.broken:
        return False
    item = method.inputs.get(name)
    if block.role == "override":
        if name in method.nodes or (item and item.default_nodes):
            return True
        help = "give it under values" if item else suggest(name, method.nodes, "name a computed node")
        log.error("unknown-name", f"{method.name} computes no node {name} to override", block.lines.at("node"), help)
    elif item or (name in method.nodes and not block.has_cells and not block.fills):
        return True
    elif block.role == "value" and name in method.retired:
        log.warn(
            "other-method", f"{name} is unused: {method.name} no longer takes it as an input", block.place, name=name
        )
    elif name in method.nodes:
        log.error(
            "computed-node",
            f"{name} is computed, so it cannot be given",
            block.place,
            "pin it under overrides, with a reason",
        )
    elif block.role == "value" and not scope and name in bundled_inputs():
        help = suggest(name, method.inputs, "mark it with methods: [...] to say where it applies")
        log.warn(
            "other-method",
            f"{name} is unused: it is an input of another method, not of {method.name}",
            block.place,
            help,
            name,
        )
    else:
        help = suggest(name, method.inputs, f"gheng list {method.name} shows its inputs")
        log.error("unknown-name", f"{method.name} has no input {name}", block.place, help)
    return False
