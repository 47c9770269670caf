import gc
import inspect
from functools import partial
from pathlib import Path

import numpy as np
import pytest

import gheng
from small import CATTLE, HERD, methane


@pytest.fixture
def model(write):
    return gheng.load(Path(write("m.yaml", HERD)), write("d.yaml", CATTLE))


def test_a_result_has_named_axes_and_a_unit(model):
    result = model.evaluate(set={"Ym": 6})
    emitted = result["CH4_enteric"]
    assert list(result) == ["CH4_enteric", "CH4_total"]
    assert (emitted.dims, emitted.unit) == (("year", "animal"), "Gg CH4/yr")
    assert emitted.coords == {"year": (2011, 2012), "animal": ("dairy_cattle", "other_cattle")}
    assert type(emitted.values) is np.ndarray
    assert float(emitted.sel(year=2012, animal="dairy_cattle")) == pytest.approx(methane(110, 295, 6))


def test_changing_the_values_of_a_result_changes_nothing_else(model):
    model.evaluate()["population"].values[:] = 0
    assert model.evaluate()["population"].values.sum() == 630_000


def test_a_key_is_masked_and_is_never_taken_for_a_number(model):
    emitted = model.evaluate(set={"population[animal=other_cattle]": "NE"})["CH4_enteric"].sel(year=2011)
    assert emitted.values.tolist() == [pytest.approx(methane(100, 290)), None]
    with pytest.raises(gheng.GhengError, match="is NE, not a number"):
        float(emitted.sel(animal="other_cattle"))


def test_pandas_and_xarray_keep_the_numbers_and_the_keys(model):
    result = model.evaluate(set={"population[year=2011, animal=other_cattle]": "NO"})
    frame, dataset = result.to_pandas(), result.to_xarray()
    assert list(frame.columns) == ["node", "year", "animal", "value", "unit", "note", "key"]
    assert frame.key.tolist() == ["", "NO", "", "", "", ""]
    assert frame.query("node == 'CH4_total' and year == 2011").value.item() == pytest.approx(methane(100, 290))
    assert dataset.CH4_enteric.sel(year=2012, animal="other_cattle").item() == pytest.approx(methane(220, 135))
    assert dataset.CH4_enteric_key.sel(year=2011, animal="other_cattle").item() == "NO"


@pytest.mark.parametrize("settings", [{"Ym": float("nan")}, {"Ym": None}, {"Ym": [1, 2]}, {"Y m": 6}, {"Ym": True}])
def test_bad_input_raises_the_one_error(model, settings):
    with pytest.raises(gheng.GhengError):
        model.evaluate(set=settings)


def test_every_public_name_is_documented(root):
    manual = (root / "docs" / "python.md").read_text()
    for name in gheng.__all__:
        assert f"gheng.{name}" in manual
        assert name == "__version__" or inspect.getdoc(getattr(gheng, name))


def test_a_quantity_shows_its_cells_and_serves_as_an_array_or_a_number(model):
    population = model.evaluate(years=["2012"])["population"]
    assert repr(population) == "<Quantity population (year: 1, animal: 2) in head:\n[[110000 220000]]>"
    assert np.sum(population) == 330_000
    assert f"{population.sel(year=2012, animal='dairy_cattle'):,.0f}" == "110,000"


def test_a_key_never_turns_into_a_number_of_an_array(model):
    intake = model.evaluate(set={"GE[animal=other_cattle]": "NE"})["GE"]
    assert "[295 NE]" in repr(intake)
    with pytest.raises(gheng.GhengError, match="hold no number"):
        np.asarray(intake)


def test_a_year_may_come_from_an_array_and_values_are_not_taken_for_names(model):
    assert model.evaluate(years=np.int64(2012))["GE"].coords["year"] == (2012,)
    with pytest.raises(gheng.GhengError, match="set="):
        model.evaluate({"Ym": 6})


@pytest.mark.parametrize("threshold", [(700, 9, 8), (0, 10, 10), (10**6, 10, 10)])
def test_a_programs_garbage_collection_is_left_as_it_was(threshold, request):
    request.addfinalizer(partial(gc.set_threshold, *gc.get_threshold()))
    gc.set_threshold(*threshold)
    threshold = gc.get_threshold()
    model = gheng.load("gpg2000", "lv_2012")
    model.evaluate()
    with pytest.raises(gheng.GhengError):
        model.evaluate("no_such_node")
    with pytest.raises(gheng.GhengError):
        gheng.load("no_such_method")
    assert gc.get_threshold() == threshold
