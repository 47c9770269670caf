"""The notes below the tables: what the numbers leave out, and what their signs and keys mean."""

from collections.abc import Iterator, Mapping

import numpy as np

from gheng._core.arrays.axes import Axis
from gheng._core.errors import listed
from gheng._core.states import KEY_MEANINGS, KEY_NAMES, NE, VOID
from gheng._door import Quantity, Request, Run, added_along, contents_of
from gheng._output.cell_texts import SIGNS
from gheng._views.cases import is_worth_a_note
from gheng._views.omissions import SKIPS, in_a_sentence, omissions

_MOST_NAMED = 16


def states_in(quantity: Quantity) -> int:
    return int(np.bitwise_or.reduce(contents_of(quantity).states, None))


def only_key(quantity: Quantity) -> str:
    keys = contents_of(quantity).states & VOID
    key = KEY_NAMES.get(keys.item(0), "")
    return key if key and (keys == keys.item(0)).all() else ""


def hidden_keys(quantity: Quantity, total: Quantity) -> Iterator[str]:
    """The members that are a key throughout, and which the total does not show."""
    found: dict[str, list[str]] = {}
    for axis in (axis for axis in quantity.dims if axis not in total.dims):
        for position, member in enumerate(quantity.coords[axis]):
            if key := only_key(added_along(quantity, axis, [position])):
                found.setdefault(key, []).append(member)
    if found and not only_key(total):
        yield f"{quantity.name}: " + "; ".join(f"{key} for {', '.join(members)}" for key, members in found.items())


def left_out(run: Run, request: Request, shown: Mapping[str, Quantity], *, name_sums: bool) -> Iterator[str]:
    """As in "Not estimated: liming, urea." """
    for key, skipped in SKIPS.items():
        word = KEY_NAMES[key]
        if not (sums := [name for name, q in shown.items() if states_in(q) & skipped and not only_key(q)]):
            continue
        if is_worth_a_note(run, sums):
            found = omissions(run, {name: run.space.mask(request[name]) for name in sums}, key)
        else:
            found = _told_by_results(run, shown, sums, word)
        found = found or [f"parts of {listed(sums)}"]
        more = f" and {len(found) - _MOST_NAMED} more" if len(found) > _MOST_NAMED else ""
        text = ("; " if any("," in each.partition(" (")[0] for each in found) else ", ").join(found[:_MOST_NAMED])
        note = f"{KEY_MEANINGS[word].capitalize()}: {text}{more}."
        yield f"{note} That is left out of {listed(sums)}." if name_sums else note


def _told_by_results(run: Run, shown: Mapping[str, Quantity], sums: list[str], word: str) -> list[str]:
    """The results that are the key throughout, and those that skip it; but none that follows from another of them."""
    whole = [name for name in run.upstream(sums) if name in shown and only_key(shown[name]) == word]
    names = [*whole, *sums]
    first = [name for name in names if set(run.upstream([name])).intersection(names) == {name}]
    titles = {name: in_a_sentence(shown[name].title or name, name) for name in first}
    return [title if name in whole else f"parts of {title}" for name, title in titles.items()]


def not_covered(run: Run, request: Request) -> Iterator[str]:
    for axis in run.space.axes.values():
        if axis.listed_in >= 0 and axis.uncovered and _leaves_out_amounts(run, request, axis):
            yield f"Not covered ({axis.name}): {listed(axis.uncovered, _MOST_NAMED)}"


def _leaves_out_amounts(run: Run, request: Request, axis: Axis) -> bool:
    """An axis that is `covered: given` offers more members than any dataset has.

    Leaving some out is news only if a result is split by them, or if a layer gives amounts for them.
    """
    amounts = [name for name in run.upstream(request) if run.shapes[name].adds.get(axis.name) == NE]
    dimension = run.method.dimensions.get(axis.name)
    if not (dimension and dimension.covers_given):
        return bool(amounts)
    given = {
        label
        for name in amounts
        for entry in run.entries(name)
        if entry.layer >= 0
        for label in entry.labels(axis.name)
    }
    return any(name in request for name in amounts) or not given.isdisjoint(axis.uncovered)


def legend(signs: int, keys: int) -> Iterator[str]:
    """For the bits of the cells that are shown, and of those behind them."""
    yield from (f"{mark.sign} {mark.note}" for bit, mark in SIGNS.items() if signs & bit)
    if used := [f"{key} {KEY_MEANINGS[key]}" for bit, key in KEY_NAMES.items() if keys & bit]:
        yield ", ".join(used)
