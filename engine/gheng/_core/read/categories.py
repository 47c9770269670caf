"""Categories are one tree, which their codes spell out: 3.D holds 3.D.1, and that holds 3.D.1.a."""

import re
from collections.abc import Sequence
from functools import cache


@cache
def code_path(code: str) -> tuple[str, ...]:
    """The steps from the top of the tree. `3.D.1`, `3D1` and `3 D 1.` are one category."""
    if code[:1].isdigit():
        return tuple(re.findall(r"[0-9]+|[A-Z]+|[a-z]+", code))
    return tuple(step for step in code.split(".") if step)


@cache
def holds(outer: str, inner: str) -> bool:
    """Whether one category is the other, or lies above it. `3.B.1-4` stands for four."""
    return any(path and below[: len(path)] == path for path in paths_of(outer) for below in paths_of(inner))


@cache
def paths_of(code: str) -> Sequence[tuple[str, ...]]:
    if not (span := re.fullmatch(r"([0-9].*?)([0-9]{1,2})-([0-9]{1,2})", code)):
        return [code_path(code)]
    return [code_path(f"{span[1]}{number}") for number in range(int(span[2]), int(span[3]) + 1)]
