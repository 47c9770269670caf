"""Says in words what the sums behind a result leave out, since it is not estimated or is confidential."""

import numpy as np

from gheng._core.arrays.naming import year_ranges
from gheng._core.read.categories import holds
from gheng._core.states import KEY, NE, SKIPPED_C, SKIPPED_NE, Array, C
from gheng._door import Masks, Run
from gheng._views.categories import categorised, category_title

SKIPS = {NE: SKIPPED_NE, C: SKIPPED_C}  # for each key, the bit of a sum that skipped it
_MOST_MEMBERS = 3


def omissions(run: Run, wanted: Masks, key: int) -> list[str]:
    """The categories that hold this key, then whatever else was skipped. It computes all that is behind the cells."""
    skipped = _skipped(run, wanted, key)
    tagged = categorised(run.method)
    beneath = run.reach(skipped, towards=[node.name for node in tagged])
    nodes = _holding(run, {node.name: beneath[node.name] for node in tagged if node.name in beneath}, key)
    told, above = run.reach(nodes, towards=skipped), run.downstream(nodes)
    others = {name: cells & ~told.get(name, np.False_) for name, cells in skipped.items() if name not in above}
    left_out = nodes | _holding(run, others, key)
    reached, texts = run.reach(wanted, towards=left_out), []
    for name, cells in left_out.items():
        title = run.method.definition(name).title or name
        if name in nodes:
            code = run.method.nodes[name].category
            if all(node.name in nodes for node in tagged if holds(code, node.category)):
                title = category_title(run.method, code) or title
        where = _which(run, name, cells, reached[name])
        texts.append(f"{in_a_sentence(title, name)} ({where})" if where else in_a_sentence(title, name))
    return list(dict.fromkeys(texts))


def in_a_sentence(title: str, name: str) -> str:
    """A title loses its capital, unless that belongs to a symbol."""
    word = title.partition(" ")[0]
    return title[0].lower() + title[1:] if title != name and word[1:].islower() else title


def _skipped(run: Run, wanted: Masks, key: int) -> dict[str, Array]:
    """The cells that are the key, among the wanted ones and those that the skipping numbers behind them read."""
    cells = {name: run.cells_or_gap(name) for name in run.upstream(wanted)}
    everywhere, skip = run.space.mask(), SKIPS[key]
    ends = {name: c.having(KEY) | ~c.having(skip) if c.has(skip) else everywhere for name, c in cells.items()}
    return _holding(run, run.reach(wanted, ends), key)


def _holding(run: Run, masks: Masks, key: int) -> dict[str, Array]:
    held = {name: cells & run.cells(name).having(key) for name, cells in masks.items() if run.cells(name).has(key)}
    return {name: cells for name, cells in held.items() if cells.any()}


def _which(run: Run, name: str, cells: Array, among: Array) -> str:
    """The years and members that are meant, where those are not all."""
    space, texts = run.space, []
    for axis in space.in_order(run.shapes[name].axes):
        some, every = (np.flatnonzero(space.onto(mask, [axis])) for mask in (cells, among))
        if len(some) < len(every):
            members = [space.axes[axis].members[position] for position in some]
            texts += year_ranges(map(int, members)) if axis == "year" else members
    if len(texts) > _MOST_MEMBERS or (not texts and (among & ~cells).any()):
        return "in part"
    return ", ".join(texts)
