import compileall
import csv
import gc
import io
import textwrap
from pathlib import Path
from typing import NamedTuple

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

import gheng
import read_once
from gheng._cli.commands import main
from gheng._garbage import OBJECTS_BETWEEN_SEARCHES

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=25,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Bytecode for the tests that start a process, as pip leaves it; and few collections, as the command line has."""
    compileall.compile_dir(Path(gheng.__file__).parent, quiet=2)
    gc.freeze()
    gc.set_threshold(OBJECTS_BETWEEN_SEARCHES)


def pytest_sessionfinish():
    """Pytest would search what is left for garbage five times."""
    gc.collect()
    gc.freeze()


@pytest.fixture(autouse=True, scope="session")
def bundled_files_read_once():
    with pytest.MonkeyPatch.context() as patch:
        read_once.install(patch)
        yield


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def rows(self):
        """The output of --format csv."""
        assert self.status == 0, self.err
        return list(csv.DictReader(io.StringIO(self.out)))


@pytest.fixture
def cli():
    """Run the command line in this process. A traceback fails the test."""

    def run(*arguments):
        result = CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False)
        return Outcome(result.exit_code, result.stdout, result.stderr)

    return run


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Write a file, dedented, into an empty working folder, and return its name."""
    monkeypatch.chdir(tmp_path)

    def write_file(name, text):
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
        return name

    return write_file


@pytest.fixture(scope="session")
def root():
    """The top of the checkout."""
    return Path(__file__).resolve().parent.parent
