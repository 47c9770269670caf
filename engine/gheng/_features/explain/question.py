"""From the cells that the user names to their explanations."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from gheng._core.arrays.axes import At
from gheng._core.errors import Log, fault, listed
from gheng._core.language.references import parse_reference
from gheng._core.language.tree import Expr, Name, selected, summed
from gheng._core.states import Array
from gheng._door import Chunks, Run, Settings
from gheng._features.explain.explainer import Explainer
from gheng._features.explain.explanation import Explanation
from gheng._features.explain.largest import largest_of
from gheng._model import By, Model, Only, scoped, start_run


class _Subject(NamedTuple):
    name: str
    expr: Expr
    at: At
    kinds: Mapping[str, str]  # on each axis along which it does not add up, the kind asked for; "" for all


def explain(
    model: Model,
    node: str | None = None,
    *,
    year: int | str | None = None,
    set: Settings | None = None,
    ignore_overrides: bool = False,
    by: By | None = None,
    only: Only | None = None,
) -> Explanation:
    """Explain the cell `NAME[axis=member, ...]`, or the total, in the last year unless told.

    An amount is added up over the axes left out.
    """
    model = scoped(model, by, only, node)
    _, (explanation,) = explain_all(model, [node] if node else [], year, set, ignore_overrides)
    return explanation


def explain_all(
    model: Model, references: Sequence[str], year: int | str | None, settings: Settings | None, ignore_overrides: bool
) -> tuple[Run, list[Explanation]]:
    """Several cells of one run, which share their warnings and what they are made from."""
    log = Log()
    run = start_run(model, settings, ignore_overrides, log)
    if year is None and run.years:
        year = run.years[-1]
    references, years = references or [_main_result(run)], None if year is None else str(year)
    subjects = [_subject(reference, years, run) for reference in references]
    if not run.by and len(chunks := Chunks(run)) > 1:
        return run, list(_from_chunks(run, references, years, chunks.axis, log))
    wanted: dict[str, Array] = {}
    for reference in references:
        ((name, picks),) = run.request([reference], years).items()
        wanted[name] = run.space.mask(picks) | wanted.get(name, False)
    run.report_checks(wanted, log)
    run.report_gaps(wanted, log)
    log.stop_on_errors()
    run.report_unused(wanted, log)
    explainer = Explainer(run, run.warnings_in(log))
    return run, [explainer.by_member(*subject) for subject in subjects]


def _from_chunks(run: Run, references: Sequence[str], years: str | None, axis: str, log: Log) -> Iterator[Explanation]:
    parts = []
    for reference in references:
        ((name, picks),) = (request := run.request([reference], years)).items()
        if (found := run.answer_in_chunks(request, log, None, None)) is None:
            run.answer(request, log)
        log.stop_on_errors()
        if found is None:
            run.report_unused(request, log)
        parts.append(largest_of(run, found[name] if found else run.quantity(name, picks), picks, axis))
    warnings = run.warnings_in(log)
    for reference, (part, others) in zip(references, parts, strict=True):
        yield Explainer(part, warnings, others).by_member(*_subject(reference, years, part))


def _main_result(run: Run) -> str:
    if run.method.summary.total:
        return run.method.summary.total
    if len(run.outputs) == 1:
        return run.outputs[0]
    help = f"name it with --node; the outputs are {listed(run.outputs, 12)}"
    raise fault("bad-option", "which number is to be explained?", help=help)


def _subject(reference: str, years: str | None, run: Run) -> _Subject:
    ((name, picks),) = run.request([reference], years).items()
    space, shape, selection = run.space, run.shapes[name], parse_reference(reference)[1]
    positions = {axis: picks.get(axis, range(space.length(axis))) for axis in space.in_order(shape.axes)}
    at = {axis: found[-1] if axis == "year" else found[0] for axis, found in positions.items()}
    several = [axis for axis, found in positions.items() if len(found) > 1]
    if open_axes := [axis for axis in several if axis == "year" or axis not in (*shape.adds, *selection, *run.by)]:
        example = {
            **selection,
            **{axis: space.axes[axis].members[at[axis]] for axis in at if axis in ("year", *open_axes)},
        }
        cell = ", ".join(f"{axis}={example[axis]}" for axis in positions if axis in example)
        message = f"{name} has a cell for each {' and '.join(open_axes)}, and explain takes one"
        raise fault("bad-option", message, help=f"name it, as in --node '{name}[{cell}]'")
    expr: Expr = Name(name)
    for axis in reversed(several):
        if axis in shape.adds:
            expr = selected(expr, axis, selection[axis]) if axis in selection else summed(expr, [axis])
    return _Subject(name, expr, at, {axis: selection.get(axis, "") for axis in several if axis not in shape.adds})
