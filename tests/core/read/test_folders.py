"""A file may name others only within the folders of the run."""

from pathlib import Path

import pytest

import gheng
from gheng._cli.commands import main
from small import CATTLE, HERD, layer

SECRET = "year,dairy_cattle\n2012,777\n"


@pytest.fixture
def run(cli, write):
    write("private/t.csv", SECRET)
    write("private/d.yaml", CATTLE)
    write("private/m.yaml", HERD)
    write("project/methods/herd.yaml", HERD)

    def evaluate(table, *options):
        block = f"years: 2012\nvalues: {{population: {{unit: head, table: '{table}'}}}}"
        dataset = write("project/data/d.yaml", layer(block))
        return cli("eval", "project/methods/herd.yaml", dataset, "--node", "population", *options)

    return evaluate


def refused(outcome):
    return outcome.status == 2 and "outside the folders" in outcome.err and "777" not in outcome.out + outcome.err


def test_a_table_outside_is_refused_however_it_is_named(run, tmp_path):
    for name in ("../../private/t.csv", "..\\..\\private\\t.csv", tmp_path / "private/t.csv"):
        assert refused(run(name))


def test_nothing_is_told_of_what_exists_outside(run):
    outcome = run("../../private/u.csv")
    assert refused(outcome)
    assert "t.csv" not in outcome.err


def test_a_folder_whose_name_only_starts_alike_is_outside(run, write):
    write("project/data2/t.csv", SECRET)
    assert refused(run("../data2/t.csv"))


def test_the_folder_of_any_named_file_is_open(run, write):
    write("project/methods/tables/t.csv", SECRET)
    assert "777" in run("../methods/tables/t.csv").out


def test_the_repository_is_open_but_not_the_folder_of_git(run, write):
    write("project/shared/t.csv", SECRET)
    assert refused(run("../shared/t.csv"))
    write("project/.git/config", SECRET)
    assert "777" in run("../shared/t.csv").out
    assert refused(run("../.git/config"))


def test_links_count_where_they_lead(run, cli, tmp_path):
    Path("project/data").mkdir()
    Path("project/.git").mkdir()
    Path("project/data/link.csv").symlink_to(tmp_path / "private/t.csv")
    Path("project/data/link.yaml").symlink_to(tmp_path / "private/d.yaml")
    Path("project/data/folder").symlink_to(tmp_path / "private")
    Path("project/data/loop.csv").symlink_to("loop.csv")
    assert refused(run("link.csv"))
    assert refused(run("folder/t.csv"))
    assert "there is no table file" in run("loop.csv").err
    for named in ("project/data/link.yaml", "project/data/folder/d.yaml"):
        assert refused(cli("eval", "project/methods/herd.yaml", named))


@pytest.mark.parametrize(
    ("kind", "line"),
    [
        ("method", "extends: ../private/m.yaml"),
        ("method", "include: [../private/m.yaml]"),
        ("dataset", "extends: ../private/d.yaml"),
        ("dataset", "dimensions: {farm: {table: ../private/t.csv}}"),
    ],
)
def test_every_key_that_names_a_file_is_held_in(run, cli, write, kind, line):
    named = write("project/x.yaml", f"gheng: 1\n{kind}: x\n{line}\n")
    assert refused(cli("check", *["project/methods/herd.yaml"] * (kind == "dataset"), named))


def test_a_bundled_name_does_not_open_the_working_folder(run, cli, write):
    assert refused(cli("check", "gpg2000", write("project/x.yaml", layer("extends: ../private/d.yaml"))))
    assert cli("check", "gpg2000", write("project/x.yaml", layer("extends: lv_2012"))).status == 0


def test_the_user_may_allow_a_folder(run):
    assert "777" in run("../../private/t.csv", "--allow-folder", "private").out
    files = "project/methods/herd.yaml", "project/data/d.yaml"
    with pytest.raises(gheng.GhengError, match="outside the folders"):
        gheng.load(*files)
    population = gheng.load(*files, allow_folders=["private"]).evaluate("population")["population"]
    assert float(population.sel(year=2012, animal="dairy_cattle")) == 777
    assert not any("outside" in problem.message for problem in gheng.check(*files, allow_folders=["private"]))


def test_every_command_has_the_flag(cli):
    for command in main.list_commands(None):
        assert "--allow-folder" in cli(command, "--help").out
