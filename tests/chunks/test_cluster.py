"""A real Dask scheduler and its workers, each a process that listens on the loopback address alone."""

import json
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pandas as pd
import psutil
import pytest

import gheng
from farms import CASES, write_farms
from gheng import _version
from gheng._chunks import cluster as dask_cluster
from gheng._core.bind import stack
from grouped import FAILED, by_label, footprints, write_plots

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
UNCERTAIN = '  Ym: {unit: "%", value: 6, uncertainty: {percent: 20}}\n'

# A worker notes each task that it starts. Once all share a count, the one that starts the tenth task is killed:
# the scheduler may give a particular worker hardly any.
WATCH = """
import os, psutil, distributed

class Watch(distributed.WorkerPlugin):
    def transition(self, key, start, finish, **_):
        if finish == "executing":
            with open("tasks", "a") as tasks:
                tasks.write("x")
            if os.path.exists("../count"):
                with open("../count", "ab", buffering=0) as count:
                    count.write(b"x")
                    if count.tell() == 10:
                        psutil.Process().kill()

async def dask_setup(worker):
    await worker.plugin_add(Watch(), name="watch")
"""


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


class Cluster:
    def __init__(self, folder):
        self.folder, self.processes, self.workers = folder, [], {}

    def start(self, role, *arguments):
        (home := self.folder / f"{role}{len(self.processes)}").mkdir()
        (home / "tasks").touch()
        (home / "watch.py").write_text(WATCH)
        with (home / "log").open("w") as log:
            command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *LOOPBACK, *arguments]
            self.processes.append(subprocess.Popen(command, cwd=home, stdout=log, stderr=log))
        return home

    def start_scheduler(self):
        card = self.start("scheduler", "--port", "0", "--scheduler-file", "card.json") / "card.json"
        wait_for(lambda: card.exists() and card.read_text().endswith("}"))
        self.address = json.loads(card.read_text())["address"]

    def with_two_workers(self):
        self.workers = {home: process for home, process in self.workers.items() if process.poll() is None}
        while len(self.workers) < 2:
            options = ["--no-nanny", "--nthreads", "1", "--preload", "watch.py", "--local-directory", "."]
            home = self.start("worker", self.address, *options)
            self.workers[home] = self.processes[-1]
        wait_for(lambda: all("Registered to" in (home / "log").read_text() for home in self.workers))
        return self

    def tasks(self):
        return [(home / "tasks").stat().st_size for home in self.workers]

    @contextmanager
    def losing_a_worker(self):
        (self.folder / "count").write_bytes(b"")
        yield
        wait_for(lambda: any(process.poll() for process in self.workers.values()))


@contextmanager
def scheduler_in(folder):
    started = Cluster(folder)
    try:
        started.start_scheduler()
        yield started
    finally:
        for process in started.processes:
            process.kill()
            process.wait()


@pytest.fixture(scope="module")
def scheduler(tmp_path_factory):
    with scheduler_in(tmp_path_factory.mktemp("cluster")) as started:
        yield started


@pytest.fixture
def cluster(scheduler):
    return scheduler.with_two_workers()


def loaded_and_deleted(files):
    model = gheng.load(*files)
    for path in Path().iterdir():
        path.unlink()
    return model


def assert_same(first, second):
    pd.testing.assert_frame_equal(first.to_pandas(), second.to_pandas(), check_exact=True)


def test_the_cluster_of_these_tests_listens_on_loopback_alone(cluster):
    sockets = [each for process in cluster.processes[:3] for each in psutil.Process(process.pid).net_connections()]
    assert {each.laddr.ip for each in sockets} == {"127.0.0.1"}


def test_workers_without_the_files_give_the_local_results(cluster, write):
    model, before = loaded_and_deleted(write_farms(write, count=60)), cluster.tasks()
    assert_same(model.evaluate(chunk=3, scheduler=cluster.address), model.evaluate(chunk=3))
    done = [now - earlier for now, earlier in zip(cluster.tasks(), before, strict=True)]
    assert min(done) > 0
    assert sum(done) >= 20


def test_a_cluster_gives_the_groups_of_this_machine(cluster, write):
    model, by = loaded_and_deleted(write_plots(write, FAILED)), ["farm", "crop"]
    found = model.evaluate("footprint", by=by, chunk=2, scheduler=cluster.address)
    assert by_label(found.to_pandas(), *by) == pytest.approx(footprints(FAILED, *by))


@pytest.mark.parametrize("case", CASES)
def test_a_cluster_gives_the_rows_and_messages_of_this_machine(cli, cluster, write, case):
    files, options, _ = CASES[case]
    command = ["eval", *write_farms(write, **files), *options, "--format", "csv", "--chunk", 3]
    assert cli(*command, "--scheduler", cluster.address) == cli(*command)


