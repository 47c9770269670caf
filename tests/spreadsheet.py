"""Reads, edits and recalculates exported workbooks."""

import csv
import math
import re
import shutil
import subprocess
import zipfile
from xml.sax.saxutils import escape, unescape

import openpyxl
import pytest
from openpyxl.utils import column_index_from_string, get_column_letter

SOFFICE = shutil.which("soffice") or shutil.which("libreoffice")
needs_libreoffice = pytest.mark.skipif(not SOFFICE, reason="LibreOffice (soffice) is not on PATH")

# Every sheet to a CSV file of its own, in UTF-8, with full precision.
TO_CSV = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,false,false,false,false,-1"
_CELL = re.compile(r'<c r="([A-Z]+)(\d+)" s="\d+"(?: t="(\w+)")?>(?:<f>[^<]*</f>)?<v>([^<]*)')


def stored(path, *names, formulas=False):
    """The rows of these sheets, or of all, as the file holds them."""
    book = openpyxl.load_workbook(path, read_only=True, data_only=not formulas)
    sheets = {name: [list(row) for row in book[name].values] for name in names or book.sheetnames}
    book.close()
    return sheets


def stored_quickly(path):
    """The same as `stored`, in a tenth of the time, but only for a file that gheng has written."""
    with zipfile.ZipFile(path) as file:
        names = re.findall(r'<sheet name="([^"]*)"', file.read("xl/workbook.xml").decode())
        texts = [unescape(text) for text in re.findall("<t [^>]*>([^<]*)", file.read("xl/sharedStrings.xml").decode())]
        parts = [file.read(f"xl/worksheets/sheet{number}.xml").decode() for number in range(1, len(names) + 1)]
    readers = {"": float, "s": lambda v: texts[int(v)], "b": lambda v: v == "1", "str": lambda v: unescape(v) or None}
    sheets = {}
    for name, part in zip(names, parts, strict=True):
        last, height = re.search(r'<dimension ref="A1:([A-Z]+)(\d+)"', part).groups()
        sheets[name] = rows = [[None] * column_index_from_string(last) for _ in range(int(height))]
        for column, row, kind, value in _CELL.findall(part):
            rows[int(row) - 1][column_index_from_string(column) - 1] = readers[kind](value)
    return sheets


def blocks(rows):
    """A sheet of inputs or nodes as {(name, members, year): (address, value)}. The year is None if it has none."""
    years, cells = [None, *(int(year) for year in rows[2][5:])], {}
    for number, row in enumerate(rows[3:], 4):
        for column, (year, value) in enumerate(zip(years, row[4:], strict=False), 5):
            if value not in (None, "", " "):
                cells[row[0], row[1] or "", year] = f"{get_column_letter(column)}{number}", value
    return cells


def without_values(source, target, edits=None):
    """Copy a workbook without its stored results, and with `edits`: {sheet: {address: value}}."""
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        sheets = re.findall(r'<sheet name="([^"]*)"', old.read("xl/workbook.xml").decode())
        changes = {f"xl/worksheets/sheet{sheets.index(name) + 1}.xml": cells for name, cells in (edits or {}).items()}
        for name in old.namelist():
            text = re.sub("</f><v>[^<]*</v>", "</f>", old.read(name).decode())
            text = text.replace(' t="str"><f>', "><f>").replace(' t="b"><f>', "><f>")
            assert "</f><v" not in text
            # LibreOffice would lay out the pages of each sheet that has these, which takes longer than computing it.
            text = re.sub('<definedName name="_xlnm.Print_[^<]*</definedName>', "", text)
            new.writestr(name, _edited(text, dict(changes[name])) if name in changes else text)
    return target


def _edited(sheet, values):
    def typed(cell):
        if (address := cell[1]) not in values:
            return cell[0]
        if isinstance(value := values.pop(address), str):
            return f'<c r="{address}" t="inlineStr"><is><t>{escape(value)}</t></is></c>'
        return "" if value is None else f'<c r="{address}"><v>{value}</v></c>'

    sheet = re.sub(r'<c r="(\w+)"[^>/]*>.*?</c>', typed, sheet)
    assert not values
    return sheet


def convert(folder, form, *books):
    """One start of LibreOffice. Its profile is in the folder, so tests in other processes do not meet it."""
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [SOFFICE, profile, "--headless", "--convert-to", form, "--outdir", folder, *books]
    subprocess.run(command, check=True, capture_output=True, timeout=900)


def recalculate(folder):
    """Have LibreOffice compute every workbook in the folder. Returns {workbook: {sheet: rows}}."""
    convert(folder, TO_CSV, *(books := sorted(folder.glob("*.xlsx"))))
    found = {book.stem: {} for book in books}
    for path in folder.glob("*.csv"):
        book, _, sheet = path.stem.partition("-")
        with path.open(encoding="utf-8", newline="") as file:
            found[book][sheet] = [[_typed(text) for text in row] for row in csv.reader(file)]
    return found


def _typed(text):
    try:
        return float(text)
    except ValueError:
        return {"": None, "TRUE": True, "FALSE": False}.get(text, text)


def same(a, b):
    if a == b:
        return True
    try:
        return math.isclose(float(a), float(b), rel_tol=1e-9, abs_tol=1e-12)
    except (TypeError, ValueError):
        return (a or "") == (b or "")


def differences(before, after):
    """The cells in which two readings of a workbook differ."""
    assert before.keys() == after.keys()
    return [
        (sheet, number, a, b)
        for sheet, rows in before.items()
        for number, row in enumerate(rows, 1)
        for a, b in zip(row, [*(after[sheet][number - 1 : number] or [[]])[0], *[None] * len(row)], strict=False)
        if not same(a, b)
    ]
