"""The total under the other word, where a method has doubts about the default of a choice."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gheng._core.arrays.cells import Cells
from gheng._core.errors import listed
from gheng._core.read.block import Block
from gheng._core.states import VOID, Array
from gheng._door import Run
from gheng._views.cases import is_worth_a_note


class Doubt(NamedTuple):
    block: Block  # the default, which has the alternative
    run: Run  # under the alternative
    moved: Array  # the cells of the total that it changes

    @property
    def in_words(self) -> str:
        labels = [label for labels in self.block.selection.values() for label in labels]
        return self.block.name + (f" of {listed(labels)}" if labels else "")


def doubts_of(run: Run) -> Iterator[Doubt]:
    """Those that change the total."""
    total = run.method.summary.total
    for name, block, cells in _in_use(run):
        other = _with_word(run, name, cells, block.alternative)
        before, after = run.cells(total), other.cells(total)
        if (moved := (before.values != after.values) & ~before.having(VOID) & ~after.having(VOID)).any():
            yield Doubt(block, other, moved)


def _in_use(run: Run) -> Iterator[tuple[str, Block, Array]]:
    """Each block is as the method has it: results by group rename the choices that they are grouped by."""
    total, inputs = run.method.summary.total, run.ungrouped.method.inputs.values()
    doubtful = {block.place: block for item in inputs for block in item.defaults if block.alternative}
    for name in (name for name in run.upstream([total] if total and doubtful else []) if run.words(name)):
        if any(entry.block.place in doubtful for entry in run.entries(name)):
            for entry, _, cells in run.origins(name).by_entry():
                if entry.block.alternative and cells.any():
                    yield name, doubtful[entry.block.place], cells


def _with_word(run: Run, choice: str, where: Array, word: str) -> Run:
    def adjust(name: str, cells: Cells) -> Cells:
        if name != choice:
            return cells
        return Cells(np.where(where, float(run.words(choice).index(word)), cells.values), cells.state)

    return run.adjusted([choice], adjust)


def doubt_notes(run: Run) -> Iterator[str]:
    if not (total := run.method.summary.total) or not any(_in_use(run)):
        return
    if not is_worth_a_note(run, [total]):
        yield from (_note(block, f"{_option(block)} gives the other figures") for _, block, _ in _in_use(run))
        return
    for block, other, moved in doubts_of(run):
        before, after = (np.broadcast_to(each.cells(total).values, moved.shape)[moved] for each in (run, other))
        effect = f"is {after[0]:.5g} in place of {before[0]:.5g} {run.method.definition(total).unit}"
        if len(after) > 1:
            changes = 100 * (after - before) / np.where(before, abs(before), 1.0)
            span = " to ".join(dict.fromkeys(f"{end:+.1f}" for end in (changes.min(), changes.max())))
            effect = f"changes by {span} % there; {_option(block)} gives the figures"
        yield _note(block, f"With {block.alternative}, {total} {effect}")


def _note(block: Block, effect: str) -> str:
    why = f" {block.remarks['unchecked']}" if "unchecked" in block.remarks else ""
    return f"In doubt: {_subject(block)}.{why} {effect}."


def _option(block: Block) -> str:
    return f"--set '{_subject(block)}={block.alternative}'"


def _subject(block: Block) -> str:
    at = ",".join(f"{axis}={'|'.join(labels)}" for axis, labels in block.selection.items())
    return f"{block.name}[{at}]" if at else block.name
