"""Faults in the user's files: what is wrong, where, and the way out."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

_LONGEST_QUOTE = 160


class Source:
    """The text of a file or of a command-line option, kept so that a message can quote it."""

    def __init__(self, path: str, text: str) -> None:
        self.path = path
        self.text = text

    def line(self, number: int) -> str:
        lines = self.text.replace("\r\n", "\n").replace("\r", "\n").split("\n", number)
        return lines[number - 1] if 0 < number <= len(lines) else ""


class Place(NamedTuple):
    """A line of a source. Line 0 stands for a source without lines, such as an option."""

    source: Source
    line: int

    def __str__(self) -> str:
        return f"{self.source.path}:{self.line}" if self.line else self.source.path


class MarkedPlace(Place):
    """With the part of the line that is at fault."""

    columns: range


class Lines:
    """Where an entry of a file and each of its keys stand."""

    def __init__(self, place: Place, of_keys: Mapping[str, int] | None = None) -> None:
        self.place, self._of_keys = place, of_keys or {}

    def __contains__(self, key: str) -> bool:
        return key in self._of_keys

    def at(self, key: str) -> Place:
        return Place(self.place.source, self._of_keys.get(key, self.place.line))


@dataclass(frozen=True)
class Problem(Sequence[Any]):
    """An error or a warning. `str()` gives it as the command line prints it."""

    code: str  # stable, and listed in docs/findings.md
    message: str
    place: Place | None = None
    help: str = ""
    level: str = "error"  # or warning, note or accepted
    name: str = ""  # of the input, node or check that it is about
    reason: str = ""  # for which it was accepted

    def __getitem__(self, index: Any) -> Any:
        """Programs may unpack it into these four."""
        return (self.message, self.place, self.help, self.level)[index]

    def __len__(self) -> int:
        return 4

    def __str__(self) -> str:
        lines = [f"{self.level}: {self.message} [{self.code}]"]
        if self.place:
            lines += [f"  {self.place}", *_quoted(self.place)]
        if self.help:
            lines.append(f"  help: {self.help}")
        return "\n".join(lines)


@dataclass(frozen=True)
class RowFault(Problem):
    """In one row of the table that lists the members of an axis. Such faults are printed together, as a table."""

    member: str = ""

    def __str__(self) -> str:
        message = f"{self.member}: {self.message}" if self.member else self.message
        return str(Problem(self.code, message, self.place, self.help, self.level))

    @staticmethod
    def of(problem: Problem, name: str) -> "RowFault":
        return RowFault(problem.code, problem.message, problem.place, problem.help, problem.level, name)

    @property
    def line(self) -> int:
        return self.place.line if self.place else 0

    @property
    def source(self) -> Source | None:
        return self.place.source if self.place else None


def printed(problems: Iterable[Problem]) -> list[str]:
    """As the command line prints them."""
    texts, tables = [], dict[tuple[str, str], list[RowFault]]()
    for problem in problems:
        if isinstance(problem, RowFault) and problem.source:
            tables.setdefault((problem.level, problem.source.path), []).append(problem)
        else:
            texts.append(str(problem))
    return [*texts, *(_row_table(*key, faults) if faults[1:] else str(faults[0]) for key, faults in tables.items())]


def _row_table(level: str, path: str, faults: list[RowFault]) -> str:
    faults = sorted(faults, key=lambda each: each.line)
    rows = counted(len({each.line for each in faults}), "faulty row" if level == "error" else "doubtful row")
    digits, width = len(str(faults[-1].line)), max(len(each.member) for each in faults)
    lines = [f"{each.line:>{digits}} | {each.member:{width}}  {each.message} [{each.code}]" for each in faults]
    firsts = {(each.code, each.name): each for each in reversed(faults) if each.help}
    helps = {each.help: each.line for each in sorted(firsts.values(), key=lambda each: -each.line)}
    lines += [f"help for row {line}: {help}" for help, line in sorted(helps.items(), key=lambda pair: pair[1])]
    shown = ("".join(c if c.isprintable() else " " for c in line) for line in lines)
    return "\n  ".join([f"{level}: {path} has {rows}", *shown])


def _quoted(place: Place) -> list[str]:
    """The line, with marks under its columns. Of a long line, only the part around them."""
    line = place.source.line(place.line).rstrip()
    if not line:
        return []
    columns = place.columns if isinstance(place, MarkedPlace) else range(0)
    start = columns.start - _LONGEST_QUOTE // 2 if columns.start >= _LONGEST_QUOTE else 0
    stop = start + _LONGEST_QUOTE
    before, after = "... " if start else "", " ..." if len(line) > stop else ""
    shown = "".join(c if c.isprintable() else " " for c in line[start:stop])
    lines = [f"  {place.line} | {before}{shown}{after}"]
    if columns:
        marks = "".join("^" if column in columns else " " for column in range(start, min(stop, len(line))))
        lines.append(f"  {' ' * len(str(place.line))} | {' ' * len(before)}{marks.rstrip()}")
    return lines


class GhengError(Exception):
    """Bad input. `problems` holds each fault, and `str()` gives them as the command line prints them."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n\n".join(printed(self.problems))

    def placed(self, place: Place | None) -> "GhengError":
        """The same, with this place for each fault that has none."""
        return type(self)(*(problem if problem.place else replace(problem, place=place) for problem in self.problems))


