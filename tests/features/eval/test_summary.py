"""The table of categories that ends the results, and the notes below it."""

import pytest

from farming import FILES, giving, total_2012
from small import edited, layer

# Tonnes CO2e of the inventory in farming.py.
ANIMALS = {2011: (10 * 100 + 20 * 2) * 21, 2012: (11 * 100 + 22 * 2) * 21}
SOILS = {2011: 500 * 0.9 * 0.02 * 310, 2012: 600 * 0.9 * 0.02 * 310}
TOTAL = {2011: total_2012(cows=10, pigs=20, nitrogen=500), 2012: total_2012()}


@pytest.fixture
def evaluated(write, cli):
    def run(*edits, options=()):
        files = dict(FILES)
        for name, old, new in edits:
            files[name] = edited(files[name], old, new)
        for name, text in files.items():
            write(name, text)
        outcome = cli("eval", "farming.yaml", "land.yaml", *options)
        assert outcome.status == 0, outcome.err
        return outcome.out

    return run


def figures(text, title):
    (line,) = (line for line in text.splitlines() if f"  {title}  " in f"  {line}")
    return line.partition(title)[2].split()


def trend(values):
    first, last = values.values()
    return [f"{first:.0f}", f"{last:.0f}", f"{last - first:+.0f}", f"{100 * (last / first - 1):+.1f}"]


def test_the_results_end_with_the_categories_their_change_and_the_weights(evaluated):
    text = evaluated()
    assert [figures(text, title) for title in ("Animals", "Soils", "Total")] == list(
        map(trend, (ANIMALS, SOILS, TOTAL))
    )
    assert "\nWeights (gwp = early): CH4 21, N2O 310.\n" in text.partition("\nTotal")[2]
    assert "In no category" not in text


def test_one_year_has_shares_and_a_setting_changes_the_weights(evaluated):
    text = evaluated(options=["--year", 2012, "--set", "gwp=late"])
    soils = 600 * 0.9 * 0.02 * 265
    assert figures(text, "Soils") == [f"{soils:.0f}", f"{100 * soils / total_2012(ch4=28, n2o=265):.1f}"]
    assert "Weights (gwp = late): CH4 28, N2O 265." in text


def test_a_category_adds_up_those_below_it(evaluated):
    tree = "categories: {'3': Sector, '3.1': Livestock, 3.1.a: Animals, 3.1.b: Manure, '3.2': Soils}"
    text = evaluated(
        ("farming.yaml", "categories: {A: Animals, B: Manure, D: Soils}", tree),
        ("farming.yaml", "category: A", "category: 3.1.a"),
        ("farming.yaml", "category: B", "category: 3.1.b"),
        ("soils.yaml", "category: D", "category: '3.2'"),
    )
    assert figures(text, "Livestock") == trend({year: TOTAL[year] - SOILS[year] for year in TOTAL})
    assert figures(text, "Animals") == trend(ANIMALS)
    assert "Sector" not in text


def test_what_is_in_no_category_has_a_row(evaluated):
    assert figures(evaluated(("soils.yaml", "    category: D\n", "")), "In no category") == trend(SOILS)


def test_a_fault_in_a_category_does_not_stop_the_results(evaluated):
    text = evaluated(("soils.yaml", "    gas: N2O\n", ""))
    assert f"{TOTAL[2012]:.0f}" in text
    assert "There is no table of categories: N2O_soils counts as" in text


def test_a_method_without_a_summary_has_no_such_table(evaluated):
    text = evaluated(("farming.yaml", "summary:", "# summary:"))
    assert f"{TOTAL[2012]:.0f}" in text
    assert "Total" not in text


REGIONS = """\
dimensions: {region: [a, b, c, d, e, f]}
values:
  population:
    - {unit: 1000 head, at: {animal: cow}, by: [region], value: {a: 1, b: 2, c: 3, d: 4, e: 5, f: 6}}
    - {unit: 1000 head, at: {animal: pig}, by: [region], value: {a: 1, b: 2, c: 3, d: 4, e: 5, f: 6}}
  fertiliser: {unit: t N/yr, by: [region], value: {a: 10, b: 20, c: 30, d: 40, e: 50, f: 60}}
  gwp: {by: [region], value: {f: late}}
"""


