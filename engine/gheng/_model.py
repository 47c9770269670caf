"""The public way in: load a model, and evaluate it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple, TypeVar, overload

from gheng._core.errors import GhengError, Log, fault
from gheng._core.language.references import parse_reference
from gheng._core.read.files import Files, Reference
from gheng._door import Quantity, Run, Settings, Years, grouped, names_asked, open_run
from gheng._garbage import seldom_collecting

_T = TypeVar("_T")

By = str | Sequence[str]
Only = Mapping[str, object]  # for a group, a further axis or a choice: one label, or a list of them


class Scope(NamedTuple):
    """Which regions or farms are run, and how their results are grouped."""

    by: tuple[str, ...] = ()
    only: Mapping[str, tuple[str, ...]] = {}
    nodes: tuple[str, ...] = ()  # those asked for, which are grouped beside the outputs


def load(method: Reference, *datasets: Reference, allow_folders: Iterable[Reference] = ()) -> "Model":
    """Read a method and its datasets, by path or bundled name, check them, and return a model ready to evaluate.

    The files may name others only in their own folders, in their git repository and in `allow_folders`.
    """
    return load_from(Files(allow_folders), method, datasets)


@seldom_collecting()
def load_from(files: Files, method: Reference, datasets: Sequence[Reference]) -> "Model":
    log = Log()
    run = open_run(files, method, datasets, log)
    if run:
        run.stop_on_errors(log)
    log.stop_on_errors()
    assert run
    return Model(run, log)


class Model:
    """A checked method with its datasets. Make one with `gheng.load`."""

    def __init__(self, run: Run, log: Log) -> None:
        self._run, self._log = run, log
        self._scope = Scope()
        self.warnings = run.warnings_in(log)

    def __repr__(self) -> str:
        return f"<Model {' + '.join([self._run.method.name, *(dataset.name for dataset in self._run.datasets)])}>"

    def evaluate(
        self,
        nodes: str | Sequence[str] | None = None,
        *,
        set: Settings | None = None,
        years: Years | None = None,
        ignore_overrides: bool = False,
        chunk: int | None = None,
        scheduler: str | None = None,
        by: By | None = None,
        only: Only | None = None,
    ) -> "Result":
        """Compute these nodes, or the method's outputs. `set` maps `NAME` or `NAME[axis=member]` to a value.

        Many regions or farms are computed in chunks (of `chunk` members, if given), on this machine's cores or on the
        Dask cluster whose `scheduler` has this address. `by` gives results for each group of them, and `only`
        runs a part.
        """
        log = Log()
        log.answers = self._log.answers.copy()
        with seldom_collecting():
            run = start_run(scoped(self, by, only, names := names_asked(nodes)), set, ignore_overrides, log)
            as_written = not (ignore_overrides or run.by or run.only)
            return Result(run, names, years, log, chunk, scheduler, as_written=as_written)


class Result(Mapping[str, Quantity]):
    """The requested nodes, by name. Any other node or input is computed when it is looked up."""

    def __init__(
        self,
        run: Run,
        references: Sequence[str],
        years: Years | None,
        log: Log,
        chunk: int | None = None,
        scheduler: str | None = None,
        *,
        as_written: bool = False,
    ) -> None:
        self._run, self._log = run, log
        self._is_whole = as_written and not references
        self._years = list(years) if isinstance(years, Iterator) else years
        self._request = run.request(references or run.outputs, self._years)
        inputs = {node: name for name, node in run.stand_ins.items()}
        self._names = {inputs.get(name, name): name for name in self._request}  # from the user's to the run's
        self._from_chunks = run.answer_in_chunks(self._request, log, chunk, scheduler)
        if self._from_chunks is None:
            run.answer(self._request, log)
        run.stop_on_errors(log)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Finding the values that reach no result costs more than a run, so it waits until someone asks."""
        if self._from_chunks is None:
            self._run.report_unused(self._request, self._log)
        if self._is_whole:
            self._run.report_unanswering(self._log, ["run"])
        return self._run.warnings_in(self._log)

    def __getitem__(self, name: str) -> Quantity:
        run = self._run
        if (own := self._names.get(name)) is None:
            (quantity,) = Result(grouped(run, run.by, [name]) if run.by else run, [name], self._years, Log()).values()
            return quantity
        quantity = self._from_chunks[own] if self._from_chunks else run.quantity(own, self._request[own])
        return quantity if own == name else replace(quantity, name=name)

    @overload
    def get(self, name: str, /) -> Quantity | None: ...

    @overload
    def get(self, name: str, /, default: _T) -> Quantity | _T: ...

    def get(self, name: str, /, default: object = None) -> object:
        """`default` if the method has no such name. A fault in computing one that it has is still raised."""
        try:
            self._run.method.definition(parse_reference(str(name))[0])
        except GhengError:
            return default
        return self[name]

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._request)

    def __repr__(self) -> str:
        return f"<Result of {self._run.method.name}: {', '.join(self._names)}>"

    def to_pandas(self) -> Any:
        """A tidy DataFrame with the columns of `--format csv`, and `key` for the notation keys and a choice's words."""
        from gheng._output.frames import to_pandas

        return to_pandas(self, self._run)

    def to_xarray(self) -> Any:
        """A Dataset with a variable for each node, and `NAME_key` beside one that holds notation keys."""
        from gheng._output.frames import to_xarray

        return to_xarray(self)


def run_of(owner: Model | Result) -> Run:
    """How a feature gets from what users hold to the door."""
    return owner._run


def log_of(owner: Model | Result) -> Log:
    """A copy of what was found as it was made."""
    return Log(owner._log)


def scoped(model: Model, by: By | None, only: Only | None, nodes: str | Sequence[str] | None = None) -> Model:
    """The model with `by` and `only` for each run that is started of it. What is left out stays as it was."""
    if only is not None and not isinstance(only, Mapping):
        raise fault("bad-option", "only takes names and their labels", help='write it as only={"NAME": "LABEL"}')
    labels = {
        name: tuple(map(str, some if isinstance(some, Iterable) and not isinstance(some, str) else [some]))
        for name, some in (only or {}).items()
    }
    scope, model = model._scope, copy(model)
    model._scope = Scope(tuple(names_asked(by)) or scope.by, labels or scope.only, (*scope.nodes, *names_asked(nodes)))
    return model


def scope_of(model: Model) -> Scope:
    return model._scope


def start_run(model: Model, settings: Settings | None, ignore_overrides: bool, log: Log) -> Run:
    """A run of the model, with the options that all commands share."""
    run = run_of(model).with_settings(settings, log)
    log.stop_on_errors()
    run.require_years()
    run = run.without_overrides() if ignore_overrides else run
    by, only, nodes = model._scope
    run = run.part(only, log) if only else run
    if not by:
        return run
    run = grouped(run, by, nodes)
    if not nodes:
        run.report_unaveraged(log)
        log.stop_on_errors()
    return run
