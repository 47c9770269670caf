import json
import math
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import gheng
from farming import changes, giving, over_all_orders, parts, total_2012
from small import calculator, layer

COWS = ("animals.csv", "2012,11", "2012,15")
COWS_TITLE = "population[year=2012, animal=cow]"
HALF_EF1 = ("soils.yaml", "default: 0.02", "default: 0.01")
SOILS_HALVED = total_2012(ef1=0.01) - total_2012()


def test_each_edit_has_its_effect_averaged_over_all_orders(compared):
    document = compared(
        COWS,
        HALF_EF1,
        ("farming.yaml", "wet: 10", "wet: 30"),
        ("land.yaml", "{wet: 40, dry: 60}", "{wet: 70, dry: 30}"),
        ("land.yaml", "2012: 600", "2012: 900"),
        giving("loss: {unit: 1, value: 0.4}"),
    )
    expected = over_all_orders(total_2012, cows=15, ef1=0.01, mcf=30, wet=0.7, nitrogen=900, loss=0.4)
    titles = [COWS_TITLE, "EF1", "MCF[system=wet]", "MS[animal=cow]", "fertiliser[year=2012]", "loss"]
    assert parts(document) == approx(dict(zip(titles, expected.values(), strict=True)))
    assert {edit["rule"] for edit in document["edits"]} == {"shapley"}


def test_a_change_of_weights_is_one_edit_and_comes_last(compared):
    document = compared(COWS, giving("gwp: late"))
    weighting = total_2012(cows=15, ch4=28, n2o=265) - total_2012(cows=15)
    assert parts(document) == approx({COWS_TITLE: total_2012(cows=15) - total_2012(), "gwp": weighting})
    assert document["weighting"] == {"name": "gwp", "old": "early", "new": "late"}
    assert document["total"]["cells"][1]["weighting"] == approx(weighting)
    assert document["categories"][2]["cells"][1]["weighting"] == approx(600 * 0.9 * 0.02 * (265 - 310))


def test_a_new_node_and_the_formula_that_uses_it_are_one_edit(compared):
    node = "nodes:\n  kept: {inputs: [loss], formula: 1 - 2 * loss, unit: 1, source: book}\n"
    edits = [
        ("soils.yaml", "nodes:\n", node),
        ("soils.yaml", "* (1 - loss)", "* kept"),
        ("soils.yaml", "r, loss,", "r, kept,"),
    ]
    expected = over_all_orders(total_2012, loss=0.2, ef1=0.01)
    assert parts(compared(*edits, HALF_EF1)) == approx({"N2O_soils, kept": expected["loss"], "EF1": expected["ef1"]})
    undone = [(name, new, old) for name, old, new in reversed(edits)]
    assert parts(compared(*undone, before=edits)) == approx({"N2O_soils, kept": total_2012() - total_2012(loss=0.2)})


def test_a_higher_tier_and_the_data_that_it_needs_are_one_edit(compared):
    document = compared(
        giving(
            "tier: {by: [animal], value: {cow: detailed, pig: detailed}}",
            "intake: {unit: kg/head/yr, by: [animal], value: {cow: 6000, pig: 150}}",
        ),
        HALF_EF1,
    )
    assert len(parts(document)) == 3
    assert [part["change"] for e in document["edits"] for part in e["parts"][1:]] == approx(
        [11 * 20 * 21, SOILS_HALVED, 22 * 21]
    )
    assert [edit["title"] for edit in document["edits"]] == [
        "intake[animal=cow], tier[animal=cow]",
        "EF1",
        "intake[animal=pig], tier[animal=pig]",
    ]


def test_a_unit_and_the_formula_that_follows_it_are_one_edit_of_no_effect(compared):
    document = compared(
        ("soils.yaml", 'unit: "1", default: 0.1', 'unit: "%", default: 10'),
        ("soils.yaml", "1 - loss", "1 - loss / 100 [%]"),
        COWS,
    )
    assert parts(document) == approx({COWS_TITLE: total_2012(cows=15) - total_2012(), "N2O_soils, loss": 0})
    assert [change[0] for change in changes(document)] == ["value", "formula", "unit"]


