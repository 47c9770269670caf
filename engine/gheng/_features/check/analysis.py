"""Finds all the faults of a method and its datasets in one run."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from gheng._core.codes import REVIEW_CODES
from gheng._core.errors import Log, Problem, folded, listed, suggest
from gheng._core.language.tree import children, names_in
from gheng._core.language.units import ONE
from gheng._core.read.definitions import source_key
from gheng._core.read.files import Files, Reference
from gheng._core.states import KEY
from gheng._door import Chunks, Entry, Run, Settings, open_run
from gheng._features.check.blanks import report_blanks
from gheng._features.check.reliance import override_effects, reliances
from gheng._features.uncertainty.faults import check_ranges, check_ranges_on_cells
from gheng._features.verify.published import read_figures

_LEVELS = ("error", "warning", "note")


class Findings(list[Problem]):
    """The errors, then the warnings, then the notes. `accepted` holds the warnings that a dataset has answered."""

    def __init__(self, log: Log, files: Iterable[Path]) -> None:
        super().__init__(sorted(folded(log.problems), key=lambda problem: _LEVELS.index(problem.level)))
        self.accepted, self.files = tuple(log.accepted), tuple(files)


def check(
    method: Reference, *datasets: Reference, set: Settings | None = None, allow_folders: Iterable[Reference] = ()
) -> Findings:
    """Every error, warning and note, with its `level`, `code`, `message`, `place` and `help`. Nothing is raised."""
    log, files = Log(), Files(allow_folders)
    if run := open_run(files, method, datasets, log):
        with log.catching():
            run = run.with_settings(set, log)
            _report_unsourced(run, log)
            _report_units_taken_on_trust(run, log)
            check_ranges(run, log)
            if datasets and _can_run(run, log):
                _try_out(run, log)
                report_blanks(run, log)
        run.report_unanswering(log, [] if log.errors else ["run", "check"])
        log.problems = run.by_row(log.problems)
    return Findings(log, files.contents)


def _can_run(run: Run, log: Log) -> bool:
    """Faults in the data leave gaps, which are passed over. Faults in the method leave nothing to run."""
    method = run.method
    sources = {method.place.source, *(item.place.source for item in method.definitions)}
    sources.update(check.place.source for check in method.checks.values())
    return not any(error.place and error.place.source in sources for error in log.errors) and not method.broken


def _try_out(run: Run, log: Log) -> None:
    run.require_years()
    request, found = run.request(run.outputs), Log()
    if not (in_chunks := run.try_in_chunks(request, found)):
        run.answer(request, found)
    # Chunks say at once what went unused, which is worth hearing only of sound data.
    of_review = [problem for problem in found.problems if problem.code in REVIEW_CODES]
    # A misspelt name leaves the right one missing, and one message about it is enough.
    meant = {error.help.removeprefix("did you mean ").rstrip("?") for error in log.errors}
    for problem in found.problems:
        if problem.code not in REVIEW_CODES and (problem.code != "missing-value" or problem.name not in meant):
            log.add(problem)
    read_figures(run, log)
    if not log.errors:
        for chunk in Chunks(run):
            if not log.errors:
                check_ranges_on_cells(chunk, log)
        log.add(*of_review)
        if not in_chunks:
            run.report_unused(run.outputs, log)
        log.add(*reliances(run), *override_effects(run), *_not_covered(run))


def _not_covered(run: Run) -> Iterator[Problem]:
    for axis in run.space.axes.values():
        if axis.uncovered:
            yield Problem(
                "not-covered", f"not covered ({axis.name}): {listed(axis.uncovered, 30)}", level="note", name=axis.name
            )


def _report_units_taken_on_trust(run: Run, log: Log) -> None:
    for name, node in run.method.nodes.items():
        if node.fitted_in and name in run.formulas:
            equation = children(run.formulas[name])[1] if node.applies_if else run.formulas[name]
            for used in names_in(equation):
                if used not in node.fitted_in and not run.units.get(used, ONE).same(ONE):
                    help = f"add the unit that the equation takes {used} in to fitted_in"
                    log.warn(
                        "unit-unchecked",
                        f"nothing checks the unit of {used} in {name}",
                        node.lines.at("fitted_in"),
                        help,
                        name,
                    )


def _citing(run: Run, name: str) -> list[Entry]:
    """The blocks that need a source. An override has its reason, but a series within its `fill` has none."""
    own = [*run.entries(name), *(scaling.entry for scaling in run.scalings(name))]
    return [*own, *(guide for entry in (*own, *run.overrides(name).entries) for guide in entry.guides if guide)]


def _report_unsourced(run: Run, log: Log) -> None:
    sources = [*run.method.sources, *(key for dataset in run.datasets for key in dataset.sources)]
    for name in dict.fromkeys([*run.method.inputs, *run.overridden]):
        for entry in _citing(run, name):
            block = entry.block
            cited = block.remarks.keys() & {"source", "assumption", "fitted"} or "source" in entry.records.remarks
            excused = block.default_node or block.role == "set" or run.words(name) or (entry.states & KEY).all()
            if not cited and not excused:
                what = "series that fills" if block.role == "guide" else "factor of" if block.multiplies else "value of"
                log.warn(
                    "no-source",
                    f"this {what} {name} has no source",
                    block.place,
                    "cite it with source, or mark it with assumption",
                    name,
                )
            elif (
                "source" in block.remarks
                and entry.layer >= 0
                and (key := source_key(block.remarks["source"])) not in sources
            ):
                help = suggest(key, sources, "list the publication under sources, and start with its key")
                log.warn("unknown-source", f"there is no source '{key}'", block.lines.at("source"), help, name)
