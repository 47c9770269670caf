"""Finds the notation keys that a dataset gives as factors, and that wipe out an amount which is there."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from gheng._core.arrays.naming import first_of
from gheng._core.bind.origins import NOBODY
from gheng._core.check.order import downstream, in_order
from gheng._core.errors import GhengError
from gheng._core.evaluate.evaluator import Evaluator
from gheng._core.evaluate.findings import Finding, Topic, finding
from gheng._core.evaluate.inputs import defaults_of, records_at
from gheng._core.evaluate.trace import Masks, Walk, reach
from gheng._core.language.operators import OPERATORS, Keys
from gheng._core.language.tree import Apply, Expr, walk
from gheng._core.states import KEY, KEY_NAMES, NO, VOID, Array


def keys_as_factors(evaluator: Evaluator, wanted: Masks) -> list[Finding]:
    evaluator.compute(upstream := in_order(wanted, evaluator.binding.needs))
    inputs = (name for name in upstream if name in evaluator.binding.inputs and _has_keys_as_factors(evaluator, name))
    given = {name: cells for name in inputs if (cells := _doubtful_keys(evaluator, name)).any()}
    reached = reach(evaluator, wanted, moot=_nothing_is_there, towards=given) if given else {}
    given = {name: cells & reached[name] for name, cells in given.items() if name in reached}
    carried = _keys_that_meet_amounts(evaluator, reached, given) if any(map(np.any, given.values())) else {}
    found: list[Finding] = []
    for name in (name for name in given if name in carried):
        for bit, key in KEY_NAMES.items():
            if (cells := given[name] & carried[name] & evaluator[name].having(bit)).any():
                found += _by_entry(evaluator, name, key, cells)
    return found


def _by_entry(evaluator: Evaluator, name: str, key: str, cells: Array) -> Iterator[Finding]:
    binding, layers = evaluator.binding, evaluator.binding.inputs[name]
    after = f" is {key}, so an amount that it multiplies drops out of the results"
    help = "give the factor, or leave it out to take the default; if there is none of it, write 0"
    for position, entry in enumerate(layers.entries):
        if (its := cells & layers.cells_of(position)).any():
            first = its & first_of(binding.space.onto(its, entry.axes))
            place = records_at(name, first, binding, evaluator)[0].place
            topic = Topic("key-as-factor", name, frozenset(entry.axes), "", after, entry.block.place)
            yield finding(topic, its, binding.space, place, help, "warning")


def _has_keys_as_factors(evaluator: Evaluator, name: str) -> bool:
    shape, layers = evaluator.binding.shapes[name], evaluator.binding.inputs[name]
    return not (shape.amount or shape.adds) and any((entry.states & KEY).any() for entry in layers.given_entries)


def _doubtful_keys(evaluator: Evaluator, name: str) -> Array:
    binding, layers = evaluator.binding, evaluator.binding.inputs[name]
    assert layers.given
    # NO is the plain way to say that a practice is not there. It is in doubt only against a default.
    usual, states = defaults_of(name, binding, evaluator)[0], layers.given.states
    doubtful = np.where(states & NO, (usual.values != 0) & ~usual.having(VOID), states & KEY != 0)
    keys: Array = doubtful & (layers.given.origins != NOBODY)
    return keys


def _is_amount(evaluator: Evaluator, expr: Expr) -> bool:
    shape = evaluator.shape_of(expr)
    return shape.amount or bool(shape.adds)


def _nothing_is_there(evaluator: Evaluator, operand: Expr) -> Array:
    """An amount or a share that is zero or a key. The key of a product may be its factor's, so that is looked into."""
    if not _is_amount(evaluator, operand):
        return ~evaluator.space.mask()
    if isinstance(operand, Apply) and operand.op == "*":
        return _nothing_is_there(evaluator, operand.args[0]) | _nothing_is_there(evaluator, operand.args[1])
    empty: Array = evaluator.built(operand).values == 0
    return empty


def _keys_that_meet_amounts(evaluator: Evaluator, reached: Masks, given: Masks) -> dict[str, Array]:
    """The cells of inputs whose keys are carried into a product with an amount, and not just tested or added."""
    binding, formulas = evaluator.binding, evaluator.binding.graph.formulas
    back = Walk(evaluator, KEY, within=downstream(given, binding.needs, binding.order))
    pending: dict[str, Array] = {}
    for node in (name for name in reached if name in formulas):
        for part in walk(formulas[node]):
            if isinstance(part, Apply) and OPERATORS[part.op].keys is Keys.CARRIED and _is_amount(evaluator, part):
                with suppress(GhengError):  # in a branch that no cell takes
                    for name, cells, arises in back.through(node, part, evaluator.cells_of(part).having(KEY)):
                        if not arises:
                            pending[name] = cells | pending.get(name, False)
    return {name: cells for name, cells, _ in back.back_from(pending)}