def test_regions_are_added_up_each_at_its_own_weights_and_alike_in_chunks(evaluated, write):
    options = [write("regions.yaml", layer(REGIONS)), "--year", 2012]
    without = ("land.yaml", "  population:", "  # population:"), ("land.yaml", "  fertiliser:", "  # fertiliser:")
    text = evaluated(*without, options=options)
    total = total_2012(15, 15, nitrogen=150) + total_2012(6, 6, nitrogen=60, ch4=28, n2o=265)
    assert figures(text, "Total") == [f"{total:.0f}", "100.0"]
    assert figures(text, "Manure")[0] == f"{(4.6 + 10) * (15 * 21 + 6 * 28):.0f}"
    assert "Weights (gwp = early or late): CH4 21 or 28, N2O 265 or 310." in text
    assert evaluated(*without, options=[*options, "--chunk", 2]) == text


RATE = """\
gheng: 1
method: rate
sources: {s: {title: Arithmetic}}
inputs: {x: {unit: kg/t, dims: [year]}}
nodes:
  fuel: {title: Fuel, inputs: [x], formula: 3 * x, unit: kg/t, source: s, category: fuel}
  seed: {title: Seed, inputs: [x], formula: x, unit: kg/t, source: s, category: seed}
  total: {inputs: [fuel, seed], formula: fuel + seed, unit: kg/t, source: s}
summary: {total: total}
"""


@pytest.mark.parametrize(
    ("values", "shown"),
    [({"a": 300, "b": 100}, "ab"), ({"a": 300, "b": 900, "c": 200, "d": 100, "e": 400}, "db")],
)
def test_a_rate_is_shown_for_a_few_farms_or_for_the_lowest_and_the_highest(write, cli, values, shown):
    cells = {2001: values, 2002: {farm: 2 * value for farm, value in values.items()}}
    data = f"years: 2001-2002\ndimensions: {{farm: {list(values)}}}\n"
    data += f"values: {{x: {{unit: kg/t, by: [year, farm], value: {cells}}}}}"
    text = cli("eval", write("m.yaml", RATE), write("d.yaml", layer(data)), "--chunk", 2).out
    assert list(map(float, figures(text, "Fuel"))) == [6 * values[farm] for farm in shown]
    assert list(map(float, figures(text, "Total, 2001"))) == [4 * values[farm] for farm in shown]
    assert figures(text, "Change, %") == ["+100.0", "+100.0"]


@pytest.mark.parametrize("files", [("ipcc2019", "lv_2023"), ("gpg2000", "lv_2012"), ("red2", "lv_rapeseed_2023")])
def test_a_bundled_inventory_ends_on_one_screen_without_unused_crops(cli, files):
    text = cli("eval", *files).out
    *_, table, notes = text.split("\n\n")
    assert "\nTotal " in table
    assert len(f"{table}\n\n{notes}".splitlines()) <= 24
    assert max(map(len, text.splitlines())) <= 80
    assert "Not covered (crop)" not in text
    assert "Not covered (fertiliser)" not in text


@pytest.mark.parametrize(
    ("settings", "sentence"),
    [
        (["EF1=NE"], "Not estimated: soils."),
        (["fertiliser[year=2011]=NE"], "Not estimated: soils (2011)."),
        (["EF1=NE", "EF_simple[animal=pig]=NE"], "Not estimated: animals (pig), soils."),
        (["MCF[system=dry]=NE", "EF1=NE"], "Not estimated: soils, MCF (dry)."),
        (["EF1=C"], "Confidential: soils."),
    ],
)
def test_what_a_total_leaves_out_is_named(evaluated, settings, sentence):
    options = [word for setting in settings for word in ("--set", setting)]
    assert f"\n{sentence}\n" in evaluated(options=options)
    assert f"\n{sentence} That is left out of total.\n" in evaluated(options=[*options, "--node", "total"])


def test_a_large_model_names_what_its_results_show_to_be_left_out(evaluated, monkeypatch):
    monkeypatch.setattr("gheng._views.cases._MOST_FOR_A_NOTE", 0)
    assert "\nNot estimated: N2O_soils, parts of CH4_enteric.\n" in evaluated(
        giving("EF1: NE"), options=["--set", "EF_simple[animal=pig]=NE"]
    )


def test_members_that_a_dataset_leaves_out_are_named_where_they_matter(evaluated):
    assert "Not covered (animal): goat" in evaluated()
    offered = "farming.yaml", "animal: [cow, pig, goat]", "animal: {members: [cow, pig, goat], covered: given}"
    assert "Not covered (animal): goat" in evaluated(offered)
    assert "Not covered" not in evaluated(offered, options=["--node", "total"])
    assert "Not covered" not in evaluated(offered, ("land.yaml", "members:\n  animal: [cow, pig]\n", ""))