def test_a_total_in_another_unit_is_converted(compared):
    formula = "sum(CH4_enteric + CH4_manure, animal) * GWP_CH4 + N2O_soils * GWP_N2O"
    document = compared(
        ("farming.yaml", formula, f"({formula}) / 1000 [t/kt]"), ("farming.yaml", "t CO2e/yr", "kt CO2e/yr"), HALF_EF1
    )
    assert parts(document) == approx({"EF1": SOILS_HALVED / 1000, "total": 0})
    assert [effect["cells"][1]["change"] for effect in document["categories"]] == approx([0, 0, SOILS_HALVED / 1000])


GOATS = [
    ("land.yaml", "[cow, pig]", "[goat, cow, pig]"),
    ("land.yaml", "pig: {wet: 100}", "pig: {wet: 100}, goat: {dry: 100}"),
    ("animals.csv", "pig\n2011,10,20\n2012,11,22", "pig,goat\n2011,10,20,3\n2012,11,22,4"),
]


def test_a_new_member_and_its_values_are_one_edit(compared):
    document = compared(*GOATS, COWS, HALF_EF1)
    expected = {COWS_TITLE: total_2012(cows=15) - total_2012(), "EF1": SOILS_HALVED, "animal": 4 * (5 + 1) * 21}
    assert parts(document) == approx(expected)
    assert ("members", "animal", {}, None, "goat") in changes(document)


def test_a_removed_member_shares_with_a_factor_that_it_used(compared):
    document = compared(("land.yaml", "[cow, pig]", "[cow]"), ("farming.yaml", "wet: 10", "wet: 30"))
    assert sum(parts(document).values()) == approx(total_2012(pigs=0, mcf=30) - total_2012())
    expected = over_all_orders(total_2012, pigs=0, mcf=30)
    assert parts(document) == approx({"animal": expected["pigs"], "MCF[system=wet]": expected["mcf"]})


def test_splitting_a_herd_is_an_edit_of_no_effect(compared):
    document = compared(
        ("land.yaml", "[cow, pig]", "[{young: cow}, {grown: cow}, pig]"),
        ("animals.csv", "cow,pig\n2011,10,20\n2012,11,22", "young,grown,pig\n2011,4,6,20\n2012,5,6,22"),
        HALF_EF1,
    )
    assert parts(document) == approx({"EF1": SOILS_HALVED, "animal": 0})


REGIONS = [
    ("land.yaml", "values:", "dimensions: {region: [north, south]}\nvalues:"),
    ("land.yaml", "[year], value: {2011: 500, 2012: 600}", "[region], value: {north: 200, south: 400}"),
    ("animals.csv", "year,cow,pig\n2011,10,20\n2012,11,22", "region,cow,pig\nnorth,5,2\nsouth,6,20"),
]


def test_regions_are_added_up_and_can_be_picked(compared):
    edit = ("animals.csv", "south,6", "south,10")
    assert list(parts(compared(edit, before=REGIONS)).values()) == approx([total_2012(cows=15) - total_2012()])
    north = compared(edit, HALF_EF1, before=REGIONS, options=["--node", "total[region=north]"])
    assert parts(north) == approx({"EF1": SOILS_HALVED / 3, "population[animal=cow, region=south]": 0})
    assert north["categories"][2]["cells"][1]["change"] == approx(SOILS_HALVED / 3)


def test_a_region_that_is_dropped_lowers_the_total(compared):
    document = compared(("land.yaml", "members:\n", "members:\n  region: [south]\n"), before=REGIONS)
    assert parts(document) == approx({"region": total_2012(6, 20, nitrogen=400) - total_2012()})


