import numpy as np
import pytest

import gheng
from small import CATTLE, HERD, edited, methane

VARIANT = "gheng: 1\nmethod: variant\nextends: m.yaml\n"


@pytest.fixture
def variant(write):
    write("m.yaml", HERD)
    return lambda body: gheng.load(write("v.yaml", VARIANT + body), write("d.yaml", CATTLE))


def test_a_variant_may_restate_just_a_default(variant):
    model = variant("inputs: {Ym: {default: 6, source: ipcc2006}}")
    np.testing.assert_allclose(model.evaluate()["CH4_enteric"].values[0], [methane(100, 290, 6), methane(200, 135, 6)])
    with pytest.raises(gheng.GhengError, match="above its maximum"):
        model.evaluate(set={"Ym": 13})


def test_a_variant_may_compute_an_input_and_the_dataset_is_told(variant):
    model = variant("nodes: {GE: {inputs: [], formula: '200 [MJ/head/day]', unit: MJ/head/day, source: ipcc2006}}")
    assert float(model.evaluate()["CH4_total"].sel(year=2011)) == pytest.approx(methane(300, 200))
    assert "GE is unused" in model.warnings[0]


def test_a_variant_may_turn_a_node_into_an_input_and_remove_the_rest(variant):
    model = variant("inputs: {EF_enteric: {unit: kg CH4/head/yr, default: 100, source: ipcc2006}}\nremove: [GE, Ym]")
    assert model.evaluate()["CH4_total"].values.tolist() == pytest.approx([30, 33])


def test_included_files_make_one_method_and_may_not_define_a_name_twice(write):
    head, nodes = HERD.removesuffix("outputs: [CH4_enteric, CH4_total]\n").split("nodes:\n")
    write("parts/nodes.yaml", "nodes:\n" + nodes)
    write("parts/both.yaml", "include: [nodes.yaml]")
    model = gheng.load(write("m.yaml", head + "include: [parts/nodes.yaml, parts/both.yaml]"), write("d.yaml", CATTLE))
    assert list(model.evaluate()) == ["CH4_total"]
    write("parts/both.yaml", "inputs: {CH4_total: {unit: 1}}")
    with pytest.raises(gheng.GhengError, match=r"(?s)CH4_total is defined twice.*both\.yaml:1.*nodes\.yaml:14"):
        gheng.load("m.yaml")


def test_files_that_extend_each_other_are_refused(write):
    write("m.yaml", edited(VARIANT, "m.yaml", "v.yaml"))
    with pytest.raises(gheng.GhengError, match=r"v\.yaml -> m\.yaml -> v\.yaml"):
        gheng.load(write("v.yaml", VARIANT))


def test_a_long_chain_of_nodes_is_no_deeper_than_a_short_one(write):
    nodes = "".join(f"  x{i + 1}: {{inputs: [x{i}], formula: x{i} + 1, unit: 1, source: s}}\n" for i in range(1500))
    text = "gheng: 1\nmethod: chain\nsources: {s: {title: Counting}}\ninputs: {x0: {unit: 1}}\nnodes:\n" + nodes
    assert float(gheng.load(write("m.yaml", text)).evaluate(set={"x0": 0})["x1500"]) == 1500


def test_a_source_that_is_cited_often_and_listed_nowhere_is_one_fault(write):
    (problem,) = gheng.check(write("m.yaml", edited(HERD, "  ipcc2006: {", "  ipcc06: {")))
    assert (problem.message, problem.place.line) == ("there is no source 'ipcc2006'", 11)
    assert "likewise at m.yaml:18, m.yaml:24, m.yaml:29" in problem.help


def test_a_node_under_the_wrong_heading_is_one_fault(write):
    stray = "inputs:\n  twice: {inputs: [GE], formula: 2 * GE, unit: MJ/head/day, source: s, gas: CH4}\n"
    (problem,) = gheng.check(write("m.yaml", edited(HERD, "inputs:\n", stray)))
    assert "the heading above it" in problem.help


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("nodes: {EF_enterc: {inputs: [], formula: '0', unit: 1, source: ipcc2006}}", "did you mean EF_enteric?"),
        ("inputs: {Ymm: {unit: '%', default: 5, source: ipcc2006}}", "did you mean Ym?"),
        ("inputs: {Ymm: {default: 5, source: ipcc2006}}", "did you mean Ym?"),
        ("inputs: {population: {unit: head, dims: [year, animal]}}", "repeat amount"),
    ],
)
def test_a_variant_that_misses_its_mark_is_reported(write, body, words):
    write("m.yaml", HERD)
    (problem,) = gheng.check(write("v.yaml", VARIANT + body))
    assert words in problem.help
    assert str(problem.place) == "v.yaml:4"


def test_misfits_are_reported_from_the_top_of_the_file_down(write):
    write("m.yaml", HERD)
    write("v.yaml", VARIANT + "nodes:\n" + "".join(f"  n{number}: {number}\n" for number in range(8)))
    assert [problem.place.line for problem in gheng.check("v.yaml") if problem.code == "bad-key"] == list(range(5, 13))