def fault(code: str, message: str, place: Place | None = None, help: str = "") -> GhengError:
    return GhengError(Problem(code, message, place, help))


class Log:
    """Collects problems, so that one run can report them all."""

    def __init__(self, earlier: "Log | None" = None) -> None:
        self.problems: list[Problem] = list(earlier.problems) if earlier else []
        self.accepted: list[Problem] = list(earlier.accepted) if earlier else []
        self.answers: set[Place] = set(earlier.answers) if earlier else set()  # the entries that accepted them

    @property
    def errors(self) -> list[Problem]:
        return [problem for problem in self.problems if problem.level == "error"]

    def add(self, *problems: Problem) -> None:
        for problem in problems:
            if problem not in self.problems:
                self.problems.append(problem)

    def error(self, code: str, message: str, place: Place | None = None, help: str = "", name: str = "") -> None:
        self.add(Problem(code, message, place, help, "error", name))

    def warn(self, code: str, message: str, place: Place | None = None, help: str = "", name: str = "") -> None:
        self.add(Problem(code, message, place, help, "warning", name))

    def catching(self, place: Place | None = None) -> "_Catching":
        """Note a fault and carry on. One that has no place gets this one."""
        return _Catching(self, place)

    def stop_on_errors(self) -> None:
        if errors := self.errors:
            raise GhengError(*folded(errors))


class _Catching:
    def __init__(self, log: Log, place: Place | None) -> None:
        self._log, self._place = log, place

    def __enter__(self) -> None:
        pass

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> bool:
        if isinstance(error, GhengError):
            self._log.add(*error.placed(self._place).problems)
        return isinstance(error, GhengError)


def folded(problems: Iterable[Problem]) -> list[Problem]:
    """One message for those that differ only in their place, since they have one cause."""
    alike: dict[tuple[object, ...], list[Problem]] = {}
    for problem in problems:
        row = problem.place if isinstance(problem, RowFault) else None
        alike.setdefault((problem.message, problem.help, problem.level, row), []).append(problem)
    found = []
    for first, *others in alike.values():
        places = [other.place for other in others if other.place]
        if places and len(others) > 1:
            found.append(replace(first, help=f"{first.help} (likewise at {listed(places)})".strip()))
        else:
            found += [first, *others]
    return found


def did_you_mean(word: str, known: Iterable[str], likeness: float = 0.6) -> str:
    """The question, if a known word is near enough."""
    from difflib import get_close_matches

    if word.lstrip("-").replace(".", "", 1).isdigit():
        return ""  # a number that looks like another is no nearer to it
    by_lower = {name.lower(): name for name in known}
    close = get_close_matches(word.lower(), by_lower, 1, likeness)
    return f"did you mean {by_lower[close[0]]}?" if close else ""


def suggest(word: str, known: Iterable[str], otherwise: str = "") -> str:
    """The help for a misspelt word: the nearest known one, else `otherwise`, else the known ones."""
    names = list(known)
    return did_you_mean(word, names) or otherwise or (f"choose from {listed(names, 12)}" if names else "")


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"


def listed(words: Sequence[object], most: int = 6) -> str:
    more = f" and {len(words) - most} more" if len(words) > most else ""
    return ", ".join(map(str, words[:most])) + more