def test_a_country_split_into_regions_is_compared_with_its_sum(compared):
    assert sorted(parts(compared(*REGIONS, HALF_EF1)).values()) == approx([SOILS_HALVED, 0])


PIN = ("land.yaml", "values:", "overrides: [{node: EF, at: {animal: cow}, value: 120, reason: As sent}]\nvalues:")


def test_an_override_is_an_edit_unless_overrides_are_ignored(compared):
    document = compared(PIN, COWS)
    expected = over_all_orders(total_2012, cows=15, ef_cow=120)
    assert parts(document) == approx({COWS_TITLE: expected["cows"], "EF[animal=cow]": expected["ef_cow"]})
    assert ("override", "EF", {"animal": "cow"}, 100, 120) in changes(document)
    assert document["notes"] == ["The new total rests on an override or a fitted input."]
    assert compared(PIN, options=["--ignore-overrides"])["edits"] == []


def test_an_edit_behind_an_override_has_no_part(compared):
    assert parts(compared(("farming.yaml", "cow: 100", "cow: 50"), before=[PIN])) == {"EF_simple[animal=cow]": 0}


def test_a_setting_holds_in_both_states(compared):
    document = compared(HALF_EF1, options=["--set", "loss=0.5", "--year", "2012"])
    assert parts(document) == approx({"EF1": total_2012(loss=0.5, ef1=0.01) - total_2012(loss=0.5)})
    assert len(document["total"]["cells"]) == 1


def test_two_names_that_trade_places_count_as_one(write):
    def method(name, first, second):
        extra = f"  a: {{unit: 1, default: {first}}}\n  b: {{unit: 1, default: {second}}}\n"
        return write(name, calculator("a + b", [], extra=extra).replace("inputs: []", "inputs: [a, b]"))

    data = write("d.yaml", layer(""))
    document = gheng.diff(method("new.yaml", "{node: b}", 5), data, old=[method("old.yaml", 2, "{node: a}"), data])
    assert parts(document) == {"a, b": 6}
    assert document["edits"][0]["rule"] == "together"


def arithmetic(write, formula, old, new):
    """Compare two sets of numbers under one formula."""
    method = write("m.yaml", calculator(formula, list(old)))
    files = [
        write(name, layer("values:\n" + "".join(f"  {key}: {{unit: 1, value: {n!r}}}\n" for key, n in numbers.items())))
        for name, numbers in (("old.yaml", old), ("new.yaml", new))
    ]
    return gheng.diff(method, files[1], old=[method, files[0]])


NUMBERS = st.lists(st.integers(1, 9), min_size=5, max_size=5)
FORMULAS = {
    "a * b * c + d * e": lambda a, b, c, d, e: a * b * c + d * e,
    "(a + b) / (c + d) - e": lambda a, b, c, d, e: (a + b) / (c + d) - e,
    "where(a > 4, b + c, d) + e": lambda a, b, c, d, e: (b + c if a > 4 else d) + e,
    "max(a, b) + sqrt(c + d) * e": lambda a, b, c, d, e: max(a, b) + math.sqrt(c + d) * e,
    "(a - 1) * b * (c - 1) + d^2 / e": lambda a, b, c, d, e: (a - 1) * b * (c - 1) + d**2 / e,
}


@pytest.mark.parametrize("formula", FORMULAS)
@given(NUMBERS, NUMBERS, st.sampled_from([1, 40, 10**6]))
def test_parts_are_shapley_values_whatever_the_formula(write, monkeypatch, formula, before, after, cells_at_once):
    monkeypatch.setattr("gheng._features.diff.blend._CELLS_AT_ONCE", cells_at_once)
    old, new = dict(zip("abcde", before, strict=True)), dict(zip("abcde", after, strict=True))
    edits = {name: number for name, number in new.items() if number != old[name]}
    expected = over_all_orders(lambda **made: FORMULAS[formula](**old | made), **edits)
    assert parts(arithmetic(write, formula, old, new)) == approx(expected, abs=1e-9)


