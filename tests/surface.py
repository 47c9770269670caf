"""What programs can see of gheng: columns, keys, exit statuses and attributes. `python tests/surface.py` prints it."""

import csv
import io
import json
from collections.abc import Mapping
from pathlib import Path

from click.testing import CliRunner

import gheng
from gheng._cli.commands import main

FILES = [str(Path(__file__).parent / "format1" / name) for name in ("method.yaml", "dataset.yaml")]
LATVIA, SWAP = ["gpg2000", "lv_2012"], str(Path(__file__).parents[1] / "examples/swap_factor/ef1_2006.yaml")
COMMANDS = {
    "diff": ["diff", "--old", *LATVIA, "--new", *LATVIA, SWAP, "--year", "2012"],
    "eval": ["eval", *FILES],
    "explain": ["explain", *LATVIA, "--year", "2012", "--depth", "6"],
    "keycat": ["keycat", *LATVIA],
    "list": ["list"],
    "list METHOD": ["list", FILES[0]],
    "qc": ["qc", *LATVIA],
    "sweep": ["sweep", *LATVIA, "--vary", "EF1=0.01,0.02", "--year", "2012"],
    "uncertainty": ["uncertainty", *LATVIA, "--node", "CO2e_total", "--year", "2012"],
    "uncertainty --draws": ["uncertainty", *LATVIA, "--node", "N2O_SN", "--year", "2012", "--draws", "200"],
    "verify": ["verify", *FILES],
}
ENDINGS = {
    "done": ["check", *FILES],
    "a printed figure fails": ["verify", *LATVIA, "--set", "EF1=0.02"],
    "the total moves too far": [*COMMANDS["diff"], "--fail-above", "0.1%"],
    "a warning": ["eval", "ipcc2006", "lv_2023", "--node", "N2O_SN", "--set", "EF2=9"],
    "bad input": ["eval", *FILES, "--set", "nothing=1"],
    "bad input to check": ["check", *FILES, "--set", "nothing=1"],
    "bad usage": ["eval"],
}
_BY_NAME = ("files", "nodes", "sources", "not_covered", "needed_for", "trends")  # their keys are the user's own words


def run(*arguments):
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


def keys_in(item, path=""):
    if isinstance(item, list):
        return {key for each in item for key in keys_in(each, path)}
    if not isinstance(item, dict):
        return set()
    steps = [("*" if path.endswith(_BY_NAME) else key, value) for key, value in item.items()]
    return {key for step, value in steps for key in (f"{path}.{step}", *keys_in(value, f"{path}.{step}"))}


def attributes_of(item, path, seen=()):
    """The paths to the public attributes of an object, and of all that it holds."""
    if type(item).__module__.startswith("gheng") and type(item) not in seen and not isinstance(item, list):
        names = [name for name in dir(item) if not name.startswith("_")]
        inner = (attributes_of(getattr(item, name), f"{path}.{name}", (*seen, type(item))) for name in names)
        found = {f"{path}.{name}" for name in names}.union(*inner)
    else:
        found = set()
    held = [*item, *item.values()] if isinstance(item, Mapping) else item if isinstance(item, list) else []
    held = item if type(item) is tuple else held
    return found.union(*(attributes_of(each, f"{path}[]", seen) for each in held[:3]))


def returned():
    model = gheng.load(*LATVIA)
    return {
        "load": model,
        "evaluate": model.evaluate("N2O_SN"),
        "check": gheng.check(*FILES, set={"nothing": 1}),
        "explain": gheng.explain(model, year=2012),
        "keycat": gheng.keycat(model),
        "qc": gheng.qc(model),
        "sweep": gheng.sweep(model, {"EF1": [0.01, 0.02]}, years=2012),
        "uncertainty": gheng.uncertainty(model, "CO2e_total", years=2012),
        "verify": gheng.verify(gheng.load(*FILES)),
    }


def surface():
    columns = {n: run(*words, "--format", "csv").stdout for n, words in COMMANDS.items() if n != "explain"}
    columns["worksheet"] = run(*COMMANDS["uncertainty"], "--format", "worksheet").stdout
    return {
        "columns": {name: next(csv.reader(io.StringIO(text))) for name, text in columns.items()},
        "keys": {
            n: sorted(keys_in(json.loads(run(*words, "--format", "json").stdout))) for n, words in COMMANDS.items()
        },
        "attributes": {name: sorted(attributes_of(item, "")) for name, item in returned().items()},
        "statuses": {name: run(*words).exit_code for name, words in ENDINGS.items()},
    }


if __name__ == "__main__":
    sections = (
        f' "{name}": {{\n' + ",\n".join(f"  {json.dumps({k: v})[1:-1]}" for k, v in part.items())
        for name, part in surface().items()
    )
    print("{\n" + "\n },\n".join(sections) + "\n }\n}")
