"""A method with its data, and all that may be asked of it."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from copy import copy

from gheng._core.arrays.axes import CASE, At, Picks, plain_axis
from gheng._core.arrays.cells import Cells, constant
from gheng._core.arrays.slopes import Slopes
from gheng._core.bind.binding import bind, following, require_years, stack_of, with_settings
from gheng._core.bind.entry import Entry, Record, axes_for, read_records
from gheng._core.bind.layers import Lookup
from gheng._core.bind.scaling import Scaling
from gheng._core.bind.stack import Completion
from gheng._core.check.formulas import parse_in
from gheng._core.check.graph import check_method
from gheng._core.check.order import downstream, in_order
from gheng._core.codes import Stage
from gheng._core.errors import GhengError, Log, Problem, RowFault, folded, printed
from gheng._core.evaluate import origins, trace
from gheng._core.evaluate.accepting import report_unanswering, set_aside
from gheng._core.evaluate.answer import answer, wanted_cells
from gheng._core.evaluate.checks import run_checks
from gheng._core.evaluate.evaluator import Adjust, Evaluator, Selecting
from gheng._core.evaluate.gaps import report_gaps
from gheng._core.evaluate.inputs import not_begun
from gheng._core.evaluate.origins import Fillings, Origins
from gheng._core.evaluate.quantity import Quantity, picked_cells, quantity_of
from gheng._core.evaluate.request import Request, Years, in_full, request_for, years_asked
from gheng._core.evaluate.review import review
from gheng._core.evaluate.rows import by_row
from gheng._core.evaluate.trace import Cause, Masks
from gheng._core.language.axis_rules import Shape
from gheng._core.language.formula import Formula
from gheng._core.language.tree import Expr, Name
from gheng._core.language.units import Unit
from gheng._core.read.block import Block
from gheng._core.read.dataset import Dataset, read_datasets
from gheng._core.read.files import Files, Reference
from gheng._core.read.method import read_method
from gheng._core.read.numbers import read_numbers
from gheng._core.read.settings import setting_block
from gheng._core.states import MISSING, Array, Cell, value_of
from gheng._door.tables import Tables, tables_for

Settings = Mapping[str, object] | Iterable[tuple[str, object]]


def pairs_of(settings: Settings | None) -> list[tuple[str, object]]:
    return list(settings.items() if isinstance(settings, Mapping) else settings or ())


def open_run(files: Files, method: Reference, datasets: Sequence[Reference], log: Log) -> "Run | None":
    """Read, check and bind, as far as the faults allow, and log each."""
    files.admit(method, *datasets)
    with log.catching():
        graph = check_method(read_method(method, files, log), log)
        layers = read_datasets(datasets, files, log)
        return Run(Evaluator(bind(graph, layers, tables_for(layers, files, log), log)), files)
    return None


class Run:
    """Its attributes describe the model, and are never changed. Cells are computed when they are first asked for."""

    def __init__(self, evaluator: Evaluator, files: Files) -> None:
        self._evaluator, self._binding = evaluator, evaluator.binding
        self._fillings: dict[tuple[str, bool], Fillings] = {}
        graph = self._binding.graph
        self.files = files
        self.method, self.outputs, self.formulas, self.checks = (
            graph.method,
            graph.outputs,
            graph.formulas,
            graph.checks,
        )
        self.units = graph.scope.units  # of all names but the choices
        self.datasets, self.space = self._binding.datasets, self._binding.space
        self.years = self.space.shown_years  # the space has earlier ones too, where formulas look back
        self.needs = self._binding.needs  # for each name, those that it is computed from
        self.shapes = self._binding.shapes  # of each name and axis
        self.declared_shapes = graph.shapes  # the same, before datasets add axes
        self.groups = tuple(self._binding.groups)  # the names of those that datasets give
        self.by, self.only, self.made_from = self._binding.by, self._binding.only, self._binding.made_from
        self.stand_ins: Mapping[str, str] = {}  # in results by group, the node that has an input's value for each
        self.written: Mapping[str, str] = {}  # for each name that gave way to the groups', the one in the files

    # What it is made of

    def parse(self, formula: Formula) -> Expr:
        return parse_in(self.method, formula)

    def shape_of(self, expr: Expr) -> Shape:
        return self._evaluator.shape_of(expr)

    def unit_of(self, expr: Expr) -> Unit | None:
        return self._binding.graph.scope.unit_of(expr)

    def words(self, name: str) -> tuple[str, ...]:
        """Those of a choice; none for any other name."""
        return self.method.inputs[name].choices if name in self.method.inputs else ()

    def entries(self, name: str | None = None) -> list[Entry]:
        """The defaults and values of one name or of all, in the order in which they are laid over each other."""
        inputs, remarks = self._binding.inputs, self._binding.remarks
        if name is None:
            return [*(entry for layers in inputs.values() for entry in layers.entries), *remarks]
        return list(inputs[name].entries) if name in inputs else [e for e in remarks if e.block.name == name]

    @property
    def overridden(self) -> Collection[str]:
        return self._binding.overrides.keys()

    @property
    def settings(self) -> list[Block]:
        return [e.block for layers in self._binding.inputs.values() for e in layers.blocks if e.block.role == "set"]

    def is_given(self, name: str) -> bool:
        """Whether a dataset or a setting has a block for this input."""
        return any(entry.layer >= 0 for entry in self._binding.inputs[name].blocks)

    def default_tables(self, name: str) -> tuple[Lookup, ...]:
        return self._binding.inputs[name].lookups

    def picked_by(self, name: str) -> tuple[str, ...]:
        """The choices that an input's defaults are keyed by."""
        return self._binding.inputs[name].choices

    def read(self, block: Block, dims: tuple[str, ...], log: Log) -> Entry:
        """The numbers of a block that is no part of the model, in its own unit."""
        axes = axes_for(block, self._binding.graph, self.space)
        records = read_records(block, axes, dims, tables_for(self.datasets, self.files, log), "", axes)
        return Entry(block, 0, records, *read_numbers(block.name, records), 1.0)

    # Cells

    def cells(self, subject: str | Expr) -> Cells:
        """Those of a name or of a checked formula, on all the model's axes."""
        return self._evaluator.built(Name(subject) if isinstance(subject, str) else subject)

    def cells_or_gap(self, subject: str | Expr, *, put_off: bool = False) -> Cells:
        """A part of the model that no result needs may be beyond computing. It then has no value.

        With `put_off`, a product over regions stays as its factors, which is enough to hand it to `with_cells`.
        """
        try:
            return self._evaluator[subject] if put_off and isinstance(subject, str) else self.cells(subject)
        except GhengError:
            return constant(self.space, 1.0, MISSING)

    def cell(self, cells: Cells, at: At, words: tuple[str, ...] = ()) -> Cell:
        state = 0 if cells.state is None else self.space.item(cells.state, at)
        return Cell(value_of(self.space.item(cells.values, at), state, words), state)

    def request(self, references: Sequence[str], years: Years | None = None) -> Request:
        """Each reference is `NAME` or `NAME[axis=member, ...]`."""
        return request_for(self._binding, references, years_asked(years))

    def quantity(self, name: str, picks: Picks) -> Quantity:
        return quantity_of(self._binding, name, picks, *picked_cells(self._evaluator, name, picks))

    def quantity_by_case(self, name: str, picks: Picks, cases: int) -> Quantity:
        """With the case axis as its last."""
        binding, shape = self._binding, self.shapes[name]
        space = self.space.with_axis(plain_axis(CASE, range(cases)))
        by_case = binding._replace(space=space, shapes={name: shape._replace(axes=shape.axes | {CASE})})
        return quantity_of(by_case, name, picks, *picked_cells(self._evaluator, name, picks))

    # What is wrong

    def answer(self, request: Request, log: Log) -> None:
        """Compute what is asked for, and log each failed check and each gap that reaches it."""
        answer(self._evaluator, request, log)

    def answer_in_chunks(
        self, request: Request, log: Log, chunk: int | None, scheduler: str | None
    ) -> Mapping[str, Quantity] | None:
        """The same for many regions or farms, with `report_unused` done too. None, if there is no call for chunks."""
        if not self.space.dataset_axes and chunk is None and scheduler is None:
            return None
        from gheng._chunks.answering import answer_in_chunks

        return answer_in_chunks(self._binding, request, log, chunk, scheduler)

    def try_in_chunks(self, request: Request, log: Log) -> bool:
        """The same, without the memory that the results would take. False, if there is no call for chunks."""
        if not self.space.dataset_axes:
            return False
        from gheng._chunks.answering import answer_in_chunks

        return answer_in_chunks(self._binding, request, log, None, None, keeping=False) is not None

    def report_checks(self, names: Collection[str], log: Log) -> None:
        run_checks(self._evaluator, names, log)

    def report_gaps(self, wanted: Masks, log: Log) -> None:
        report_gaps(self._evaluator, wanted, log)

    def report_unused(self, names: Iterable[str], log: Log) -> None:
        """Warn of gaps in series, of keys as factors, and of values that reach no result."""
        review(self._evaluator, self.wanted(in_full(names))).report(self._binding, log)

    def warnings_in(self, log: Log) -> tuple[str, ...]:
        """As the command line prints them. Those that a dataset accepts are moved to `log.accepted`."""
        set_aside(self._binding, log)
        return tuple(printed(self.by_row(log.problems)))

    def by_row(self, problems: Sequence[Problem]) -> list[Problem]:
        """The same, with one for each row where the table that lists an axis is at fault."""
        return by_row(problems, self._binding)

    def stop_on_errors(self, log: Log) -> None:
        """Where only some rows could not be read, the others are tried, so that one table lists all that are faulty."""
        if not (errors := log.errors):
            return
        if all(isinstance(error, RowFault) for error in errors):
            with suppress(GhengError):
                self.require_years()
                request, found = self.request(self.outputs), Log()
                if self.answer_in_chunks(request, found, None, None) is None:
                    self.answer(request, found)
                errors += found.errors
        raise GhengError(*folded(self.by_row(errors)))

    def report_unanswering(self, log: Log, stages: Sequence[Stage]) -> None:
        set_aside(self._binding, log)
        report_unanswering(self._binding, log, stages)

    def wanted(self, request: Request) -> Masks:
        """The cells that must be there: all that are asked for, but the gaps of an input that no output needs."""
        return wanted_cells(self._evaluator, request)

    # Where a cell comes from

    def origins(self, name: str) -> Origins:
        return origins.origins_of(self._evaluator, name)

    def record(self, name: str, origin: int) -> Record:
        return self._binding.inputs[name].record(origin)

    def default_origins(self, name: str) -> Origins:
        return origins.default_origins_of(self._evaluator, name)

    def overrides(self, name: str) -> Origins:
        return origins.overrides_of(self._binding, name)

    def before_overrides(self, name: str) -> Cells:
        """The cells that a name would have without its own overrides."""
        others = {other: layers for other, layers in self._binding.overrides.items() if other != name}
        return self._evaluator.varied([name], self._binding._replace(overrides=others)).built(Name(name))

    def fillings(self, name: str, *, overrides: bool = False) -> Fillings | None:
        """How the values or the overrides of a name were filled or averaged, if any was."""
        layers = (self._binding.overrides if overrides else self._binding.inputs).get(name)
        if not (layers and layers.given and layers.given.filled is not None):
            return None
        if (name, overrides) not in self._fillings:
            self._fillings[name, overrides] = Fillings(self._binding, name, overrides=overrides)
        return self._fillings[name, overrides]

    def completion(self, entries: Sequence[Entry]) -> Completion:
        """How a series was made from these entries: those of a name's values, of its overrides, or one with `times`."""
        return stack_of(self._binding, entries).completion()

    def not_begun(self, name: str) -> Array:
        """The cells of the earlier years that lie before the start of an input's series."""
        return not_begun(name, self._binding)

    def scalings(self, name: str) -> tuple[Scaling, ...]:
        """The `times` blocks of an input, in the order in which they multiply it."""
        return self._binding.inputs[name].scalings if name in self._binding.inputs else ()

    def factor_fillings(self, scaling: Scaling) -> Fillings | None:
        name = scaling.entry.block.name
        return None if scaling.factors.filled is None else Fillings(self._binding, name, times=scaling)

    def multiplied_by(self, name: str, scalings: Sequence[Scaling], *, overrides: bool = False) -> Cells:
        """The cells that an input would have with these `times` blocks in place of its own."""
        binding = self._binding
        inputs = {**binding.inputs, name: binding.inputs[name]._replace(scalings=tuple(scalings))}
        pinned = {other: layers for other, layers in binding.overrides.items() if overrides or other != name}
        return self._evaluator.varied([name], binding._replace(inputs=inputs, overrides=pinned)).built(Name(name))

    def following(self, names: Iterable[str]) -> set[str]:
        """These inputs, and the names whose values or overrides are filled in proportion to them."""
        return following(self._binding, names)

    def causes(self, wanted: Masks, bit: int) -> list[Cause]:
        """Where a state bit of the wanted cells comes from."""
        return trace.trace(self._evaluator, wanted, bit)

    def causes_in(self, expr: Expr, cells: Array, bit: int) -> Iterator[Cause]:
        """The same for a formula that is no node, one step back."""
        return trace.Walk(self._evaluator, bit).through("", expr, cells)

    # What it reaches

    def upstream(self, names: Iterable[str]) -> list[str]:
        """These names and all that they are computed from, each after its own needs."""
        return in_order(names, self.needs)

    def downstream(self, names: Iterable[str]) -> frozenset[str]:
        return downstream(names, self.needs, self._binding.order)

    def reach(
        self, wanted: Masks, ends: Masks | None = None, *, past_keys: bool = True, towards: Iterable[str] | None = None
    ) -> dict[str, Array]:
        """The cells that reach the wanted ones. They end at `ends`; unless `past_keys`, also at a key's factors.

        It is quicker to ask only for the names on the way `towards` some.
        """
        return trace.reach(self._evaluator, wanted, ends, None if past_keys else trace.keys_are_moot, towards)

    def years_read(self, wanted: Sequence[tuple[Expr, Iterable[int]]]) -> list[int]:
        """The years that each formula may read in those given with it. All are positions."""
        from gheng._core.bind.narrowing import years_read

        return years_read(self._binding, wanted)

    def slopes(
        self, results: Iterable[tuple[Expr, Slopes]], moving: Mapping[str, Collection[str]], ends: Masks
    ) -> Iterator[tuple[str, Slopes]]:
        """From the slopes against some formulas to those against each moving name. Nothing passes through `ends`."""
        from gheng._core.evaluate.backward import slopes_against

        return slopes_against(self._evaluator, results, moving, ends)

    # With something varied

    def with_only_years(self, kept: Sequence[int]) -> "Run":
        """For computing alone. A cell is right if `kept` has all its `years_read`."""
        from gheng._core.bind.narrowing import with_only_years

        return Run(Evaluator(with_only_years(self._binding, kept)), self.files)

    def with_settings(self, settings: Settings | None, log: Log, option: str = "") -> "Run":
        """Lay `NAME[selection]` = value pairs over the datasets. Messages cite `--set`, or the `option`."""
        blocks = []
        for reference, value in pairs_of(settings):
            with log.catching():
                blocks.append(setting_block(reference, value, option))
        binding = with_settings(self._binding, blocks, Tables(self.files, log), log)
        return Run(self._evaluator.varied(following(binding, (block.name for block in blocks)), binding), self.files)

    def without_overrides(self) -> "Run":
        return Run(self._evaluator.varied(self.overridden, self._binding._replace(overrides={})), self.files)

    def with_datasets(self, datasets: Sequence[Dataset], log: Log) -> "Run":
        """The same method with these datasets alone."""
        tables = tables_for(datasets, self.files, log)
        return Run(Evaluator(bind(self._binding.graph, datasets, tables, log)), self.files)

    def with_layer(self, reference: Reference, log: Log) -> "Run":
        """One more dataset on top of its own, without its settings."""
        return self.with_datasets(read_datasets([reference], self.files, log, self.datasets), log)

    def for_tables(self) -> "Run":
        """Computed afresh, and quick where many formulas each select one member of the same thing."""
        return Run(Selecting(self._binding), self.files)

    def with_files(self, files: Files) -> "Run":
        run = copy(self)
        run.files = files
        return run

    def adjusted(self, names: Iterable[str], adjust: Adjust) -> "Run":
        """`adjust` sees each of these names and all that they reach, and may return other cells for it."""
        return Run(self._evaluator.varied(names, adjust=adjust), self.files)

    def with_cells(self, cells: Mapping[str, Cells]) -> "Run":
        """These cells are taken as they are, and all others are computed afresh."""
        return Run(Evaluator(self._binding, cells), self.files)

    def part(self, only: Mapping[str, Collection[str]], log: Log | None = None) -> "Run":
        """Only the regions or farms that have one of these labels of each group, further axis or choice."""
        from gheng._groups.part import part_of, settings_outside

        part = part_of(self._binding, only)
        if log:
            log.add(*settings_outside(self._binding, part))
        return Run(Evaluator(part), self.files)

    def require_grouping(self, name: str, option: str) -> None:
        from gheng._groups.choices import require_known

        require_known(self._binding, name, option)

    def members_by(self, name: str) -> tuple[str, dict[str, Array]]:
        """The further axis that a group or a choice divides, and the positions on it of each label's members."""
        from gheng._groups.division import members_by

        return members_by(self._binding, name)

    @property
    def ungrouped(self) -> "Run":
        return self

    def require_years(self) -> None:
        require_years(self._binding)
