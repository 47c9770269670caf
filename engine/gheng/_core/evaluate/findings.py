"""Problems that keep the cells they name, so that chunks can tell theirs as one and a dataset can accept some."""

from collections.abc import Collection, Hashable
from dataclasses import dataclass
from typing import NamedTuple

from gheng._core.arrays.axes import Space
from gheng._core.arrays.naming import name_cells
from gheng._core.errors import Place, Problem, listed
from gheng._core.states import Array

Span = Collection[float | str]  # numbers, of which a message gives the least and the greatest; keys and words


class Topic(NamedTuple):
    """What is said, whichever cells it is said of."""

    code: str
    name: str
    axes: frozenset[str]
    before: str
    after: str = ""  # with {} for the span, if there is one
    cause: Hashable = None  # tells apart what reads the same
    shows_name: bool = True
    in_brief: bool = False  # the name alone is shown
    unit: str = ""  # of the span's numbers


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Finding(Problem):
    """A problem with some cells."""

    topic: Topic
    cells: Array
    span: Span

    def about(self, cells: Array, space: Space, span: Span | None = None) -> "Finding":
        """The same, said of other cells."""
        return finding(self.topic, cells, space, self.place, self.help, self.level, span or self.span)


def _in_words(span: Span, unit: str) -> str:
    words = sorted({each for each in span if isinstance(each, str)})
    if not (numbers := [each for each in span if not isinstance(each, str)]):
        return listed(words)
    ends = " to ".join(dict.fromkeys(f"{end:.6g}" for end in (min(numbers), max(numbers))))
    return " or ".join([f"{ends} {unit}".strip(), *words])


def finding(
    topic: Topic,
    cells: Array,
    space: Space,
    place: Place | None,
    help: str,
    level: str = "error",
    span: Span = (),
) -> Finding:
    after = topic.after.replace("{}", _in_words(span, topic.unit), 1) if span else topic.after
    named = name_cells(topic.name if topic.shows_name else "", cells, () if topic.in_brief else topic.axes, space)
    message = topic.before + named + after
    cells = space.at_most(cells, topic.axes)
    return Finding(topic.code, message.rstrip(), place, help, level, topic.name, topic=topic, cells=cells, span=span)
