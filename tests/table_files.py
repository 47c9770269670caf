"""Reads a table as the population of a small method."""

import csv
import io
import textwrap
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlwt
from click.testing import CliRunner

import gheng
from gheng._cli.commands import main

METHOD = """\
gheng: 1
method: farm
sources: {s: {title: Made up}}
dimensions:
  animal: [dairy_cattle, other_cattle, swine]
inputs:
  population: {unit: 1000 head, dims: [year, animal], amount: true}
  share: {unit: "%", dims: [year, animal]}
  N_FERT: {unit: t N/yr, dims: [year], amount: true}
  climate: {choices: [cool, warm_dry], dims: [year]}
nodes:
  total: {inputs: [population], formula: "sum(population, animal)", unit: 1000 head, source: s}
"""
CLEAN = "year,dairy_cattle,other_cattle\n2011,1164.1,216.5\n2012,164.6,228\n"
CELLS = {
    ("2011", "dairy_cattle"): 1164.1,
    ("2011", "other_cattle"): 216.5,
    ("2012", "dairy_cattle"): 164.6,
    ("2012", "other_cattle"): 228,
}
PX = """\
CHARSET="ANSI";
CODEPAGE="windows-1257";
LANGUAGES="lv","en";
TITLE="Mājlopi; "
"gada beigās";
STUB="Veids";
STUB[en]="Kind";
HEADING="Rādītāji","Laiks";
HEADING[en]="Indicator","Time";
CONTVARIABLE="Rādītāji";
VALUES("Veids")="Slaucamās govis",
"Citi (teļi, buļļi)";
VALUES[en]("Kind")="Dairy cattle","Other cattle";
VALUES("Rādītāji")="Skaits","Svars";
VALUES[en]("Indicator")="Number","Weight"; VALUES("Laiks")="2011","2012";
TIMEVAL("Laiks")=TLIST(A1),"2011","2012";
CODES("Veids")="010","020";
UNITS="dažādas";
UNITS("Skaits")="tūkst. gab.";
UNITS("Svars")="kg";
DATA=
1164.1 164.6 550 ".."
216.5 228 300 310;
"""
JSON_STAT = """\
{"version": "2.0", "class": "dataset", "label": "Livestock",
 "id": ["KIND", "ContentsCode", "Tid"], "size": [2, 1, 2], "role": {"time": ["Tid"], "metric": ["ContentsCode"]},
 "dimension": {
  "Tid": {"label": "period", "category": {"index": ["0", "1"], "label": {"0": "2011", "1": "2012"}}},
  "KIND": {"label": "kind", "category": {"index": {"B": 1, "A": 0},
   "label": {"B": "Other cattle", "A": "Dairy cattle"}}},
  "ContentsCode": {"category": {"label": {"N": "Stock"}, "unit": {"N": {"base": "thsd heads", "decimals": 1}}}}},
 "value": [1164.1, 164.6, 216.5, 228]}
"""


def files(content, keys="", name="population", unit="1000 head", top="", file="t.csv"):
    """Write the method, the dataset and the table into the working folder."""
    Path(file).write_bytes(content.encode() if isinstance(content, str) else content)
    Path("m.yaml").write_text(METHOD)
    block = ", ".join(filter(None, [f"table: {file}", unit and f"unit: '{unit}'", "source: s", keys]))
    dataset = f"gheng: 1\ndataset: d\nyears: 2011-2012\n{top}\nvalues:\n  {name}: {{{block}}}\n"
    Path("d.yaml").write_text(dataset, encoding="utf-8")
    return "m.yaml", "d.yaml"


def cells(content, keys="", name="population", **more):
    """The cells that the table gives, by their members."""
    return {cell: _value(row["value"]) for cell, row in rows(content, keys, name, **more).items()}


def rows(content, keys="", name="population", **more):
    files(content, keys, name, **more)
    return _evaluated(name)


def _evaluated(name):
    arguments = ["eval", "m.yaml", "d.yaml", "--node", name, "--format", "csv"]
    result = CliRunner().invoke(main, arguments, catch_exceptions=False)
    assert result.exit_code == 0, result.stderr
    table = csv.DictReader(io.StringIO(result.stdout))
    return {tuple(row[axis] for axis in ("year", "animal", "farm") if row.get(axis)): row for row in table}


def _value(text):
    return text if text[0].isalpha() else float(text)


def refusal(content, keys="", **more):
    with pytest.raises(gheng.GhengError) as raised:
        gheng.load(*files(content, keys, **more))
    return str(raised.value)


def findings(content, keys="", **more):
    """About the table. That it leaves cells of the method missing is not."""
    problems = gheng.check(*files(content, keys, **more))
    return [str(problem) for problem in problems if "is missing, and" not in problem.message]


def warnings(content, keys="", **more):
    found = findings(content, keys, **more)
    assert all(text.startswith("warning") for text in found), found
    return [text for text in found if "\n  t.csv" in text]


def proposed(message):
    """The block that a refusal offers."""
    return textwrap.dedent(message.partition("reads the table:\n")[2])


def pasted(block, name="population"):
    """The cells that a block gives, in place of the one that was refused."""
    Path("d.yaml").write_text(
        f"gheng: 1\ndataset: d\nyears: 2011-2012\nvalues:\n  {name}:\n{textwrap.indent(block, '    ')}\n", "utf-8"
    )
    return {cell: _value(row["value"]) for cell, row in _evaluated(name).items()}


def zipped(parts, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", method) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return packed.getvalue()


def xls(*rows, edit=None):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet", cell_overwrite_ok=True)
    for number, row in enumerate(rows):
        for position, value in enumerate(row):
            sheet.write(number, position, value)
    if edit:
        edit(sheet)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def ods_xml(*rows):
    """A row or cell that begins with < is taken as XML."""

    def cell(value):
        if isinstance(value, int | float):
            return f'<t:table-cell o:value-type="float" o:value="{value}"><x:p>{value}</x:p></t:table-cell>'
        return value if value[:1] == "<" else f'<t:table-cell o:value-type="string"><x:p>{value}</x:p></t:table-cell>'

    body = "".join(r if isinstance(r, str) else f"<t:table-row>{''.join(map(cell, r))}</t:table-row>" for r in rows)
    names = {"o": "office", "t": "table", "x": "text"}
    spaces = " ".join(f'xmlns:{key}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for key, name in names.items())
    sheet = f'<o:spreadsheet><t:table t:name="Sheet">{body}</t:table></o:spreadsheet>'
    return f"<o:document-content {spaces}><o:body>{sheet}</o:body></o:document-content>"


def ods(*rows):
    return zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": ods_xml(*rows)})


def workbook(*rows, edit=None, **sheets):
    book = openpyxl.Workbook()
    if not rows:
        book.remove(book.active)
    for sheet, content in [(book.active, rows)] + [(book.create_sheet(title), rows) for title, rows in sheets.items()]:
        for row in content:
            sheet.append(row)
    if edit:
        edit(book.active)
    book.save(saved := io.BytesIO())
    return saved.getvalue()
