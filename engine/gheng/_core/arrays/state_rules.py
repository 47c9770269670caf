"""How the states of cells combine: the rules for notation keys and gaps.

A state is None where all cells are plain. It varies only along the axes on which the gaps do, so it is small, and the
same from one run or chunk to the next.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np
from numpy.typing import NDArray

from gheng._core.states import IE, KEY, NA, NE, NO, SKIPPED, UNKNOWN, VOID, Array, C

State = NDArray[np.uint16] | None

_P = ParamSpec("_P")
_R = TypeVar("_R")
_LARGEST_REMEMBERED, _MOST_REMEMBERED = 8192, 512


def _remembered(rule: Callable[_P, _R]) -> Callable[_P, _R]:
    """A rule takes a dozen array operations, where the arithmetic takes one, so its answers are kept.

    They are found by the arguments' identity if they can be, else by their content. No state is ever changed in place.
    """
    by_identity: dict[tuple[int, ...], tuple[_R, object]] = {}
    by_content: dict[tuple[Any, ...], tuple[_R]] = {}

    @wraps(rule)
    def remembering(*args: _P.args, **kwargs: _P.kwargs) -> _R:
        if known := by_identity.get(identity := tuple(map(id, args))):
            return known[0]
        content = []
        for arg in args:
            if isinstance(arg, np.ndarray) and arg.size > _LARGEST_REMEMBERED:
                return rule(*args, **kwargs)
            content.append((arg.shape, arg.tobytes()) if isinstance(arg, np.ndarray) else arg)
        if len(by_identity) >= _MOST_REMEMBERED:
            by_identity.clear()
            by_content.clear()
        key = tuple(content)
        answer = by_content[key] = by_content.get(key) or (rule(*args, **kwargs),)
        by_identity[identity] = answer[0], args  # holding the arguments keeps their identities from being reused
        return answer[0]

    return remembering


def _first_of(*keys: int) -> NDArray[np.uint16]:
    return np.array([next((key for key in keys if bits & key), 0) for bits in range(KEY + 1)], np.uint16)


def _without(bits: int) -> np.uint16:
    return np.uint16(0xFFFF ^ bits)


_PRODUCT_KEY = _first_of(NO, NA, IE, C, NE)
_SUM_KEY = _first_of(NE, C, IE, NO, NA)
_BESIDE_KEY = np.array([_without(key and (VOID if key & UNKNOWN else VOID | SKIPPED)) for key in _PRODUCT_KEY.tolist()])
_PLAIN = np.uint16(0)


def bits_of(state: State) -> Any:
    return _PLAIN if state is None else state


def compact(array: Array) -> Array:
    """The array at length 1 along each axis on which it does not vary."""
    for position, length in enumerate(array.shape):
        if length > 1:
            first = array.take([0], position)
            if first.tobytes() == array.take([-1], position).tobytes() and not np.count_nonzero(array != first):
                array = first
    return array


def _settled(state: Array | None) -> State:
    return compact(state) if state is not None and np.count_nonzero(state) else None


settled = _remembered(_settled)


@_remembered
def all_bits(state: State) -> int:
    return 0 if state is None else int(np.bitwise_or.reduce(state, None))


def _one_key(state: Array) -> Array:
    """Where a state has keys, leave the first of them, and nothing that the key makes moot."""
    keys = (state & KEY).astype(np.intp)
    return np.asarray((state & _BESIDE_KEY.take(keys)) | _PRODUCT_KEY.take(keys))


def skipping(merged: Array, keys_alone: Array) -> State:
    return _settled((merged & _without(KEY)) | ((merged & UNKNOWN) << 2) | (_SUM_KEY.take(merged & KEY) * keys_alone))


def of_product(a: State, b: State) -> State:
    return b if a is None else a if b is None else _of_product(a, b)


@_remembered
def _of_product(a: Array, b: Array) -> State:
    if not (all_bits(a) | all_bits(b)) & KEY:
        return _settled(a | b)
    key_a, key_b = a & KEY, b & KEY
    keyed = np.where(key_a, a, _PLAIN) | np.where(key_b, b, _PLAIN)
    return _settled(_one_key(np.where(key_a | key_b, keyed, a | b)))


@_remembered
def of_sum(a: State, b: State) -> State:
    if not (all_bits(a) | all_bits(b)) & KEY:
        return _settled(bits_of(a) | bits_of(b))
    return skipping(bits_of(a) | bits_of(b), (bits_of(a) & KEY != 0) & (bits_of(b) & KEY != 0))


@_remembered
def of_total(state: State, position: int) -> State:
    if state is None:
        return None
    keys_alone = np.asarray((state & KEY != 0).all(position, keepdims=True))
    return skipping(np.bitwise_or.reduce(state, position, keepdims=True), keys_alone)


def of_running_total(state: Array, position: int) -> State:
    keys_alone = np.logical_and.accumulate(state & KEY != 0, position)
    return skipping(np.bitwise_or.accumulate(state, position), keys_alone)


@_remembered
def of_comparison(a: State, b: State) -> State:
    if a is None and b is None:
        return None
    return _settled(_one_key((bits_of(a) | bits_of(b)) & _without(NO | NA | IE)))


@_remembered
def of_choice(outcome: Array, test: State, a: State, b: State) -> State:
    chosen: Any = _PLAIN if a is None and b is None else np.where(outcome, bits_of(a), bits_of(b))
    if test is not None:
        chosen = np.where(test & VOID, test, chosen | test)
    return _settled(chosen)
