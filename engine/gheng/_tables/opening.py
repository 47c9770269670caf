"""From a block's file to its table, which is parsed once a run."""

from pathlib import Path

from gheng._core.read.files import Files
from gheng._core.read.spelling import fold
from gheng._tables.body import table_below
from gheng._tables.formats import open_grid
from gheng._tables.grid import Grid
from gheng._tables.header import TOP, find_header
from gheng._tables.table import Table
from gheng._tables.vocabulary import Vocabulary

_OFFICE_HEADINGS = ("obs_value", "element", "flag_description", "ref_date")  # worth a look at offices.yaml


def open_table(words: Vocabulary, folder: Path, files: Files, *, labels_count: bool = False) -> tuple[Table, str]:
    """Also returns the file's encoding, if that is only a guess."""
    grid = open_grid(words.spec, folder, files, words.words())
    # A last row that names a member and has no value is a blank, not a footnote.
    labels_count = labels_count or words.is_member(grid.rows[-1][0])
    key = id(grid), find_header(grid, words.known_as), labels_count and not grid.bulk
    if key not in files.parsed:
        files.parsed[key] = _table(grid, *key[1:])
    return files.parsed[key], grid.guessed_encoding


def _table(grid: Grid, top: int, labels_count: bool) -> Table:
    if not grid.bulk and any(row[0].endswith(("(Labels)", "(Codes)")) for row in grid.rows[:TOP]):
        from gheng._tables.offices import eurostat_sheet

        if sheet := eurostat_sheet(grid):
            return sheet
    table = table_below(grid, top, labels_count)
    if table.office is None and any("\\" in name or fold(name).startswith(_OFFICE_HEADINGS) for name in table.header):
        from gheng._tables.offices import recognise

        return recognise(table)
    return table
