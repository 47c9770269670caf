"""Every output cell of every bundled dataset, followed to the lines that it comes from."""

import csv
import json
import re
from functools import cache
from pathlib import Path

import pytest

import gheng

DATASETS = sorted(path.stem for path in (Path(__file__).resolve().parents[2] / "datasets").glob("*.yaml"))


@cache
def lines_of(file):
    return Path(file).read_text("utf-8-sig").splitlines()


@cache
def method_of(dataset):
    """The method that its published figures, or those of its base, came from."""
    (row,) = (row for row in gheng.catalogue() if (row["kind"], row["name"]) == ("dataset", dataset))
    return row["verifies"] or method_of(row["extends"])


def outputs(cli, method, dataset, *options):
    found = {}
    for name, node in json.loads(cli("eval", method, dataset, "--format", "json", *options).out)["nodes"].items():
        for cell in node["cells"]:
            selection = ", ".join(f"{axis}={cell[axis]}" for axis in node["dims"])
            found[f"{name}[{selection}]" if selection else name] = cell["value"]
    return found


def texts_on_the_line(cell):
    """In a table, only those in the cell's own row and column."""
    lines = lines_of(cell["file"])
    line = lines[cell["line"] - 1]
    if not cell["file"].endswith(".csv"):
        return re.findall(r"[\w.+-]+", line.partition(" #")[0])
    header, row = csv.reader([next(line for line in lines if not line.startswith("#")), line])
    row = dict(zip(header, row, strict=True))
    members = {str(member) for member in cell["cell"].values()}
    members.update(
        re.findall(r"=(\w+)", " ".join(cell.get("marks", {}).get(key, "") for key in ("inherited", "picked")))
    )
    assert all(row[axis] in members or "-" in row[axis] for axis in cell["cell"] if axis in row), cell
    return [row[column] for column in row if column in members] or list(row.values())


def assert_its_line_holds_it(cell, factors):
    if "not covered" in cell.get("marks", {}):
        return
    if "written" not in cell:
        # A formula of constants alone, which starts on that line.
        lines = lines_of(cell["file"])[cell["line"] - 1 :]
        assert "formula:" in lines[0]
        assert all(text in " ".join(lines[:8]) for text in re.findall(r"[\w.]+", cell["formula"])), cell
        return
    assert cell["written"] in texts_on_the_line(cell), cell
    if isinstance(cell["value"], str) or not cell["value"]:
        assert cell["value"] == type(cell["value"])(cell["written"]), cell
        return
    units = (cell.get("written_unit", cell["unit"]), cell["unit"])
    factor = 1 if units[0] == units[1] else factors.setdefault(units, cell["value"] / float(cell["written"]))
    assert abs(float(cell["written"]) * factor / cell["value"] - 1) < 1e-12, cell


def assert_all_leaves_hold(cli, method, dataset, *options):
    values, factors = outputs(cli, method, dataset, *options), {}
    nodes = [word for reference in values for word in ("--node", reference)]
    document = json.loads(cli("explain", method, dataset, "--format", "json", *nodes).out)
    cells = document["cells"]
    assert [cells[root]["value"] for root in document["explained"]] == list(values.values())
    # A term of constants alone is part of the formula above it.
    leaves = [c for c in cells if "written" in c or not (c["inputs"] or (c.get("term") and "file" not in c))]
    assert leaves
    for cell in leaves:
        assert_its_line_holds_it(cell, factors)


@pytest.mark.parametrize("dataset", DATASETS)
def test_each_leaf_points_at_a_line_that_holds_its_value(cli, dataset):
    # All years of an imported series are written alike, and they are many.
    assert_all_leaves_hold(cli, method_of(dataset), dataset, *(("--year", 2023) if dataset.startswith("it_") else ()))


@pytest.mark.parametrize("method", ["ipcc2006", "ipcc2019"])
def test_the_defaults_of_the_later_guidelines_point_at_their_lines_too(cli, method):
    assert_all_leaves_hold(cli, method, "lv_2023", "--year", 2023)


@pytest.mark.parametrize("method", ["gpg2000", "ipcc2006"])
def test_the_default_view_of_each_output_fits_a_screen(cli, root, monkeypatch, method):
    monkeypatch.chdir(root)
    names = dict.fromkeys(reference.partition("[")[0] for reference in outputs(cli, method, "lv_2012"))
    nodes = [word for name in (*names, "GE[animal=dairy_cattle]") for word in ("--node", name)]
    out = cli("explain", method, "lv_2012", "--year", 2012, *nodes).out
    trees = re.split(r"\n\n(?!\[\+\])", out)
    assert len(trees) == len(names) + 1
    assert max(len(tree.splitlines()) for tree in trees) <= 45
    assert max(map(len, out.splitlines())) <= 80
