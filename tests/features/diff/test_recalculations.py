"""The report's section on recalculations."""

import re
from pathlib import Path

import pytest

METHOD = """
gheng: 1
method: m
sources: {book: {title: A guideline}}
inputs: {heads: {unit: head, dims: [year], amount: true}, EF: {unit: kg CH4/head/yr, default: 100}}
nodes: {total: {inputs: [heads, EF], formula: heads * EF, unit: kg CH4/yr, source: book}}
outputs: [total]
"""
HERD = "gheng: 1\ndataset: d\nyears: 2000-2001\nvalues: {heads: {unit: head, by: [year], value: {2000: 10, 2001: 20}}}"


@pytest.fixture
def recalculations(cli, write, commit):
    write("m.yaml", METHOD)
    write("d.yaml", HERD)
    commit()

    def run(*datasets):
        outcome = cli("report", "m.yaml", *datasets, "--base", "main", "-o", "r.html")
        assert outcome.status == 0, outcome.err
        section = Path("r.html").read_text("utf-8").partition('id="recalculations"')[2].partition("</section>")[0]
        return " ".join(re.sub("<.*?>", " ", section).split())

    return run


def test_it_gives_the_years_that_move_and_the_edit_that_moves_them(recalculations, edit):
    edit("d.yaml", "2001: 20", "2001: 25")
    text = recalculations("d.yaml")
    assert "% 2001 2000.0 +500.0 2500.0 +25.00" in text
    assert "heads[year=2001] 20 -&gt; 25 head d.yaml:4" in text


def test_a_new_layer_is_a_recalculation_of_what_it_extends(recalculations, write):
    write("new.yaml", "gheng: 1\ndataset: new\nextends: d.yaml\nvalues: {EF: {unit: kg CH4/head/yr, value: 90}}")
    assert "2000 1000.0 \N{MINUS SIGN}100.0 900.0" in recalculations("new.yaml")


def test_it_says_so_if_nothing_has_changed(recalculations):
    assert "Against the files at main" in (text := recalculations("d.yaml"))
    assert "The total" not in text


def test_an_unknown_revision_is_refused_and_no_page_is_written(recalculations, cli):
    outcome = cli("report", "m.yaml", "d.yaml", "--base", "last-year", "-o", "r.html")
    assert (outcome.status, "git-revision" in outcome.err, Path("r.html").exists()) == (2, True, False)


FARMS = """
gheng: 1
dataset: farms
years: 2000
dimensions: {farm: {table: farms.csv, groups: {county: county}}}
values: {heads: {unit: head, table: farms.csv, column: heads}}
"""


@pytest.mark.parametrize(
    ("options", "shown", "not_shown"),
    [
        (["--by", "county"], ["north 3000.0 +500.0 3500.0", "south 4000.0 +200.0 4200.0"], "7000.0"),
        (["--by", "all"], ["7000.0 +700.0 7700.0"], "3000.0"),
        (["--only", "county=north"], ["3000.0 +500.0 3500.0"], "42"),
    ],
)
def test_both_states_are_grouped_and_narrowed_as_the_report_is(
    recalculations, write, commit, options, shown, not_shown
):
    write("farms.yaml", FARMS)
    write("farms.csv", "farm,county,heads\na,north,10\nb,north,20\nc,south,40\n")
    commit()
    write("farms.csv", "farm,county,heads\na,north,10\nb,north,25\nc,south,42\n")
    text = recalculations("farms.yaml", *options).partition("Figures are in")[2]
    assert all(row in text for row in shown), text
    assert not_shown not in text
