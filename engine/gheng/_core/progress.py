"""How far the long loops of a run have come. The command line shows it; nothing here prints."""

from collections.abc import Callable, Iterable, Iterator, Sized
from typing import TypeVar

_T = TypeVar("_T")


class Task:
    def __init__(self, label: str, total: int | None) -> None:
        self.label, self.total, self.done = label, total, 0


under_way: list[Task] = []  # the outermost first


def tracked(
    items: Iterable[_T], label: str, total: int | None = None, size: Callable[[_T], int] = lambda _: 1
) -> Iterator[_T]:
    """The same items, counted under a label such as "reading workbooks". Each counts for its `size`."""
    task = Task(label, len(items) if total is None and isinstance(items, Sized) else total)
    under_way.append(task)
    try:
        for item in items:
            yield item
            task.done += size(item)
    finally:
        under_way.remove(task)
