"""Every command as a whole process: against `eval` on a country of real size, and against itself on a tenth of that.

python benchmarks/commands.py [--only PART]...
"""

import argparse
import compileall
import os
import shutil
import subprocess
import sys
import tempfile
import time
from importlib.util import find_spec
from pathlib import Path

from million_farms import apart, write_farms

TIMES_AS_LONG = 12
ROUNDS = 5
COMMANDS = {
    "eval": "eval {files}",
    "check": "check {files}",
    "explain": "explain {files}",
    "sweep": "sweep {files} --vary {input}=0.01,0.02",
    "compare": "compare {files} --scenario scenario.yaml",
    "diff": "diff --old {files} --new {revised}",
    "qc": "qc {files}",
    "keycat": "keycat {files}",
    "uncertainty": "uncertainty {files}",
    "draws": "uncertainty {files} --draws 5000 --year 2023",
    "report": "report {files} -o out/report.html",
    "crt": "export {files} --format crt -o out/crt",
    "workbook": "export {files} -o out/workbook.xlsx",
}
AIMS = {"keycat": 4, "uncertainty": 5, "draws": 15, "report": 10, "diff": 6, "crt": 15, "qc": None}
COUNTRY = {"files": "ipcc2019 country.yaml", "revised": "ipcc2019 revised.yaml", "input": "EF4"}
FARMS = {"files": "ipcc2019 farms.yaml", "revised": "ipcc2019 farms.yaml scenario.yaml", "input": "EF4"}
CHAIN = {"files": "chain.yaml years.yaml", "revised": "chain.yaml years.yaml scenario.yaml", "input": "factor"}
SCENARIO = "gheng: 1\ndataset: scenario\nvalues: {{{input}: {{times: 0.9, assumption: Made up.}}}}\n"


def measured(folder, command, names):
    """The seconds that it takes, and its peak memory in MiB."""
    (folder / "scenario.yaml").write_text(SCENARIO.format(**names))
    shutil.rmtree(folder / "out", ignore_errors=True)
    (folder / "out").mkdir()
    words, start = COMMANDS[command].format(**names).split(), time.perf_counter()
    with (folder / "said.txt").open("w") as said:
        process = subprocess.Popen([sys.executable, "-m", "gheng", *words], cwd=folder, stdout=said, stderr=said)
        _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in ((0, 1) if command == "qc" else (0,)):
        sys.exit(f"gheng {' '.join(words)}\n{(folder / 'said.txt').read_text()[-1000:]}")
    return time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def against_eval(folder, names, aims, label=""):
    """The commands take turns, so that a busy machine slows all alike, and the best round of each counts."""
    rounds = [[measured(folder, command, names) for command in ("eval", *aims)] for _ in range(ROUNDS)]
    (plain, memory), *others = map(min, zip(*rounds, strict=True))
    print(f"{'eval' + label:28} {plain:6.2f} s {memory:6.0f} MiB", flush=True)
    for (command, aim), (seconds, memory) in zip(aims.items(), others, strict=True):
        verdict = f"of {aim}, {'reached' if seconds <= aim * plain and memory < 1024 else 'SHORT'}" if aim else ""
        print(f"{command + label:28} {seconds:6.2f} s {memory:6.0f} MiB {seconds / plain:5.1f} {verdict}", flush=True)


def _write_country(*arguments):
    from country import write_country

    write_country(*arguments)


def country_in(folder, *sizes):
    apart(_write_country, folder := folder / "x".join(map(str, sizes)), *sizes)
    return folder


def farms_in(folder, count):
    (folder := folder / f"farms{count}").mkdir()
    apart(write_farms, folder, count)
    return folder


def chain_in(folder, count):
    """A method of so many nodes, each computed from the one before."""
    (folder := folder / f"chain{count}").mkdir()
    nodes = "".join(
        f"  x{i + 1}: {{inputs: [x{i}, factor], formula: x{i} * 0.99 + x{i} * factor, unit: kg, source: s}}\n"
        for i in range(count)
    )
    (folder / "chain.yaml").write_text(
        "gheng: 1\nmethod: chain\nsources: {s: {title: Made up}}\ninputs:\n  x0: {unit: kg, dims: [year]}\n"
        "  factor: {unit: 1, default: 0.01, source: s, uncertainty: {percent: 5}}\n"
        f"nodes:\n{nodes}  last: {{inputs: [x{count}], formula: x{count}, unit: kg, source: s, category: A}}\n"
        "  total: {inputs: [last], formula: last, unit: kg, source: s}\noutputs: [total]\nsummary: {total: total}\n"
    )
    (folder / "years.yaml").write_text(
        "gheng: 1\ndataset: years\nyears: 2014-2023\nvalues: {x0: {unit: kg, value: 1, source: s}}\n"
    )
    return folder


def country(folder):
    against_eval(country_in(folder, 60, 16, 35), COUNTRY, AIMS)
    against_eval(country_in(folder, 60, 1, 35), COUNTRY, {"workbook": 40}, ", one region")
    against_eval(folder, {"files": "ipcc2019 lv_2023", "input": "EF4"}, {"workbook": 8}, ", lv_2023")


def farms(folder):
    against_eval(farms_in(folder, 200_000), FARMS, {"check": None, "explain": None}, ", 200,000 farms")


def tenfold(folder):
    """A workbook of the whole country is over the limits, so it has sizes of its own."""
    others = [command for command in COMMANDS if command != "workbook"]
    for axis, names, commands, small, large in (
        ("members", COUNTRY, others, country_in(folder, 6, 16, 35), country_in(folder, 60, 16, 35)),
        ("regions", COUNTRY, others, country_in(folder, 60, 2, 35), country_in(folder, 60, 20, 35)),
        ("years", COUNTRY, others, country_in(folder, 60, 16, 4), country_in(folder, 60, 16, 40)),
        ("members", COUNTRY, ["workbook"], country_in(folder, 6, 1, 35), country_in(folder, 60, 1, 35)),
        ("regions", COUNTRY, ["workbook"], country_in(folder, 6, 1, 35), country_in(folder, 6, 10, 35)),
        ("years", COUNTRY, ["workbook"], country_in(folder, 60, 1, 4), country_in(folder, 60, 1, 40)),
        ("farms", FARMS, COMMANDS, farms_in(folder, 30), farms_in(folder, 300)),
        (
            "nodes",
            CHAIN,
            [c for c in COMMANDS if c not in ("crt", "qc")],
            chain_in(folder, 300),
            chain_in(folder, 3000),
        ),
    ):
        for command in commands:
            few, many = (measured(each, command, names)[0] for each in (small, large))
            verdict = "reached" if many <= TIMES_AS_LONG * few else "SHORT"
            print(f"{f'{command}, {axis}':28} {few:6.2f} s {many:6.2f} s {many / few:5.1f} {verdict}", flush=True)


def main():
    parts = {part.__name__: part for part in (country, farms, tenfold)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, action="append", help="measure just this part")
    names = parser.parse_args().only or parts
    # gheng is not imported, since a child's peak memory starts from its parent's.
    compileall.compile_dir(Path(find_spec("gheng").origin).parent, quiet=2)
    with tempfile.TemporaryDirectory() as folder:
        for name in names:
            parts[name](Path(folder))


if __name__ == "__main__":
    main()
