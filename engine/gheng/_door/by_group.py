"""A run whose results are those of groups of regions or farms."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from gheng._core.errors import GhengError, Log
from gheng._core.evaluate.evaluator import Evaluator
from gheng._core.evaluate.quantity import Quantity
from gheng._core.evaluate.request import Request, Years
from gheng._core.language.formula import Formula
from gheng._core.language.references import parse_reference
from gheng._core.language.tree import Expr, renamed_in
from gheng._door.run import Run, Settings

if TYPE_CHECKING:
    from gheng._groups.grouping import Grouping


def grouped(run: Run, by: Sequence[str], references: Iterable[str] = ()) -> "GroupedRun":
    """The outputs, the summary and these names are those of each group. Inputs stay those of the members."""
    from gheng._groups.grouping import grouping_of

    earlier = run._asked if isinstance(run, GroupedRun) else ()
    names = (*earlier, *(parse_reference(reference)[0] for reference in references))
    return GroupedRun(grouping_of(run.ungrouped._binding, by, names), run.ungrouped, names)


class GroupedRun(Run):
    """What concerns the datasets is asked of the members' run, so that messages use the names that the files do."""

    def __init__(self, grouping: "Grouping", members: Run, asked: tuple[str, ...]) -> None:
        super().__init__(Evaluator(grouping.binding), members.files)
        self._grouping, self._members, self._asked = grouping, members, asked
        self.stand_ins = grouping.stand_ins
        self.written = {each: name for name, each in grouping.renamed.items()}

    @property
    def ungrouped(self) -> Run:
        return self._members

    def with_settings(self, settings: Settings | None, log: Log, option: str = "") -> Run:
        return grouped(self._members.with_settings(settings, log, option), self.by, self._asked)

    def parse(self, formula: Formula) -> Expr:
        return renamed_in(self._members.parse(formula), self._grouping.renamed)

    def warnings_in(self, log: Log) -> tuple[str, ...]:
        log.problems = list(map(self._grouping.as_written, log.problems))
        return super().warnings_in(log)

    def unaveraged(self, names: Iterable[str]) -> list[str]:
        """Those that have no value by group."""
        varying = (n for n in names if n in self._grouping.members.needs and n not in self._grouping.terms)
        summed, shapes = set(self.space.summed), self._grouping.members.shapes
        return [name for name in varying if name not in self.stand_ins and summed & shapes[name].axes]

    def report_unaveraged(self, log: Log) -> None:
        if lost := self.unaveraged(self._members.outputs):
            log.add(self._grouping.not_averaged(lost, "warning" if self.outputs else "error"))

    def request(self, references: Sequence[str], years: Years | None = None) -> Request:
        names = [parse_reference(reference)[0] for reference in references]
        if lost := self.unaveraged(names):
            raise GhengError(self._grouping.not_averaged(lost[:1], "error"))
        pairs = zip(references, names, strict=True)
        return super().request([it.replace(name, self.stand_ins.get(name, name), 1) for it, name in pairs], years)

    def answer_in_chunks(
        self, request: Request, log: Log, chunk: int | None, scheduler: str | None
    ) -> Mapping[str, Quantity] | None:
        from gheng._chunks.answering import answer_in_chunks
        from gheng._groups.chunked import from_terms, terms_of

        members, asked = terms_of(self._grouping, request)
        terms = answer_in_chunks(members, asked, found := Log(), chunk, scheduler)
        log.add(*map(self._grouping.widened, found.problems))
        if terms is None or log.errors:
            return terms
        run = Run(from_terms(self._grouping, asked, terms), self.files)
        run.report_gaps(run.wanted(request), log)
        return {name: run.quantity(name, picks) for name, picks in request.items()}

    def report_unused(self, names: Iterable[str], log: Log) -> None:
        inputs, members = {node: name for name, node in self.stand_ins.items()}, self._members
        used = (inputs.get(name, name) for name in (*names, *self.by))
        members.report_unused((name for name in used if name in members.needs), found := Log())
        log.add(*map(self._grouping.widened, found.problems))
