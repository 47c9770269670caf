"""For a feature that goes through many regions or farms with little memory."""

from collections.abc import Iterator, Mapping

from gheng._core.evaluate.evaluator import Evaluator
from gheng._core.evaluate.request import in_full
from gheng._core.progress import tracked
from gheng._core.states import Array
from gheng._door.run import Run


class Chunks:
    """A run as some runs of a few regions or farms each, to be gone through in turn. A small one is its own chunk."""

    def __init__(self, run: Run) -> None:
        from gheng._chunks.split import split_for

        self._run, self._binding = run, run._binding
        self._split = split_for(self._binding, in_full(run.outputs), None)
        if len(self) > 1:  # its user may hold a varied copy of each too
            self._split = split_for(self._binding, in_full(run.outputs), max(len(self._split.spans[0]) // 2, 2))
        self.axis = self._split.axis

    def __len__(self) -> int:
        return len(self._split.spans)

    def __iter__(self) -> Iterator[Run]:
        from gheng._chunks.slicing import slice_of

        if len(self) == 1:
            yield self._run
            return
        for span in tracked(self._split.spans, "computing chunks"):
            yield Run(Evaluator(slice_of(self._binding, self.axis, span).of(self._binding)), self._run.files)

    def side_by_side(self, masks: Mapping[int, Array]) -> Array:
        """One mask from those of the chunks with these numbers."""
        from gheng._chunks.joining import side_by_side

        space = self._run.space
        if len(self) == 1:
            return masks[0]
        return side_by_side([masks.get(number, ~space.mask()) for number in range(len(self))], space, self._split)