@pytest.mark.parametrize("command", [["eval"], ["uncertainty", "--draws", 3000, "--year", 2012]])
def test_a_bundled_inventory_is_the_same_on_a_cluster(cli, cluster, command):
    command, before = [*command, "gpg2000", "lv_2012", "--format", "csv"], sum(cluster.tasks())
    assert cli(*command, "--scheduler", cluster.address).rows == cli(*command).rows
    assert sum(cluster.tasks()) > before


def test_farms_are_the_same_when_a_worker_is_killed_half_way(cluster, write):
    model = loaded_and_deleted(write_farms(write, count=90))
    with cluster.losing_a_worker():
        assert_same(model.evaluate(chunk=3, scheduler=cluster.address), model.evaluate(chunk=3))


def test_draws_are_the_same_when_a_worker_is_killed_half_way(cluster, write):
    model = loaded_and_deleted(write_farms(write, values=UNCERTAIN))
    local = gheng.uncertainty(model, "CH4_total", draws=20_000, seed=3)["CH4_total"]
    with cluster.losing_a_worker():
        found = gheng.uncertainty(model, "CH4_total", draws=20_000, seed=3, chunk=512, scheduler=cluster.address)
    for part in ("mean", "median", "low", "high"):
        assert (getattr(found["CH4_total"], part).values == getattr(local, part).values).all()
    assert (local.low.values < local.high.values).all()


def test_a_fault_in_a_draw_comes_back_with_its_line(cli, cluster, write):
    method = Path(write_farms(write, values="  milk: {unit: 1, value: 1, uncertainty: {low: -1, high: 3}}\n")[0])
    method.write_text(method.read_text().replace("GE / milk", "GE * sqrt(milk)"))
    command = ["uncertainty", method, "farms.yaml", "--draws", 2000]
    outcome = cli(*command, "--scheduler", cluster.address)
    assert outcome == cli(*command)
    assert "the root of a negative number" in outcome.err
    assert "|     formula: GE * sqrt(milk)" in outcome.err


def test_workers_with_another_release_are_refused(cli, cluster, write, monkeypatch):
    release = _version.__version__
    monkeypatch.setattr(_version, "__version__", "99.0")
    outcome = cli("eval", *write_farms(write), "--scheduler", cluster.address)
    assert outcome.status == 2
    assert f"it has gheng {release}" in outcome.err
    assert "each needs gheng 99.0" in outcome.err


def test_a_scheduler_without_workers_or_one_that_stops_is_an_error(cli, write, tmp_path_factory, monkeypatch):
    monkeypatch.setattr(dask_cluster, "SECONDS_WITHOUT_WORKERS", 1)
    with scheduler_in(tmp_path_factory.mktemp("idle")) as idle:
        outcome = cli("eval", *write_farms(write), "--scheduler", idle.address)
        assert outcome.status == 2
        assert f"start one with: dask worker {idle.address}" in outcome.err
        monkeypatch.setattr(dask_cluster, "SECONDS_TO_CONNECT", 2)
        idle.with_two_workers()
        model = gheng.load(*write_farms(write, values=UNCERTAIN))
        with pytest.raises(gheng.GhengError, match=f"the scheduler at {idle.address} was lost"):
            gheng.uncertainty(
                model, draws=50_000, chunk=512, scheduler=idle.address, progress=lambda _: idle.processes[0].kill()
            )


def test_an_unreachable_scheduler_is_an_error(cli, write, monkeypatch):
    monkeypatch.setattr(dask_cluster, "SECONDS_TO_CONNECT", 0.5)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        outcome = cli("eval", *write_farms(write), "--scheduler", address, "-o", "out.csv")
    assert outcome.status == 2
    assert outcome.err.startswith(f"error: cannot reach the scheduler at {address} [")
    assert "refused" in outcome.err or "timed out" in outcome.err  # a busy machine may not get to try
    assert "object at" not in outcome.err
    assert not Path("out.csv").exists()


@pytest.mark.parametrize("address", ["", "tcp://", "nonsense://"])
def test_what_is_no_address_is_refused(cli, write, address):
    outcome = cli("eval", *write_farms(write), "--scheduler", address)
    assert outcome.status == 2
    assert "write it as tcp://HOST:8786" in outcome.err


def test_a_scheduler_without_its_extra_says_what_to_install(cli, write, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    outcome = cli("eval", *write_farms(write), "--scheduler", "tcp://")
    assert outcome.status == 2
    assert "pip install 'gheng[dask]'" in outcome.err


def test_values_that_are_too_many_to_keep_are_sent_by_chunk(cluster, write, monkeypatch):
    expected = gheng.load(*write_farms(write)).evaluate()
    monkeypatch.setattr(stack, "_MOST_KEPT", 10)
    assert_same(gheng.load(*write_farms(write)).evaluate(chunk=3, scheduler=cluster.address), expected)
