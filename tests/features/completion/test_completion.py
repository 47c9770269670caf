import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from gheng._cli.commands import main
from small import HERD


def offered(line):
    """What the script of each shell asks for when Tab is pressed at the end of this line."""
    words = {"_GHENG_COMPLETE": "bash_complete", "COMP_WORDS": line, "COMP_CWORD": str(line.count(" "))}
    return CliRunner().invoke(main, prog_name="gheng", env=words, catch_exceptions=False).stdout.split()


def test_bundled_names_and_files_are_completed(write):
    write("gp.yaml", HERD)
    assert offered("gheng eval gp") == ["plain,gpg2000", "plain,gp.yaml"]
    assert "plain,lv_2012" in offered("gheng check gpg2000 lv_")
    assert offered("gheng list some/fol") == ["file,some/fol"]


def test_the_names_of_the_method_on_the_line_are_completed(write):
    write("herd.yaml", HERD)
    assert offered("gheng explain herd.yaml cattle.yaml --node CH4") == ["plain,CH4_enteric", "plain,CH4_total"]
    assert offered("gheng graph gpg2000 --node CO2e_t") == ["plain,CO2e_total"]
    assert offered("gheng eval --year 2012 herd.yaml cattle.yaml --set Y") == ["plain,Ym="]


@pytest.mark.parametrize("command", ["eval", "explain", "diff", "sweep", "uncertainty", "diff --new"])
def test_every_command_completes_methods_and_nodes(write, command):
    write("herd.yaml", HERD)
    assert offered(f"gheng {command} gp") == ["plain,gpg2000"]
    assert offered(f"gheng {command} herd.yaml cattle.yaml --node CH4_t") == ["plain,CH4_total"]


def test_no_summary_of_a_command_is_cut_short(cli):
    assert "..." not in cli("--help").out.partition("Commands:")[2]


def test_a_method_that_cannot_be_read_completes_nothing(write):
    write("broken.yaml", "gheng: [")
    assert offered("gheng graph broken.yaml --node C") == offered("gheng graph --node C") == []


@pytest.mark.skipif(sys.platform != "linux" or not shutil.which("bash"), reason="needs bash 4.4")
def test_bash_runs_the_script(cli, write):
    write("gheng.bash", cli("completion", "bash").out)
    press_tab = '. ./gheng.bash; COMP_WORDS=(gheng expl); COMP_CWORD=1; _gheng_completion gheng; echo "${COMPREPLY[@]}"'
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(["bash", "-c", press_tab], capture_output=True, text=True, env=os.environ | {"PATH": path})
    assert done.stdout == "explain\n"


def test_the_help_of_every_command_has_an_example(cli):
    for name in (word.removeprefix("plain,") for word in offered("gheng ")):
        assert f"\n    gheng {name} " in cli(name, "--help").out
