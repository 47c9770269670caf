"""What the analyses that fill the case axis share."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence

from gheng._core.errors import Log
from gheng._door import Request, Run, Years, names_asked

_CELLS_AT_ONCE = 16_000_000
_MOST_FOR_A_NOTE = 4_000_000


def main_request(run: Run, nodes: str | Sequence[str] | None, years: Years | None) -> Request:
    """These nodes; else the method's total; else its outputs."""
    total = run.method.summary.total
    return run.request(names_asked(nodes) or ([total] if total else run.outputs), years)


def report_data(run: Run, request: Request, log: Log) -> None:
    """Log what `eval` warns of, beyond what `run.answer` finds. The total stands for all the outputs."""
    names = list(request)
    if run.method.summary.total in request:
        names = list(dict.fromkeys([*names, *run.outputs]))
        with (found := Log()).catching():
            run.report_checks(names, found)
        log.add(*(problem for problem in found.problems if problem.level == "warning"))
    run.report_unused(names, log)


def is_worth_a_note(run: Run, names: Iterable[str]) -> bool:
    """A large model is not computed again, and in one piece, for the sake of a note."""
    return cells_needed(run, names) <= _MOST_FOR_A_NOTE


def cells_needed(run: Run, names: Iterable[str]) -> int:
    alike = Counter(run.shapes[name].axes for name in run.upstream(names))
    return sum(math.prod(run.space.shape(axes)) * count for axes, count in alike.items())


def cases_at_once(run: Run, names: Iterable[str]) -> int:
    """How many cases fit into memory with ease, were all that these names need to vary."""
    return max(_CELLS_AT_ONCE // max(cells_needed(run, names), 1), 1)
