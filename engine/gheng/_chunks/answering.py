"""Answers a request for many regions or farms a chunk at a time, with the results and messages of a single run."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from gheng._chunks.joining import Joined, merged, report_checks, review_of_all
from gheng._chunks.slicing import Slice, slice_of
from gheng._chunks.split import Split, split_for
from gheng._chunks.tasks import Workers
from gheng._chunks.workers import workers
from gheng._core.arrays.axes import Picks
from gheng._core.arrays.cells import Cells
from gheng._core.bind.binding import Binding, laid_again
from gheng._core.bind.origins import refuse_huge
from gheng._core.check.order import in_order
from gheng._core.errors import Log, Problem
from gheng._core.evaluate.answer import answer, wanted_cells
from gheng._core.evaluate.evaluator import Checked, Evaluator
from gheng._core.evaluate.quantity import Quantity, contents_of, coords_of, picked_cells, quantity_of
from gheng._core.evaluate.request import Request, in_full
from gheng._core.evaluate.review import Review, review
from gheng._core.progress import tracked
from gheng._core.states import MISSING, Array


class _Job(NamedTuple):
    binding: Binding  # of the first few members, which a chunk replaces with its own
    request: Request
    cells: Mapping[str, Cells]  # those that are the same for all members
    checked: Checked
    given_elsewhere: Collection[str]
    kept: Collection[str] = ()  # the names whose cells are sent back


class _Part(NamedTuple):
    members: Slice
    request: Request  # with the chunk's own positions


class _Outcome(NamedTuple):
    arrays: Mapping[str, tuple[Array, Array]]  # the numbers and states of the cells asked for
    checked: Checked
    gaps: list[Problem]
    review: Review | None


def answer_in_chunks(
    binding: Binding, request: Request, log: Log, chunk: int | None, scheduler: str | None, *, keeping: bool = True
) -> dict[str, Quantity] | None:
    """None, if a single run on this machine will do. Without `keeping`, the cells are tried and dropped."""
    split = split_for(binding, request, chunk)
    if len(split.spans) == 1 and scheduler is None:
        return None
    for name, picks in request.items():
        lengths = [len(members) for members in coords_of(binding, name, picks).values()]
        refuse_huge(lengths, name, binding.graph.method.definition(name).place)
    computed = [name for name in request if name in binding.inputs and binding.inputs[name].computed]
    job = _job(binding, request, split, computed)._replace(kept=list(request) if keeping else computed)
    with workers(scheduler) as run_chunks:
        quantities = _answer(binding, job, split, run_chunks, scheduler is not None, found := Log())
        # Only now is it known that no chunk has a cell of these, which makes their gaps an error.
        if empty := [name for name in computed if (contents_of(quantities[name]).states & MISSING).all()]:
            job = job._replace(given_elsewhere=[name for name in computed if name not in empty])
            _answer(binding, job, split, run_chunks, scheduler is not None, found := Log())
    log.add(*found.problems)
    return quantities


def _job(binding: Binding, request: Request, split: Split, computed: list[str]) -> _Job:
    few = slice_of(binding, split.axis, range(2)).thinned().of(binding)._replace(remarks=(), groups={})
    if len(split.spans) == 1:
        return _Job(few, request, {}, {}, computed)
    answer(trial := Evaluator(few), in_full(request), Log())
    same = {name for name in binding.needs if split.axis not in binding.shapes[name].axes}
    cells = {name: trial[name] for name in in_order(request, binding.needs) if name in same}
    checked = {key: found for key, found in trial.checked.items() if same.issuperset(key[1])}
    return _Job(few, request, cells, checked, computed)


def _answer(
    binding: Binding, job: _Job, split: Split, run_chunks: Workers, sent: bool, log: Log
) -> dict[str, Quantity]:
    def part(span: range) -> _Part:
        members = slice_of(binding, split.axis, span)
        request = {name: _within(picks, split.axis, span) for name, picks in job.request.items()}
        return _Part(members.thinned(laid_again(binding)) if sent else members, request)

    position, outcomes = binding.space.position(split.axis), []
    lengths = {name: split.lengths(job.request[name].get(split.axis)) for name in job.kept}
    joined = {name: (Joined(position, each), Joined(position, each)) for name, each in lengths.items()}
    for outcome in tracked(run_chunks(_answer_part, job, map(part, split.spans)), "computing chunks", len(split.spans)):
        for name, arrays in outcome.arrays.items():
            for whole, array in zip(joined[name], arrays, strict=True):
                whole.append(array)
        outcomes.append(outcome._replace(arrays={}))
    report_checks([outcome.checked for outcome in outcomes], binding, split, log)
    gaps = merged([outcome.gaps for outcome in outcomes], binding.space, split)
    log.add(*_as_in_one_run(gaps, in_order(job.request, binding.needs)))
    if not log.errors:
        review_of_all([outcome.review for outcome in outcomes if outcome.review], binding.space, split).report(
            binding, log
        )
    return {
        name: quantity_of(binding, name, job.request[name], numbers.array, states.array)
        for name, (numbers, states) in joined.items()
    }


def _as_in_one_run(gaps: Iterable[Problem], order: Sequence[str]) -> list[Problem]:
    """What is missing comes first, and each name after those that it needs."""
    ranks = {name: rank for rank, name in enumerate(order)}
    return sorted(gaps, key=lambda gap: (gap.code == "undefined-result", ranks.get(gap.name, 0)))


def _within(picks: Picks, axis: str, span: range) -> Picks:
    return {**picks, axis: [at - span.start for at in picks[axis] if at in span]} if axis in picks else picks


def _answer_part(job: _Job, part: _Part) -> _Outcome:
    evaluator = Evaluator(part.members.of(job.binding), job.cells)
    evaluator.checked = dict(job.checked)
    answer(evaluator, part.request, log := Log(), job.given_elsewhere)
    of_checks = [problem for found in evaluator.checked.values() for problem in found]
    reviewed = None
    if not log.errors:
        reviewed = review(evaluator, wanted_cells(evaluator, in_full(job.request), job.given_elsewhere))
    arrays = {name: picked_cells(evaluator, name, part.request[name]) for name in job.kept}
    return _Outcome(
        arrays, evaluator.checked, [problem for problem in log.problems if problem not in of_checks], reviewed
    )
