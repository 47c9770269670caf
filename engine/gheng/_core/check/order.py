"""The order in which names are computed. `needs` holds, for each name, those that it is computed from."""

from collections.abc import Container, Iterable, Mapping

Needs = Mapping[str, Iterable[str]]


def in_order(targets: Iterable[str], needs: Needs, known: Container[str] = ()) -> list[str]:
    """The targets and all that they need, short of the known ones, each after its own needs."""
    done: list[str] = []
    opened: set[str] = set()
    stack = [("", iter(targets))]  # each open name, with the needs that are still to be looked at
    while stack:
        for need in stack[-1][1]:
            if need not in opened and need not in known:
                opened.add(need)
                stack.append((need, iter(needs[need])))
                break
        else:
            done.append(stack.pop()[0])
    return done[:-1]


def downstream(changed: Iterable[str], needs: Needs, order: Iterable[str]) -> frozenset[str]:
    """These names, and all that a change to them reaches. `order` has each name after its needs."""
    reached = set(changed)
    for name in order:
        if not reached.isdisjoint(needs[name]):
            reached.add(name)
    return frozenset(reached)
