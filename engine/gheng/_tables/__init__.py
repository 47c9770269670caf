"""Reads a block's table into records.

    file ─formats→ grid ─header, body→ table ─layout→ the columns' roles ─selection→ members ─records→ records

Every run reads dozens of small clean tables, so what only other files need is imported when one turns up.
"""

from collections.abc import Collection, Mapping, Sequence

from gheng._core.errors import GhengError, Log, fault
from gheng._core.read.block import Block
from gheng._core.read.files import Files
from gheng._core.read.records import Records
from gheng._tables.joined import with_joined
from gheng._tables.layout import Layout
from gheng._tables.opening import open_table
from gheng._tables.records import records_of
from gheng._tables.selection import select
from gheng._tables.vocabulary import Vocabulary

__all__ = ["Vocabulary", "open_table", "read_table"]


def read_table(
    block: Block,
    axes: Mapping[str, Collection[str]],
    expected: Sequence[str],
    files: Files,
    unit: str | None,
    additive: Collection[str],
    log: Log,
    picked: Collection[str] = (),
    joined: Mapping[str, Sequence[str]] | None = None,
) -> Records:
    """`axes` holds every axis that the table may use, with its members; `expected`, those that the value declares.

    `unit` is that of the numbers, or None for words. Labels may be added up along the `additive` axes.
    The `picked` columns hold the values of other blocks, so their words are no unit.
    `joined` has the axes whose members are named by several columns, with those columns.
    """
    if "unlisted" in block.spec and "labels" not in block.spec:
        raise fault("bad-table", "unlisted goes with labels", block.spec.at("unlisted"))
    words = Vocabulary(block.name, block.spec, axes, expected, picked)
    table, _ = open_table(words, block.folder, files)
    table = with_joined(
        table, {a: c for a, c in (joined or {}).items() if a not in block.spec.section("columns")}, files
    )
    try:
        layout = Layout(table, words).complete()
        # The table that lists an axis has all the rows of each member, so an amount that has no row does not occur.
        closed = [axis for axis in layout.down if axis in additive and axis not in ("year", block.listing)]
        selection = select(layout, block.faulty_lines)
        records = records_of(layout, selection, unit, log, closed if block.listing else ())
        records = records._replace(
            columns=frozenset(map(table.name, (*selection.columns, *layout.roles.values()))),
            passed_over=layout.with_numbers() if block.listing else (),
        )
    except GhengError as error:
        if block.listing:
            raise
        from gheng._tables.proposal import with_proposal

        raise with_proposal(error, table, words, unit) from None
    for axis in [axis for axis in records.labels if words.naming(axis).adds]:
        from gheng._tables.sums import add_up

        records = add_up(block.name, records, words.naming(axis), axis in additive)
    return records