def test_edits_that_divide_by_zero_when_made_alone_count_as_one(write):
    document = arithmetic(write, "1 / (a - b) + c", {"a": 2, "b": 1, "c": 0}, {"a": 1, "b": 2, "c": 7})
    assert parts(document) == approx({"c": 7, "a, b": -2})


def test_a_gap_that_takes_two_edits_ties_only_those_involved(write):
    old, new = {"x": 1, "y": 1, "a": 1, "b": 1, "c": 4}, {"x": 2, "y": 3, "a": 2, "b": 2, "c": 9}
    expected = over_all_orders(lambda x=1, y=1, below=-2: x * y / below, x=2, y=3, below=-5)
    document = arithmetic(write, "x * y / (a + b - c)", old, new)
    assert parts(document) == approx(dict(zip(["x", "y", "a, b, c"], expected.values(), strict=True)))


def test_many_interacting_edits_follow_the_stated_rule_and_equals_get_equal_parts(write):
    names = [f"x{i}" for i in range(12)]
    new = {name: 1.1 if i < 6 else 0.8 for i, name in enumerate(names)}
    document = arithmetic(write, " * ".join(names) + " + y", dict.fromkeys(names, 1) | {"y": 0}, new | {"y": 3})
    end = math.prod(new.values())
    first, last = (
        {name: effect(n) for name, n in new.items()} for effect in (lambda n: n - 1, lambda n: end - end / n)
    )
    left = end - 1 - sum(first[name] + last[name] for name in names) / 2
    gaps = {name: abs(last[name] - first[name]) for name in names}
    expected = {name: (first[name] + last[name]) / 2 + left * gaps[name] / sum(gaps.values()) for name in names}
    assert parts(document) == approx(expected | {"y": 3})
    assert {edit["title"] for edit in document["edits"] if edit["rule"] == "ends"} == set(names)


def test_fifty_edits_of_a_national_inventory_add_up_in_any_order(write):
    model, chance = gheng.load("gpg2000", "lv_2012"), random.Random(1)
    result, blocks = model.evaluate(), {}
    animals = ["dairy_cattle", "other_cattle", "sheep", "goats", "horses", "swine", "poultry"]
    crops = ["wheat", "barley", "oats", "rye", "potato", "beans_pulses"]
    cells = [(name, {"animal": animal}) for name in ("population", "Nex") for animal in animals]
    cells += [
        (name, {"animal": animal}) for name in ("weight", "DE", "Ym", "Cf", "weight_gain") for animal in animals[:2]
    ]
    cells += [(name, {"crop": crop}) for name in ("crop_production", "DRY", "N_AG") for crop in crops]
    cells += [(name, {}) for name in ("EF1", "EF2", "EF4", "EF5", "Frac_GASF", "Frac_GASM", "Frac_LEACH", "N_FERT")]
    for name, at in cells:
        quantity = result[name]
        value = float(quantity.sel(**at, **({"year": 2012} if "year" in quantity.dims else {})))
        block = {"unit": quantity.unit, "value": value * chance.uniform(0.8, 0.99)} | ({"at": at} if at else {})
        blocks.setdefault(name, []).append(block)
    outputs = []
    for _ in range(2):
        order = chance.sample(sorted(blocks), len(blocks))
        values = {name: chance.sample(blocks[name], len(blocks[name])) for name in order}
        write("edits.yaml", layer(f"values: {json.dumps(values)}"))
        outputs.append(parts(gheng.diff("gpg2000", "lv_2012", "edits.yaml", old=["gpg2000", "lv_2012"])))
    after = gheng.load("gpg2000", "lv_2012", "edits.yaml").evaluate()["CO2e_total"]
    assert len(outputs[0]) == 50
    assert outputs[0] == outputs[1]
    assert sum(outputs[0].values()) == approx(float(after.sel(year=2012)) - float(result["CO2e_total"].sel(year=2012)))
